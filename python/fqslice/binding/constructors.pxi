# The functions that make matrices.


cdef Py_ssize_t size_of(size) except -1:
    cdef int overflow = 0
    cdef long long number = PyLong_AsLongLongAndOverflow(size, &overflow)
    if overflow > 0 or number > PY_SSIZE_T_MAX:
        raise MemoryError(f"no memory for a matrix with {size} rows or columns")
    if number < 0:
        raise ValueError(f"a matrix cannot have {size} rows or columns")
    return number


def matrix(data, ring=None):
    """A matrix with a copy of the data: an array, a list of rows, or a matrix of SciPy, galois, Sage or FLINT.

    The last three bring their own ring. A field's order may stand for the field. Integers are reduced over a prime
    field or Z/2^k, and are the elements' numbers over an extension field. A vector becomes a row.

    >>> fq.matrix([[-1, 8], [2, 3]], 7)
    matrix([[6, 1],
            [2, 3]], GF(7))
    """
    return wrap(matrix_operand(data, None if ring is None else as_ring(ring)))


def vector(data, ring=None):
    """A `Vector` with a copy of data that has one dimension. The ring and the entries are as for `matrix`.

    >>> fq.vector([-1, 8], 7)
    vector([6, 1], GF(7))
    """
    cdef bint is_vector = False
    cdef Storage row = operand_over(data, None if ring is None else as_ring(ring), &is_vector)
    if not is_vector:
        raise ValueError(f"a vector has one dimension, but the data is {row.describe()}: take one row, as in data[0]")
    return wrap_vector(row)


def zeros(rows, cols, ring):
    """A zero matrix.

    >>> fq.zeros(1, 3, 2)
    matrix([[0, 0, 0]], GF(2))
    """
    return wrap(zero(as_ring(ring), size_of(rows), size_of(cols)))


def identity(n, ring):
    """The n x n identity matrix.

    >>> fq.identity(2, 9)
    matrix([[1, 0],
            [0, 1]], GF(9))
    """
    cdef Storage a = zero(as_ring(ring), size_of(n), size_of(n))
    cdef Call call
    begin(&call, a.ring, a.entries())
    finish(&call, fqs_mat_identity(&a.m), "identity", a)
    return wrap(a)


cdef uint64_t seed_number(seed) except? 0:
    if seed is None or hasattr(seed, "bit_generator"):
        seed = int.from_bytes(os.urandom(8) if seed is None else seed.bytes(8), "little")
    if not 0 <= index(seed) < 2 ** 64:
        raise ValueError(f"a seed is from 0 to 2**64 - 1, not {seed}")
    return index(seed)


def random(rows, cols, ring, seed=None):
    """A matrix of uniform entries, not for cryptography. The seed is an integer or a `numpy.random.Generator`.

    >>> fq.random(50, 50, 3, seed=1) == fq.random(50, 50, 3, seed=1)
    True
    """
    cdef uint64_t number = seed_number(seed)
    cdef Storage a = zero(as_ring(ring), size_of(rows), size_of(cols))
    cdef Call call
    begin(&call, a.ring, a.entries())
    finish(&call, fqs_mat_random(&a.m, number), "random entries", a)
    return wrap(a)


def random_invertible(n, ring, seed=None):
    """A uniform invertible n x n matrix. The seed is as for `random`.

    >>> fq.random_invertible(50, 2).rank()
    50
    """
    cdef uint64_t number = seed_number(seed)
    cdef Storage a = zero(as_ring(ring), size_of(n), size_of(n))
    cdef Call call
    begin(&call, a.ring, elimination_work(a), "random invertible matrix")
    finish(&call, fqs_mat_random_invertible(&a.m, number), "random entries", a)
    return wrap(a)


cdef Matrix stack_of(data, int axis):
    """Beside a matrix, a vector such as A[:, j] fits in only one way."""
    cdef list items = list(data)
    if Matrix in map(type, items):
        items = [item if not is_upright(item) else matrix([item]).T if axis else item.T for item in items]
    return wrap(stacked(operands(items), axis))


def vstack(matrices):
    """The matrices, one above the other.

    >>> fq.vstack([fq.identity(2, 2), [1, 1]]).shape
    (3, 2)
    """
    return stack_of(matrices, 0)


def hstack(matrices):
    """The matrices, side by side.

    >>> fq.hstack([fq.identity(1, 2), fq.zeros(1, 2, 2)])
    matrix([[1, 0, 0]], GF(2))
    """
    return stack_of(matrices, 1)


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
