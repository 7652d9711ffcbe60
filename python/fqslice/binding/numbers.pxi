# A ring's arithmetic, singly or entry by entry. A result keeps the ring only if an operand has one of our types.

ctypedef fqs_status (*ElementOperation)(uint32_t *, const fqs_ring *, uint32_t, uint32_t) noexcept nogil


cdef object number_like(x, y, Ring ring, uint32_t number):
    return element_in(ring, number) if type(x) is Element or type(y) is Element else number


cdef object numbers_like(x, y, Ring ring, numbers):
    if isinstance(x, Entries) or isinstance(y, Entries):
        return with_ring(numbers, ring)
    return numbers.astype(given_dtype(ring), copy=False)


cdef object operate(Ring ring, x, y, ElementOperation operation, Entrywise on_matrices):
    cdef uint32_t result = 0
    if is_element(x) and is_element(y):
        check(operation(&result, ring.c, element_of(x, ring), element_of(y, ring)), "arithmetic")
        return number_like(x, y, ring, result)
    first, second = np.broadcast_arrays(numbers_of(x, ring), numbers_of(y, ring))
    cdef Storage row = on_matrices(from_array(first.ravel(), ring), from_array(second.ravel(), ring))
    return numbers_like(x, y, ring, to_array(row).reshape(first.shape))


cdef object element_power(Ring ring, x, exponent):
    if not is_element(x):
        numbers = numbers_of(x, ring)
        distinct, places = np.unique(numbers, return_inverse=True)
        powers = np.array([element_power(ring, number, exponent) for number in distinct.tolist()], numbers.dtype)
        return numbers_like(x, None, ring, powers[places].reshape(numbers.shape))
    # C takes an exponent of 64 bits. From the 64th power on, a unit's powers repeat, and any other element's are zero.
    units, size = ring.order - 1 if ring.is_field else ring.order // 2, abs(exponent)
    cdef int64_t small = min(size, 64 + (size - 64) % units) * (-1 if exponent < 0 else 1)
    cdef uint32_t power = 0, element = element_of(x, ring)
    cdef fqs_status status = fqs_element_pow(&power, ring.c, element, small)
    if status == FQS_ERR_SINGULAR:
        raise NoInverse(f"{element} has no inverse in {ring!r}")
    check(status, "power")
    return number_like(x, None, ring, power)
