"""exactlp beside its peers: `python -m tests.benchmarks.speed --help`."""
