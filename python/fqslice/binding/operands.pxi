# Any data as a matrix, and results in the form that the data had.


cdef Storage operand(data, Ring ring, bint *vector=NULL):
    """Any data as a matrix over the ring, where a vector is a row. A Matrix keeps its own ring."""
    cdef bint unwanted
    cdef Storage quick
    if vector == NULL:
        vector = &unwanted
    if type(data) is Matrix:
        return (<Matrix>data).storage
    if ring is not None and type(data) is ndarray:
        return from_array(data, ring, vector)
    if ring is not None and is_sequence(data) and len(data) > 0:
        vector[0] = not is_sequence(item_at(data, 0))
        quick = from_lists((data,) if vector[0] else data, ring)
        if quick is not None:
            return quick
    from ._sources import convert
    converted, vector[0] = convert(data, ring)
    return (<Matrix?>converted).storage


cdef Storage columns_of(data, Ring ring, bint *vector):
    """The same, where a vector is a column."""
    cdef Storage a = operand(data, ring, vector)
    return transposed(a) if vector[0] else a


cdef inline int check_ring(Storage a, Ring ring) except -1:
    if not fqs_ring_equal(ring.c, a.ring.c):
        raise ValueError(f"expected a matrix over {ring!r}, but got {a.describe()}")


cdef list operands(items, Ring ring=None):
    """The items over one ring, which is that of the first Matrix if none is given."""
    cdef list given = list(items.copy() if type(items) is Matrix else items)  # a row here is not meant as a vector
    cdef Storage part
    cdef list parts = []
    for item in given:
        if ring is None and type(item) is Matrix:
            ring = (<Matrix>item).storage.ring
    for item in given:
        part = operand(item, ring)
        if ring is None:
            ring = part.ring
        check_ring(part, ring)
        parts.append(part)
    if not parts:
        raise ValueError("expected at least one matrix")
    return parts


cdef object vector_like(model, entries):
    """The array is galois's if the model is."""
    if type(model) is ndarray or is_sequence(model):
        return entries
    from ._galois import is_array
    return type(model)(entries) if is_array(model) else entries


cdef object result_like(model, bint vector, Storage a):
    """A matrix, or for a vector its row or column as a one-dimensional array."""
    return vector_like(model, to_array(a, True)) if vector else wrap(a)


cdef object compared(Storage a, other, bint equal):
    """`a == other`, or with `equal` false, `a != other`."""
    cdef bint vector = False
    cdef Storage b
    if is_element(other):
        return compared_with_element(a, other, equal)
    try:
        b = columns_of(other, a.ring, &vector) if a.m.cols == 1 else operand(other, a.ring)
    except (TypeError, ValueError):
        return NotImplemented
    return fqs_mat_equal(&a.m, &b.m) == equal


cdef object compared_with_element(Storage a, value, bint equal):
    try:
        element = element_of(value, a.ring)
    except TypeError:
        return NotImplemented
    except ValueError:
        element = None  # such as 0.5, which no entry equals
        if is_index(value) and value < 0:
            _habits.warn(_habits.negative_element(value, a.ring))
    return _comparison.compare(to_array(a), element, equal)


cdef Storage summand(value, Matrix beside):
    """The integer 0 is the zero matrix, so that `sum` can start."""
    cdef Storage a = beside.storage
    if not is_element(value):
        return operand(value, a.ring)
    if not is_index(value) or value != 0:
        raise TypeError(_habits.SUM_WITH_NUMBER)
    if beside.origin == WITHIN_LINE:
        raise TypeError(_habits.SUM_OF_LINE)
    return zero(a.ring, a.m.rows, a.m.cols)


cdef int multiplier(k, Ring ring) except -1:
    """The element that the k of `k * A` stands for."""
    if not is_index(k):
        from ._sources import is_foreign_element
        if is_foreign_element(k):
            return element_of(k, ring)
        if not _arrays.is_scalar(k):
            raise TypeError("* takes an integer multiple; the matrix product is A @ B, and A.hadamard(B) is entrywise")
    count, characteristic = index(k), fqs_ring_characteristic(ring.c)
    if not 0 <= count < characteristic:
        _habits.check_multiple(k, ring)
    return count % characteristic


cdef extern from "Python.h":
    void *PyEval_GetFrame()


cdef bint caller_is_sparse_product() except -1:
    """SciPy's `sparse @ A` leaves the product to A only if NumPy takes A for a single object."""
    if PyEval_GetFrame() == NULL:
        return False
    caller = <object>PyEval_GetFrame()
    name = caller.f_code.co_name
    return name in ("_matmul_dispatch", "_mul_dispatch") and caller.f_globals.get("__package__") == "scipy.sparse"
