"""Verdicts on other solvers' answers, and the causes of their faults."""

from exactlp.verdicts.inputs import as_claim
from exactlp.verdicts.judging import judge, verify
from exactlp.verdicts.verdict import Cause, Fault, Verdict

__all__ = ["Cause", "Fault", "Verdict", "as_claim", "judge", "verify"]
