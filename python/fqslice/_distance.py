"""The minimum distance of classical and quantum codes."""

from __future__ import annotations

import numbers
import operator
import sys
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, SupportsFloat, SupportsIndex

from . import _pauli, _sources
from ._core import Matrix, Vector, as_ring, matrix, search_code


@dataclass(frozen=True, eq=False)
class Distance:
    """What is known of a code's distance: a proved bound `lower`, and a `word` whose weight is `upper`.

    It compares as the distance does, and raises `ValueError` if the bounds cannot tell. If the code has no word that
    counts, both bounds are `math.inf` and the word is None.

    >>> fq.distance(checks=fq.identity(3, 2))
    Distance(lower=inf, upper=inf, word=None)
    """

    lower: int | float
    upper: int | float
    word: Vector | None

    @property
    def exact(self) -> bool:
        """Whether the bounds have met."""
        return self.lower == self.upper

    def _undecided(self) -> ValueError:
        return ValueError(f"the distance is only known to be from {self.lower} to {self.upper}: use .lower or .upper")

    def _compare(self, other: Any, relation: Callable[[Any, Any], Any]) -> Any:
        if not isinstance(other, Distance | numbers.Real):
            return NotImplemented
        low, high = (other.lower, other.upper) if isinstance(other, Distance) else (float(other), float(other))
        # The signs that the difference of the two can have.
        possible = {-1: self.lower < high, 0: self.lower <= high and low <= self.upper, 1: self.upper > low}
        answers = {relation(sign, 0) for sign in ([0] if other is self else possible) if possible[sign]}
        if len(answers) != 1:
            raise self._undecided()
        return answers.pop()

    def __eq__(self, other: object) -> Any:
        return self._compare(other, operator.eq)

    def __lt__(self, other: object) -> Any:
        return self._compare(other, operator.lt)

    def __le__(self, other: object) -> Any:
        return self._compare(other, operator.le)

    def __gt__(self, other: object) -> Any:
        return self._compare(other, operator.gt)

    def __ge__(self, other: object) -> Any:
        return self._compare(other, operator.ge)

    def __hash__(self) -> int:
        return hash(self.lower) if self.exact else id(self)

    def __int__(self) -> int:
        if not self.exact:
            raise self._undecided()
        return int(self.lower)


def _over_one_field(ring: Any, *given: Any) -> list[Matrix]:
    common = _sources.common_ring(ring, given)
    if common is None:
        raise TypeError("the data names no finite field: give its order, as in ring=2")
    return [matrix(each, common) for each in given]


def _search(
    form: str,
    matrices: list[Matrix],
    misfit: str,
    seconds: SupportsFloat | None,
    seed: object,
    enough: SupportsIndex | None,
) -> Distance:
    """`misfit` is the message for a subcode that is none."""
    first, second = matrices[0], matrices[1] if len(matrices) > 1 else None
    if seconds is not None and not float(seconds) >= 0:
        raise ValueError(f"seconds must be at least 0, or None for no limit, not {seconds}")
    if enough is not None and operator.index(enough) < 0:
        raise ValueError(f"enough must be a weight, or None for the distance itself, not {enough}")
    # The library takes 0 for no limit.
    limit = 0 if seconds is None else max(float(seconds), sys.float_info.min)
    goal = 0 if enough is None else min(max(operator.index(enough), 1), sys.maxsize)
    found = search_code(form, first, second, limit, seed, goal)
    if found is None:
        raise ValueError(misfit)
    lower, upper, word, stop = found
    if stop is not None:
        vars(stop).update(lower=lower, upper=upper, word=word)
        if sys.version_info >= (3, 11):
            stop.add_note(f"The distance is from {lower} to {upper}. This exception has `lower`, `upper` and `word`.")
        raise stop
    return Distance(lower, upper, word)


def distance(
    generators: Any = None,
    *,
    checks: Any = None,
    modulo: Any = None,
    ring: Any = None,
    seconds: SupportsFloat | None = None,
    seed: object = 0,
    enough: SupportsIndex | None = None,
) -> Distance:
    """The least weight of a nonzero word in the row space of `generators`, or of an x with ``checks @ x == 0``.
    Words in the row space of `modulo` do not count. The ring is needed only if the data has none.

    The search ends when its bounds meet, or after so many `seconds` of wall-clock time, or once the distance is known
    to be below `enough` or not. The seed decides which word is found. Ctrl-C raises a KeyboardInterrupt with the
    attributes `lower`, `upper` and `word`.

    >>> H = fq.matrix([[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]], 2)
    >>> d = fq.distance(checks=H)
    >>> d.lower, d.upper, d.exact, d.word in H.null_space().row_space()
    (3, 3, True, True)
    >>> fq.distance(generators=fq.random(500, 1000, 2, seed=1), enough=5).lower
    5
    """
    if (generators is None) == (checks is None):
        raise TypeError("give the code either as generators=G or as checks=H")
    form, code = ("generators", generators) if checks is None else ("checks", checks)
    matrices = _over_one_field(ring, code, *([] if modulo is None else [modulo]))
    return _search(form, matrices, "a row of modulo is not in the code", seconds, seed, enough)


def css_distance(
    Hx: Any,
    Hz: Any,
    *,
    ring: Any = None,
    seconds: SupportsFloat | None = None,
    seed: object = 0,
    enough: SupportsIndex | None = None,
) -> Distance:
    """The distance of a CSS code, which is the lesser of ``distance(checks=Hx, modulo=Hz)`` and the converse.
    The word is a logical operator of either type. The other arguments are as for `distance`.

    >>> H = fq.matrix([[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]], 2)
    >>> fq.css_distance(H, H) == 3
    True
    """
    misfit = "the X and Z checks do not commute: Hx @ Hz.T is not zero"
    return _search("css", _over_one_field(ring, Hx, Hz), misfit, seconds, seed, enough)


def stabilizer_distance(
    S: Any,
    *,
    ring: Any = None,
    seconds: SupportsFloat | None = None,
    seed: object = 0,
    enough: SupportsIndex | None = None,
) -> Distance:
    """The distance of a stabiliser code on qubits, given as rows (x | z), or as a list of Pauli strings, plain or
    stim's. The word is a logical operator as a row (x | z), and its weight is the number of qubits that it acts on.
    The ring can only be GF(2). The other arguments are as for `distance`.

    >>> fq.stabilizer_distance(["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"]).upper
    3
    """
    field = as_ring(2 if ring is None else ring)
    if field.order != 2:
        raise ValueError(f"stabilisers act on qubits, so their ring is GF(2), not {field!r}")
    rows = _pauli.symplectic_rows(S, field)
    return _search("stabilizers", [rows], "the stabilisers do not commute", seconds, seed, enough)
