# Arithmetic on elements' numbers, singly or in arrays.

ctypedef fqs_status (*ElementOperation)(uint32_t *, const fqs_ring *, uint32_t, uint32_t) noexcept nogil


cdef object operate(Ring ring, x, y, ElementOperation operation, str matrix_method):
    """Arrays go through the method that does the same to matrices."""
    cdef uint32_t result = 0
    if is_element(x) and is_element(y):
        check(operation(&result, ring.c, element_of(x, ring), element_of(y, ring)), "arithmetic")
        return result
    first, second = np.broadcast_arrays(numbers_of(x, ring), numbers_of(y, ring))
    row = getattr(matrix(first.ravel(), ring), matrix_method)(second.ravel())
    return row.row(0).reshape(first.shape)


cdef object numbers_of(data, Ring ring):
    if is_element(data):
        return np.asarray(element_of(data, ring))
    cdef bint vector = False
    cdef Storage a = operand(data, ring, &vector)
    check_ring(a, ring)
    return to_array(a, vector)


cdef object element_power(Ring ring, x, exponent):
    if not is_element(x):
        numbers = numbers_of(x, ring)
        distinct, places = np.unique(numbers, return_inverse=True)
        powers = np.array([element_power(ring, number, exponent) for number in distinct.tolist()], numbers.dtype)
        return powers[places].reshape(numbers.shape)
    # C takes an exponent of 64 bits. From the 64th power on, a unit's powers repeat, and any other element's are zero.
    units, size = ring.order - 1 if ring.is_field else ring.order // 2, abs(exponent)
    cdef int64_t small = min(size, 64 + (size - 64) % units) * (-1 if exponent < 0 else 1)
    cdef uint32_t power = 0, element = element_of(x, ring)
    cdef fqs_status status = fqs_element_pow(&power, ring.c, element, small)
    if status == FQS_ERR_SINGULAR:
        raise NoInverse(f"{element} has no inverse in {ring!r}")
    check(status, "power")
    return power
