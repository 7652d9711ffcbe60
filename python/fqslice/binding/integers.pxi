# Single integers of any kind: Python's, NumPy's and Sage's.

cdef extern from "Python.h":
    long long PyLong_AsLongLongAndOverflow(object, int *) except? -1

cdef enum Kind:  # _arrays.integer_kind gives these numbers
    NO_INTEGER, SIGNED, UNSIGNED, BOOLEAN
    FAILED = -1

cdef dict kinds = {}  # of the types seen lately
cdef object latest_type = None
cdef Kind latest_kind = NO_INTEGER


cdef inline Kind kind_of(value) except FAILED:
    """An element that knows its field is no integer here, since its ring must be checked."""
    if type(value) is int:
        return SIGNED
    return latest_kind if type(value) is latest_type else kind_of_type(type(value))


cdef Kind kind_of_type(given) except FAILED:
    global latest_type, latest_kind
    kind = kinds.get(given)
    if kind is None:
        if len(kinds) > 100:
            kinds.clear()
        kind = kinds[given] = _arrays.integer_kind(given)
    latest_kind = <Kind><int>kind
    latest_type = given
    return <Kind><int>kind


cdef inline bint is_index(value) except -1:
    cdef Kind kind = kind_of(value)
    return kind == SIGNED or kind == UNSIGNED


cdef inline Py_ssize_t position(long long i, size_t size, int axis) except -1:
    if not -<long long>size <= i < <long long>size:
        raise out_of_bounds(i, size, axis)
    return i + size if i < 0 else i


cdef inline Py_ssize_t position_of(given, size_t size, int axis) except -1:
    cdef int overflow = 0
    cdef long long i = PyLong_AsLongLongAndOverflow(given, &overflow)
    if overflow:
        raise out_of_bounds(given, size, axis)
    return position(i, size, axis)


cdef object out_of_bounds(i, size_t size, int axis):
    return IndexError(f"index {i} is out of bounds for axis {axis} with size {size}")


cdef inline int integer_element(value, Kind kind, Ring ring) except -1:
    cdef int overflow = 0
    cdef long long number = bool(value) if kind == BOOLEAN else PyLong_AsLongLongAndOverflow(value, &overflow)
    cdef long long order = fqs_ring_order(ring.c)
    if 0 <= number < order:
        return number
    if kind == SIGNED and not overflow and fqs_ring_degree(ring.c) == 1:
        return number % order
    return other_element(value, ring)


cdef int other_element(value, Ring ring) except -1:
    if type(value) is Element and fqs_ring_equal((<Element>value).field.c, ring.c):
        return (<Element>value).number
    from ._sources import element_number
    number = _arrays.whole_number(element_number(value, ring))
    if ring.degree > 1 and not 0 <= number < ring.order:
        raise _ambiguity.out_of_range(ring.order)
    _ambiguity.check_unsigned(value, ring)
    return number % ring.order


cdef inline int element_of(value, Ring ring) except -1:
    cdef Kind kind = kind_of(value)
    return other_element(value, ring) if kind == NO_INTEGER else integer_element(value, kind, ring)


cdef bint is_ring_element(value) except -1:
    if type(value) is Element:
        return True
    from ._sources import is_element_with_ring
    return is_element_with_ring(value)


cpdef bint is_element(value) except -1:
    """Whether a value stands for one entry, and not for a vector or a matrix."""
    if type(value) is Matrix or type(value) is Vector or is_sequence(value):
        return False
    if type(value) is Element or kind_of(value) != NO_INTEGER:
        return True
    if type(value) is ndarray:
        return value.ndim == 0
    return _arrays.is_scalar(value) or is_ring_element(value)
