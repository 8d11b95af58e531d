"""Verdicts on other solvers' claims, and their causes."""
