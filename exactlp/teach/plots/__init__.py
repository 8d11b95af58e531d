"""Pictures of problems in two variables."""

from exactlp.teach.plots.solution import Plot, plot

__all__ = ["Plot", "plot"]
