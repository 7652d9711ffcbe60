# The functions that make matrices.


cdef size_t size_of(size) except? 0:
    size = index(size)
    if size < 0:
        raise ValueError(f"a matrix cannot have {size} rows or columns")
    if size > PY_SSIZE_T_MAX:
        raise MemoryError(f"no memory for a matrix with {size} rows or columns")
    return size


def matrix(data, ring=None):
    """A matrix with a copy of the data: an array, nested lists, or a matrix of SciPy, galois or Sage.

    The last two bring their own ring. A field's order may stand for the field. Integers are reduced over a prime
    field or Z/2^k, and are the elements' numbers over an extension field. A vector becomes a row.

    >>> fq.matrix([[-1, 8], [2, 3]], 7)
    matrix([[6, 1],
            [2, 3]], GF(7))
    """
    return wrap(operands([data], None if ring is None else as_ring(ring))[0])


cdef list operands(list items, Ring ring=None):
    """The items over one ring, which is that of the first Matrix if none is given."""
    cdef Storage part
    cdef list parts = []
    for item in items:
        if ring is None and type(item) is Matrix:
            ring = (<Matrix>item).storage.ring
    for item in items:
        part = operand(item, ring)
        if ring is None:
            ring = part.ring
        if not fqs_ring_equal(ring.c, part.ring.c):
            raise ValueError(f"expected a matrix over {ring!r}, but got {part.describe()}")
        parts.append(part)
    if not parts:
        raise ValueError("expected at least one matrix")
    return parts


def zeros(rows, cols, ring):
    """A zero matrix.

    >>> fq.zeros(1, 3, 2)
    matrix([[0, 0, 0]], GF(2))
    """
    return wrap(zero(as_ring(ring), size_of(rows), size_of(cols)))


def identity(n, ring):
    """The n x n identity matrix.

    >>> fq.identity(1000, 9)
    <1000 x 1000 matrix over GF(9)>
    """
    cdef Storage a = zero(as_ring(ring), size_of(n), size_of(n))
    cdef Call call
    begin(&call, a.ring, a.entries())
    finish(&call, fqs_mat_identity(&a.m), "identity", a)
    return wrap(a)


def random(rows, cols, ring, seed=None):
    """A matrix of uniform entries, not for cryptography. The seed is an integer or a `numpy.random.Generator`.

    >>> fq.random(50, 50, 3, seed=1) == fq.random(50, 50, 3, seed=1)
    True
    """
    if seed is None or hasattr(seed, "bit_generator"):
        seed = int.from_bytes(os.urandom(8) if seed is None else seed.bytes(8), "little")
    if not 0 <= index(seed) < 2 ** 64:
        raise ValueError(f"a seed is from 0 to 2**64 - 1, not {seed}")
    cdef uint64_t number = index(seed)
    cdef Storage a = zero(as_ring(ring), size_of(rows), size_of(cols))
    cdef Call call
    begin(&call, a.ring, a.entries())
    finish(&call, fqs_mat_random(&a.m, number), "random entries", a)
    return wrap(a)


def vstack(matrices):
    """The matrices, one above the other.

    >>> fq.vstack([fq.identity(2, 2), [1, 1]]).shape
    (3, 2)
    """
    return wrap(stacked(operands(list(matrices)), 0))


def hstack(matrices):
    """The matrices, side by side.

    >>> fq.hstack([fq.identity(1, 2), fq.zeros(1, 2, 2)])
    matrix([[1, 0, 0]], GF(2))
    """
    return wrap(stacked(operands(list(matrices)), 1))


def kron(A, B):
    """The Kronecker product, whose block (i, j) is ``B.scale(A[i, j])``.

    >>> fq.kron(fq.matrix([[1, 2]], 5), [[1, 3]])
    matrix([[1, 3, 2, 1]], GF(5))
    """
    cdef Storage a, b, c
    a, b = operands([A, B])
    c = zero(a.ring, size_of(<object>a.m.rows * <object>b.m.rows), size_of(<object>a.m.cols * <object>b.m.cols))
    cdef Call call
    begin(&call, a.ring, c.entries(), "Kronecker product")
    finish(&call, fqs_kronecker(&c.m, &a.m, &b.m), "Kronecker product", a, b)
    return wrap(c)
