# What the two sides of +, -, * and @ may be.


cdef object summand(value, Entries beside):
    """A number goes to each entry of a vector. For a matrix it could also mean the diagonal, so only the 0 that starts
    a `sum` is taken."""
    cdef Storage a = beside.storage
    if not is_element(value):
        return value
    if type(beside) is Matrix and not (is_index(value) and value == 0):
        raise TypeError(
            "a number cannot be added to a matrix: write A[i, j] += x for one entry, "
            "A + np.full(A.shape, x) for all of them, or A + fq.identity(n, A.ring).scale(x) for the diagonal")
    return beside.like(constant(a.ring, a.m.rows, a.m.cols, element_of(value, a.ring)))


cdef Storage in_each_row(Storage row, Storage model):
    if row.m.cols != model.m.cols:
        raise ValueError(f"a vector of {row.m.cols} entries is no row of {model.describe()}; {AS_MATRIX}")
    cdef Scratch zeros = scratch(model.m.rows, sizeof(size_t))
    memset(zeros.memory, 0, model.m.rows * sizeof(size_t))
    return selected(row, <size_t *>zeros.memory, model.m.rows, 0)


cdef Entries entrywise(Entries left, right, Entrywise operation):
    """Beside a matrix, a vector stands for each row, as in NumPy."""
    cdef bint is_vector = False
    cdef Storage a = left.storage, b = operand(right, a.ring, &is_vector)
    if type(left) is Matrix:
        return wrap(operation(a, in_each_row(b, a) if is_vector else b))
    return left.like(operation(a, b)) if is_vector else wrap(operation(in_each_row(a, b), b))


cdef int multiplier(k, Ring ring) except -1:
    """The element that the k of `k * A` stands for."""
    if not is_index(k):
        if is_ring_element(k):
            return element_of(k, ring)
        if not (_arrays.is_scalar(k) and PyIndex_Check(k)):
            raise TypeError("* and / take an integer or an element: the matrix product is A @ B, A.hadamard(B) is "
                            "entrywise, and np.array(A) has the elements' numbers")
    count, characteristic = index(k), fqs_ring_characteristic(ring.c)
    if not 0 <= count < characteristic:
        _ambiguity.check_multiple(k, ring)
    return count % characteristic


cdef object multiplied(left, right, Ring ring):
    """`left @ right`, where a vector is a row on the left and a column on the right."""
    cdef bint is_row = False, is_column = False
    cdef Storage a = operand(left, ring, &is_row), b = operand(right, ring, &is_column)
    if is_upright(left) and type(right) is Vector and not is_upright(right):  # a dot product, or an outer one
        raise _ambiguity.row_or_column()
    if is_column:
        b = transposed(b)
    if a.m.cols != b.m.rows and (type(left) is Vector or type(right) is Vector):
        raise ValueError(f"{failure(FQS_ERR_SHAPE, 'product', a, b)}; {AS_MATRIX}")
    cdef Storage c = product(a, b)
    if is_row:
        return entry(c, 0, 0) if is_column else row_like(left, c)
    return column_like(right, c) if is_column else wrap(c)
