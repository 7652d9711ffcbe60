# Matrices as packed bits, and as the columns of their nonzero entries.

cdef extern from *:
    int lowest_bit "__builtin_ctzll"(uint64_t) nogil


cdef fqs_bit_order bit_order_named(name) except *:
    if name not in ("big", "little"):
        raise ValueError(f"bitorder is 'big' or 'little', not {name!r}")
    return FQS_BITS_BIG if name == "big" else FQS_BITS_LITTLE


def packed_planes(Entries source not None, bitorder):
    """The bit planes, as an array of planes, rows and bytes."""
    cdef Storage a = source.storage
    cdef fqs_bit_order order = bit_order_named(bitorder)
    cdef size_t width = (a.m.cols + 7) // 8
    planes = empty_array((fqs_ring_planes(a.ring.c), a.m.rows, width), uint8)
    cdef Buffer buffer = buffer_of(planes, PyBUF_WRITABLE)
    cdef Call call
    begin(&call, a.ring, a.entries())
    finish(&call, fqs_mat_to_packbits(<uint8_t *>buffer.view.buf, width, a.m.rows * width, &a.m, order), "export", a)
    return planes


def from_packbits(bytes, cols, bitorder="big"):
    """The matrix over GF(2) whose rows are these bytes, as ``np.packbits(entries, axis=1)`` gives them.
    The order of the bits is "big" in NumPy and "little" in stim.

    >>> fq.from_packbits(np.packbits([[1, 0, 1]], axis=1), 3)
    matrix([[1, 0, 1]], GF(2))
    """
    cdef fqs_bit_order order = bit_order_named(bitorder)
    rows = _arrays.packed_rows(bytes, size_of(cols))
    _ambiguity.check_bit_order(rows, index(cols), bitorder)
    cdef Buffer buffer = buffer_of(rows)
    cdef Storage a = zero(as_ring(2), len(rows), size_of(cols))
    cdef Call call
    begin(&call, a.ring, a.entries())
    finish(&call, fqs_mat_from_packbits(&a.m, <uint8_t *>buffer.view.buf, buffer.view.shape[1], 0, order), "import", a)
    return wrap(a)


def from_supports(supports, cols, ring=2):
    """The matrix whose row i has a 1 in each column of ``supports[i]``, and 0 in the others.

    >>> fq.from_supports([[0, 2], {1}], 4)
    matrix([[1, 0, 1, 0],
            [0, 1, 0, 0]], GF(2))
    """
    cdef list rows = list(supports)
    cdef Storage a = zero(as_ring(ring), len(rows), size_of(cols))
    cdef size_t i
    for i, support in enumerate(rows):
        for col in support.tolist() if type(support) is ndarray else support:
            if not is_index(col):
                raise TypeError(f"support {i} must hold the numbers of columns, not {col!r}")
            if col < 0:  # more likely padding than a count from the end
                raise out_of_bounds(col, a.m.cols, 1)
            check(fqs_mat_set(&a.m, i, position_of(col, a.m.cols, 1), 1), "assignment")
        PyErr_CheckSignals()
    return wrap(a)


cdef void list_nonzero(size_t *cols, const uint64_t *planes, size_t count, size_t words) noexcept:
    cdef uint64_t nonzero
    cdef size_t w, d
    for w in range(words):
        nonzero = 0
        for d in range(count):
            nonzero |= planes[d * words + w]
        while nonzero:
            cols[0] = 64 * w + lowest_bit(nonzero)
            cols += 1
            nonzero &= nonzero - 1


cdef list supports_of(Storage a):
    cdef size_t i, planes = fqs_ring_planes(a.ring.c), words = (a.m.cols + 63) // 64 if a.m.rows else 0
    cdef Scratch room = scratch(planes * words, sizeof(uint64_t))
    cdef list supports = [empty_array(weight, intp) for weight in weights_of(a).tolist()]
    cdef Buffer buffer
    cdef fqs_mat row
    for i in range(a.m.rows):
        buffer = buffer_of(supports[i], PyBUF_WRITABLE)
        check(fqs_mat_view(&row, &a.m, i, 0, 1, a.m.cols), "view", a)
        check(fqs_mat_to_planes(<uint64_t *>room.memory, words, words, &row), "export", a)
        list_nonzero(<size_t *>buffer.view.buf, <uint64_t *>room.memory, planes, words)
        PyErr_CheckSignals()
    return supports


cdef object weights_of(Storage a):
    weights = empty_array(a.m.rows, intp)
    cdef Buffer buffer = buffer_of(weights, PyBUF_WRITABLE)
    cdef Call call
    begin(&call, a.ring, a.entries())
    finish(&call, fqs_row_weights(<size_t *>buffer.view.buf, &a.m), "weights", a)
    return weights
