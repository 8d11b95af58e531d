"""Floating-point methods and the HiGHS guide. Whatever they return is only a guess."""
