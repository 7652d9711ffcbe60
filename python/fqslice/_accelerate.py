"""Putting our products and eliminations behind galois's own.

All of galois's linear algebra passes through the `__call__` of a few private classes. Each is replaced by a function
that does the job here if it can and if that is quicker, and otherwise calls the original.
"""

from __future__ import annotations

import importlib
import inspect
import threading
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from . import _galois_jobs as jobs
from ._galois_costs import FEWEST_LINES

Method = Callable[..., Any]


def _is_large(a: Any, b: Any) -> bool:
    """Whether a product has the rows and columns that it needs to gain over a prime field. This repeats a part of
    `product_gains`, because a smaller product takes galois only microseconds, and must go back to it at once."""
    try:
        return bool(a.ndim == 2 and len(a) >= FEWEST_LINES and b.ndim == 2 and b.shape[1] >= FEWEST_LINES)
    except AttributeError:
        return False


def _matmul(original: Method) -> Method:
    def call(self: Any, A: Any, B: Any, out: Any = None, **kwargs: Any) -> Any:
        ring = jobs.rings[self.field]
        may_gain = ring is not None and (ring.degree > 1 or _is_large(A, B))
        result = jobs.product(self.field, A, B, out, kwargs) if may_gain else None
        return original(self, A, B, out, **kwargs) if result is None else result

    return call


def _dot(original: Method) -> Method:
    """Only prime fields need this, since over the others galois's dot calls its matmul."""

    def call(self: Any, a: Any, b: Any, out: Any = None) -> Any:
        result = jobs.product(self.field, a, b, out, {}) if _is_large(a, b) else None
        return original(self, a, b, out) if result is None else result

    return call


def _row_reduce(original: Method) -> Method:
    def call(self: Any, A: Any, ncols: Any = None) -> Any:
        return jobs.echelon_form(self.field, A, ncols) or original(self, A, ncols)

    return call


def _det(original: Method) -> Method:
    def call(self: Any, A: Any) -> Any:
        result = jobs.determinant(self.field, A)
        return original(self, A) if result is None else result

    return call


# For each of galois's classes, what makes our __call__ from its own. The two must have the same parameters.
HOOKS = {"matmul_jit": _matmul, "dot_jit": _dot, "row_reduce_jit": _row_reduce, "det_jit": _det}

_originals: dict[Any, Method] = {}  # each class's own __call__, while ours is in its place
_lock = threading.Lock()


def _gives_known_results(linalg: Any, gf2: Any) -> bool:
    """Whether galois's private calls return the types and shapes that ours do. Zeros over GF(2) need no compiling."""
    zeros = gf2.Zeros((2, 2))
    reduced, rank = linalg.row_reduce_jit(gf2)(zeros, ncols=1)
    results = reduced, linalg.matmul_jit(gf2)(zeros, zeros), linalg.det_jit(gf2)(zeros), jobs.theirs(0, gf2, np.uint8)
    forms = [(type(result), result.shape) for result in results]
    return bool(linalg.det_jit(gf2).field is gf2 and rank == 0 and forms == [(gf2, (2, 2))] * 2 + [(gf2, ())] * 2)


def _parameters(method: Method) -> list[tuple[Any, ...]]:
    return [(each.name, each.kind, each.default) for each in inspect.signature(method).parameters.values()]


def _replacements(galois: Any) -> dict[Any, Method] | None:
    """Our __call__ for each of galois's classes, or None if anything about them has changed."""
    try:
        linalg = importlib.import_module("galois._domains._linalg")
        classes = {getattr(linalg, name): hook for name, hook in HOOKS.items()}
        ours = {hooked: hook(vars(hooked)["__call__"]) for hooked, hook in classes.items()}
        unchanged = all(_parameters(hooked.__call__) == _parameters(call) for hooked, call in ours.items())
        return ours if unchanged and _gives_known_results(linalg, galois.GF2) else None
    except Exception:  # whatever private code raises, it is not the code that we know
        return None


def _switch_on() -> None:
    import galois

    replacements = _replacements(galois)
    if replacements is None:
        message = f"galois {galois.__version__} is not accelerated: the private hooks that fqslice uses have changed"
        warnings.warn(message, RuntimeWarning, stacklevel=4)
        return
    for hooked, call in replacements.items():
        _originals[hooked] = hooked.__call__
        hooked.__call__ = call


def _switch(on: bool) -> bool:
    """Returns whether it was on before."""
    with _lock:
        before = bool(_originals)
        if on and not before:
            _switch_on()
        while not on and _originals:
            hooked, original = _originals.popitem()
            hooked.__call__ = original
        return before


class Acceleration:
    """What `accelerate_galois` returns. `active` says whether galois was accelerated after that call."""

    def __init__(self, before: bool) -> None:
        self.active = bool(_originals)
        self._before = before

    def __enter__(self) -> Acceleration:
        return self

    def __exit__(self, *exception: object) -> None:
        _switch(self._before)

    def __repr__(self) -> str:
        return f"<galois is {'' if self.active else 'not '}accelerated>"


def accelerate_galois(on: bool = True) -> Acceleration:
    """Sends galois's products and eliminations through this package, in all threads, with the same results, classes
    and dtypes. In a `with` statement, the earlier setting returns at the end of the block.

    If the installed galois has changed the private hooks that this needs, it warns and changes nothing.

    >>> import galois
    >>> with fq.accelerate_galois():
    ...     np.linalg.matrix_rank(galois.GF2.Ones((500, 500)))
    1
    """
    return Acceleration(_switch(on))
