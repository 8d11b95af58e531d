"""Many models at once, each in a process of its own that can crash or hang at no cost to the rest.

inputs ─▶ tasks ─▶ pool or cluster ─▶ supervisor ─▶ worker ─▶ rows ─▶ journal ─▶ reports
"""

from exactlp.batches.reports import Batch
from exactlp.batches.rows import Row
from exactlp.batches.running import batch

__all__ = ["Batch", "Row", "batch"]
