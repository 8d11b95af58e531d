"""The checker on its table of cases, and every mutant of the checker on the same table."""

from pathlib import Path

import pytest

from exactlp.certificates import checker
from tests.certificates.cases import CASES, in_blocks, refusal
from tests.certificates.mutants import mutants

SOURCE = Path(checker.__file__).read_text(encoding="utf-8")
TABLE = [*CASES.values(), *(((p, in_blocks(c)), reason) for (p, c), reason in CASES.values())]
MODULE = compile(SOURCE, checker.__file__, "exec")

EQUIVALENT = [
    # Twice: by then the two have been found equal.
    ("check_optimal", "value", "objective"),
    ("check_optimal", "value", "objective"),
    # It is not 0 there.
    ("least", "multiplier > 0", "multiplier >= 0"),
    # This test only saves adding 0.
    ("least", "if bound:", "if True:"),
    # The only other kind is "row".
    ("dual_violation", "place.kind == 'variable'", "place.kind >= 'variable'"),
    # An empty vector has no divisor to be compared with this one.
    ("residuals", "1", "2"),
    ("residuals", "1", "0"),
    # The set holds the divisor unless it is empty, and the other way of summing is always right.
    ("residuals", "set(v.divisors) == {divisor}", "set(v.divisors) < {divisor}"),
    ("residuals", "set(v.divisors) == {divisor}", "set(v.divisors) <= {divisor}"),
    # These tests only save adding 0.
    ("residuals", "side * divisor + r if side else r", "side * divisor + r if True else r"),
    ("residuals", "if values[k]:", "if True:"),
]
"""The mutants that behave just as the checker does: function, original, change."""


@pytest.mark.parametrize("long_bits", [0, checker.LONG_BITS])
@pytest.mark.parametrize("name", CASES)
def test_the_checker_accepts_or_names_the_fault(monkeypatch, name, long_bits):
    monkeypatch.setattr(checker, "LONG_BITS", long_bits)
    arguments, reason = CASES[name]
    assert refusal(checker.check_certificate, *arguments) == reason
    assert refusal(checker.check_certificate, arguments[0], in_blocks(arguments[1])) == reason


def survives(definition):
    """Whether a copy of the checker, with this function in it, still gets every case right."""
    namespace = {"__name__": "mutant"}
    exec(MODULE, namespace)
    exec(definition, namespace)
    check = namespace["check_certificate"]
    try:
        for namespace["LONG_BITS"] in (checker.LONG_BITS, 0):
            if any(refusal(check, *arguments) != reason for arguments, reason in TABLE):
                return False
    except Exception:
        return False
    return True


def test_only_mutants_that_change_nothing_survive():
    results = [(tuple(change), survives(definition)) for *change, definition in mutants(SOURCE)]
    print(len(results), "mutants")
    assert len(results) > 300
    survivors = [change for change, survived in results if survived]
    print(len(survivors), "survive")
    # Either way of summing is right for numbers of any length.
    assert [s for s in survivors if "LONG_BITS" not in s[1]] == EQUIVALENT
