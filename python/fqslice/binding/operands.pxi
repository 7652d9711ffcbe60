# Any data as a matrix, and results in the form that the data had.


cdef Storage operand(data, Ring ring, bint *is_vector=NULL):
    """Any data as a matrix over the ring, where a vector is a row. Our own types keep their ring."""
    cdef bint unwanted
    cdef Storage quick
    if is_vector == NULL:
        is_vector = &unwanted
    if type(data) is Matrix or type(data) is Vector:
        is_vector[0] = type(data) is Vector
        return (<Entries>data).storage
    if ring is not None and type(data) is ndarray:
        return from_array(data, ring, is_vector)
    if ring is not None and is_sequence(data) and len(data) > 0:
        is_vector[0] = not is_sequence(item_at(data, 0))
        quick = from_lists((data,) if is_vector[0] else data, ring)
        if quick is not None:
            return quick
    from ._sources import convert
    converted, is_vector[0] = convert(data, ring)
    return (<Matrix?>converted).storage


cdef inline int check_ring(Storage a, Ring ring) except -1:
    if not fqs_ring_equal(ring.c, a.ring.c):
        raise ValueError(f"expected a matrix over {ring!r}, but got {a.describe()}; {OTHER_RING}")


cdef Storage operand_over(data, Ring ring, bint *is_vector=NULL):
    """The same, where any ring that is given must be the data's."""
    cdef Storage a = operand(data, ring, is_vector)
    if ring is not None:
        check_ring(a, ring)
    return a


cdef Storage matrix_operand(data, Ring ring):
    """The same, for a call in which a column would give another result than a row."""
    if is_upright(data):
        raise _ambiguity.row_or_column()
    return operand_over(data, ring)


cdef list operands(list items, Ring ring=None):
    """The items as matrices over one ring, which is their own unless it is given."""
    if not items:
        raise ValueError("expected at least one matrix")
    for item in items:
        if ring is None and isinstance(item, Entries):
            ring = (<Entries>item).storage.ring
    if ring is None:
        from ._sources import common_ring
        ring = common_ring(None, items)
    return [matrix_operand(item, ring) for item in items]


def numbers_of(data, Ring ring not None):
    """Any data as a compact array of its elements' numbers, with the dimensions that it had."""
    if is_element(data):
        return np.array(element_of(data, ring), compact_dtype(ring))
    cdef bint is_vector = False
    cdef Storage a = operand_over(data, ring, &is_vector)
    return to_array(a, is_vector)


def with_ring(numbers, Ring ring not None):
    """The converse of `numbers_of`: an element, a vector or a matrix. A read-only array gives a read-only matrix."""
    if numbers.ndim == 0:
        return element_in(ring, element_of(numbers, ring))
    cdef Storage a = from_array(numbers, ring)
    return wrap_vector(a) if numbers.ndim == 1 else wrap(a, not numbers.flags.writeable)


cdef object row_like(model, Storage row, bint upright=False):
    """A vector of NumPy's, galois's or Sage's for a model that is one, and otherwise ours."""
    if type(model) is ndarray:
        return to_given_array(row)
    if type(model) is Vector or is_sequence(model):
        return wrap_vector(row, upright)
    from ._sources import vector_like
    return vector_like(model, wrap_vector(row))


cdef object column_like(model, Storage column):
    return row_like(model, transposed(column), is_upright(model))
