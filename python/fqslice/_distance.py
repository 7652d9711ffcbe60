"""The minimum distance of classical and quantum codes."""

from __future__ import annotations

import operator
import sys
from dataclasses import dataclass
from typing import Any, SupportsFloat, SupportsIndex

from numpy.typing import NDArray

from . import _sources
from ._core import Matrix, matrix, search_code


@dataclass(frozen=True, eq=False)
class Distance:
    """What is known of a code's distance: a proved bound `lower`, and a `word` whose weight is `upper`.

    If the code has no word that counts, both bounds are `math.inf` and the word is None.

    >>> fq.distance(checks=fq.identity(3, 2))
    Distance(lower=inf, upper=inf, word=None)
    """

    lower: int | float
    upper: int | float
    word: NDArray[Any] | None

    @property
    def exact(self) -> bool:
        """Whether the bounds have met."""
        return self.lower == self.upper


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

    The search ends when its bounds meet, or after so many `seconds`, or once the distance is known to be below `enough`
    or not. The seed decides which word is found. Ctrl-C raises a KeyboardInterrupt with the attributes `lower`, `upper`
    and `word`.

    >>> H = fq.matrix([[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]], 2)
    >>> d = fq.distance(checks=H)
    >>> d.lower, d.upper, d.exact, int(d.word.sum())
    (3, 3, True, 3)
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
    >>> fq.css_distance(H, H).upper
    3
    """
    misfit = "the X and Z checks do not commute: Hx @ Hz.T is not zero"
    return _search("css", _over_one_field(ring, Hx, Hz), misfit, seconds, seed, enough)


def stabilizer_distance(
    S: Any, *, seconds: SupportsFloat | None = None, seed: object = 0, enough: SupportsIndex | None = None
) -> Distance:
    """The distance of a stabiliser code on qubits, whose rows are (x | z). The word is a logical operator in the same
    form, and its weight is the number of qubits that it acts on. The other arguments are as for `distance`.

    >>> x, z = fq.circulant([1, 0, 0, 1, 0], 2), fq.circulant([0, 1, 1, 0, 0], 2)  # the shifts of XZZXI
    >>> fq.stabilizer_distance(fq.hstack([x, z])).upper
    3
    """
    stabilisers = matrix(S, 2)
    if stabilisers.shape[1] % 2:
        raise ValueError(f"rows (x | z) have an even length, but these have {stabilisers.shape[1]} entries")
    return _search("stabilizers", [stabilisers], "the stabilisers do not commute", seconds, seed, enough)
