"""NumPy's functions see a matrix's entries, unless the result would pass for arithmetic over its ring."""

from __future__ import annotations

import functools
import inspect
from collections.abc import Callable
from typing import Any

import numpy as np

from . import _habits
from ._core import Matrix


def _names(*groups: str) -> frozenset[str]:
    return frozenset(" ".join(groups).split())


# These move, pick, compare, count or describe the entries, and mean the same whatever the ring.
SAFE = _names(
    "append array_split astype atleast_1d atleast_2d atleast_3d block broadcast_arrays broadcast_to column_stack",
    "concatenate copy delete dsplit dstack expand_dims flip fliplr flipud hsplit hstack insert matrix_transpose",
    "meshgrid moveaxis pad ravel repeat reshape resize roll rollaxis rot90 sliding_window_view split squeeze stack",
    "swapaxes tile transpose unstack vsplit vstack row_stack fftshift ifftshift",
    "choose clip compress diag diagflat diagonal extract piecewise select take take_along_axis tril trim_zeros triu",
    "where apply_along_axis apply_over_axes copyto fill_diagonal place put put_along_axis putmask",
    "argmax argmin argpartition argsort argwhere digitize flatnonzero lexsort msort nanargmax nanargmin nonzero",
    "partition searchsorted sort sort_complex diag_indices_from tril_indices_from triu_indices_from ix_",
    "ravel_multi_index unravel_index in1d intersect1d isin setdiff1d setxor1d union1d unique unique_all unique_counts",
    "unique_inverse unique_values all allclose alltrue any array_equal array_equiv isclose sometrue",
    "amax amin average bincount corrcoef count_nonzero cov histogram histogram2d histogram_bin_edges histogramdd",
    "max mean median min percentile ptp quantile std sum var",
    "nanmax nanmean nanmedian nanmin nanpercentile nanquantile nanstd nansum nanvar",
    "angle around fix imag iscomplex iscomplexobj isneginf isposinf isreal isrealobj nan_to_num real real_if_close",
    "round round_ asfarray can_cast common_type may_share_memory min_scalar_type ndim result_type shape shares_memory",
    "size array2string array_repr array_str packbits unpackbits save savetxt savez savez_compressed",
    "arange array asanyarray asarray ascontiguousarray asfortranarray empty empty_like eye full full_like identity",
    "ones ones_like require tri zeros zeros_like",
)

# These have a meaning over the ring, but would compute over the integers. So would all of numpy.linalg.
ARITHMETIC = _names(
    "convolve correlate cross diff dot ediff1d einsum inner kron outer tensordot trace vander vdot",
    "cumprod cumproduct cumsum cumulative_prod cumulative_sum nancumprod nancumsum nanprod prod product",
    "poly polyadd polyder polydiv polyint polymul polysub polyval roots",
)

REPLACEMENTS = {
    "det": "A.det()",
    "dot": "A @ B",
    "eig": "A.eigenspaces()",
    "eigvals": "A.eigenspaces()",
    "inv": "A.inverse()",
    "kron": "fq.kron(A, B)",
    "matmul": "A @ B",
    "matrix_power": "A ** k",
    "matrix_rank": "A.rank()",
    "poly": "A.charpoly()",
    "polyval": "A.evaluate(coefficients)",
    "solve": "A.solve(B)",
    "trace": "A.trace()",
}

WRITE_TO_FIRST = _names("copyto fill_diagonal place put put_along_axis putmask")


@functools.cache
def _parameters(function: Callable[..., Any]) -> list[str]:
    """The names that may be given by position. Older versions of NumPy have no signature for some functions."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except ValueError:
        return {"concatenate": ["arrays", "axis", "out"], "copyto": ["dst"]}.get(function.__name__, ["a"])
    return [each.name for each in parameters if each.kind in (each.POSITIONAL_ONLY, each.POSITIONAL_OR_KEYWORD)]


def _writes_to_matrix(function: Callable[..., Any], args: tuple[Any, ...], kwargs: dict[str, Any]) -> bool:
    names = _parameters(function)
    given = dict(zip(names, args, strict=False)) | kwargs
    target = given.get(names[0] if function.__name__ in WRITE_TO_FIRST else "out")
    return any(isinstance(each, Matrix) for each in (target if isinstance(target, tuple) else [target]))


def _check(function: Callable[..., Any], args: tuple[Any, ...], kwargs: dict[str, Any]) -> None:
    name = function.__name__
    remedy = REPLACEMENTS.get(name, "the matrix's own operators and methods")
    objection = (
        f"numpy's {name} does not compute over a finite ring: use {remedy}, "
        "or np.asarray(A) for the entries as integers"
    )
    if name in ARITHMETIC or function.__module__.startswith("numpy.linalg"):
        raise TypeError(objection)
    if _writes_to_matrix(function, args, kwargs):
        raise TypeError(f"numpy's {name} cannot write to a matrix: assign to A[rows, cols], or to A[:] for all of it")
    if name not in SAFE:
        _habits.warn(objection)


def call(function: Callable[..., Any], args: tuple[Any, ...], kwargs: dict[str, Any]) -> Any:
    _check(function, args, kwargs)
    found = False

    def unwrap(value: Any) -> Any:
        nonlocal found
        if isinstance(value, list | tuple):
            return (list if isinstance(value, list) else tuple)(unwrap(item) for item in value)
        if not isinstance(value, Matrix):
            return value
        found = True
        # A row or a column equals the vector of its entries, as it does for ==.
        as_vector = function is np.array_equal and 1 in value.shape and 1 in map(np.ndim, args[:2])
        return np.asarray(value).ravel() if as_vector else np.asarray(value)

    arrays, options = unwrap(args), {name: unwrap(value) for name, value in kwargs.items()}
    # Matrices in another container, such as a deque, would send the call back here. NumPy itself can convert them.
    return (function if found else inspect.unwrap(function))(*arrays, **options)
