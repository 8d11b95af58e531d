"""Exact linear algebra: sparse LU, numeric lifting and Gauss-Jordan elimination."""
