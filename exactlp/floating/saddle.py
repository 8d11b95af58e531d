"""The saddle-point iteration on the Lagrangian L(x, y) = c·x - y·(Ax - b), for x ≥ 0.

Its steps are cheap, and very many. Two things differ from the listing: x moves against
the gradient, where the printed sign diverges; and the entries of the gradient that only press x
against its bound are dropped before the step length is formed, where it would otherwise crawl.
Source: Murty, Linear Equations, Inequalities, Linear Programs, section 7.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count

import numpy as np

from exactlp.floating.points import (
    Array,
    Form,
    Halt,
    Point,
    is_farkas_vector,
    is_improving_ray,
    largest,
)

_FIRST_LOOK = 256
_WOBBLE = 0.01


def saddle_point(
    form: Form, alpha: float = 10.0, beta: float = 10.0, rows: str = "orthonormal"
) -> Iterator[Point]:
    """α and β are the lengths of the trial steps in x and in y.

    The equations are first replaced by orthonormal ones, which saves most of the steps. With
    rows="given" they stay as they are.
    """
    T = np.eye(len(form.b))
    if rows == "orthonormal":
        U, sigma, _ = np.linalg.svd(form.A, full_matrices=False)
        T = (U / sigma).T
    for x, y in _iterates(Form(T @ form.A, T @ form.b, form.c), alpha, beta):
        yield Point(x, y @ T)


def _iterates(form: Form, alpha: float, beta: float) -> Iterator[tuple[Array, Array]]:
    A, b, c = form.A, form.b, form.c
    x, y = earlier = np.zeros(len(c)), np.zeros(len(b))
    for r in count(1):
        yield x, y
        s, v = c - y @ A, b - A @ x
        xI, yI = np.maximum(x - alpha * s, 0), y + beta * v
        ell = s @ (x - xI) + beta * (v @ v)
        if ell <= 0:
            return
        sI, vI = c - yI @ A, b - A @ xI
        sI[(x == 0) & (sI > 0)] = 0
        rho = ell / (sI @ sI + vI @ vI)
        x, y = np.maximum(x - rho * sI, 0), y + rho * vI
        if r >= _FIRST_LOOK and r.bit_count() == 1:
            _check_drift(A, b, c, x - earlier[0], y - earlier[1])
            earlier = x, y


def _check_drift(A: Array, b: Array, c: Array, dx: Array, dy: Array) -> None:
    """Without a saddle point the iterates wobble along a ray. Project the wobble away, and test."""
    rates = dy @ A
    level = rates > -_WOBBLE * largest(rates)
    if is_farkas_vector(A, b, _null_part(A[:, level].T, dy)):
        raise Halt("infeasible", "the prices drift along a Farkas vector")
    ray, rising = np.zeros(len(dx)), dx > _WOBBLE * largest(dx)
    ray[rising] = _null_part(A[:, rising], dx[rising])
    if is_improving_ray(A, c, ray):
        raise Halt("no optimum", "the point drifts along an improving ray")


def _null_part(M: Array, v: Array) -> Array:
    return v - np.linalg.lstsq(M, M @ v, rcond=1e-10)[0]
