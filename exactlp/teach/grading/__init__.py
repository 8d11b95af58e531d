"""Marking: any valid answer earns its mark, and a wrong one is told where it first goes wrong."""

from exactlp.teach.grading.grader import grade
from exactlp.teach.grading.marks import ClassMarks, Mark, Marks

__all__ = ["ClassMarks", "Mark", "Marks", "grade"]
