"""Why an answer is wrong. A cause is named only if, once it is undone, no fault is left."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from exactlp.certificates.outcomes import objective_at
from exactlp.model.claim import Claim, Printed
from exactlp.model.numbers import brief_text, decimal_text
from exactlp.verdicts import prices
from exactlp.verdicts.examination import Examination
from exactlp.verdicts.misreadings import misreadings
from exactlp.verdicts.misses import Miss, objective_allowance
from exactlp.verdicts.verdict import Cause


def causes(wrong: Examination) -> tuple[Cause, ...]:
    if slips := _slips(wrong):
        return tuple(slips)
    found: dict[str, Cause] = {}
    misread = []
    for cause, other in misreadings(wrong.problem) if _point_is_in_doubt(wrong) else ():
        trial = Examination(other, wrong.claim, wrong.tolerance, wrong.monitor)
        if cause.kind in found or _any_fault(trial.feasibility):
            continue
        if (slips := _slips(trial)) is not None:
            misread.append(cause.kind)
            found |= {each.kind: each for each in (cause, *slips)}
    if found.keys() <= {"sense-ignored"} and (inside := _inside_tolerance(wrong)):
        found = {inside.kind: inside}
    # Solvers minimise by default, and many objectives are unbounded in one sense. So the sense is
    # blamed for a bare status, or for maximising, only if that is all that is left.
    minimises, bare = wrong.problem.sense == "min", wrong.status != "optimal"
    has_rival = any(kind != "sense-ignored" for kind in misread)
    if (minimises and bare) or (has_rival and (minimises or bare)):
        found.pop("sense-ignored", None)
    return tuple(found.values())


def _any_fault(misses: Sequence[Miss]) -> bool:
    return any(miss.is_fault for miss in misses)


def _point_is_in_doubt(wrong: Examination) -> bool:
    """A point that is optimal for this model was not found by solving another."""
    if wrong.x is None or wrong.status != "optimal":
        return True
    return bool(_again(wrong, Claim(x=wrong.claim.x)).faults)


def _again(examined: Examination, claim: Claim) -> Examination:
    return Examination(
        examined.problem, claim, examined.tolerance, examined.monitor, examined.truth
    )


def _slips(examined: Examination) -> list[Cause] | None:
    """The slips in reporting that account for all faults, or None if some remain."""
    if examined.status != examined.truth.status and examined.status != "no optimum":
        return None
    found = []
    for kinds, undone in ({"objective"}, _objective_slips), ({"dual", "ray"}, _sign_slips):
        if any(fault.kind in kinds for fault in examined.faults):
            for cause, claim in undone(examined):
                trial = _again(examined, claim)
                if not any(fault.kind in kinds for fault in trial.faults):
                    examined = trial
                    found.append(cause)
                    break
    return None if examined.faults else found


def _objective_slips(examined: Examination) -> Iterator[tuple[Cause, Claim]]:
    claim, constant = examined.claim, examined.problem.constant
    if (stated := claim.objective) is None:
        return
    subject = f"the objective constant {brief_text(constant)} was"
    for kind, words, value in (
        ("constant-dropped", f"{subject} dropped", stated.value + constant),
        ("constant-negated", f"{subject} negated", stated.value + 2 * constant),
        ("objective-negated", "the objective was reported with the opposite sign", -stated.value),
    ):
        if value != stated.value:
            yield Cause(kind, words), replace(claim, objective=stated._replace(value=value))


def _sign_slips(examined: Examination) -> Iterator[tuple[Cause, Claim]]:
    claim = examined.claim
    for parts in ("y", "reduced_costs", "farkas"), ("y",), ("reduced_costs",):
        flipped: dict[str, Any] = {
            part: tuple(entry and Printed(-entry.value, entry.radius) for entry in entries)
            for part in parts
            if (entries := getattr(claim, part)) is not None
        }
        if flipped:
            words = f"the dual signs are flipped, in {' and '.join(flipped)}".replace("_", " ")
            yield Cause("dual-signs", words), replace(claim, **flipped)


def _inside_tolerance(wrong: Examination) -> Cause | None:
    """The answer is consistent, and wrong only by what a small violation is worth."""
    problem, x, stated = wrong.problem, wrong.x, wrong.claim.objective
    lead = "a violation inside the solver's tolerance"
    if wrong.status != "optimal" or _any_fault(wrong.feasibility):
        return None
    if x is None:
        if wrong.truth.status == "infeasible" and wrong.margin <= wrong.tolerance:
            return Cause(
                "tolerance", f"{lead}: the model is infeasible by {decimal_text(wrong.margin, 3)}"
            )
        return None
    value = objective_at(problem, x.vector)
    allowed = objective_allowance(value, wrong.tolerance) + x.spread(tuple(enumerate(problem.cost)))
    if stated is not None and abs(stated.value - value) > allowed + stated.radius:
        return None
    optimum = wrong.truth.objective
    if wrong.truth.status == "infeasible" or (
        optimum is not None and problem.sign * (optimum - value) > allowed
    ):
        small = wrong.feasibility
    elif wrong.y is not None and (optimum is None or abs(optimum - value) > allowed):
        small = list(prices.sign_misses(problem, wrong.weights))
        bound = prices.dual_value(problem, wrong.y, wrong.weights, x.vector)
        if _any_fault([*small, prices.gap_miss(problem, bound, value, wrong.tolerance)]):
            return None
        small = small or [
            Miss(
                "dual",
                problem.place(k),
                abs(w.value),
                w.allowed,
                "has a dual value of {}, taken as 0",
            )
            for k, w in enumerate(wrong.weights)
            if 0 < abs(w.value) <= w.allowed
        ]
    else:
        return None
    largest = max(small, key=lambda miss: miss.amount, default=None)
    return largest and Cause("tolerance", f"{lead}: {largest.as_fault().description}")
