# To and from NumPy's arrays, through the buffer protocol, so that one build serves every version of NumPy.

cdef object ndarray = np.ndarray, empty_array = np.empty
cdef object intp = np.dtype(np.intp), uint8 = np.dtype(np.uint8), uint16 = np.dtype(np.uint16)
cdef object int64 = np.dtype(np.int64)
cdef size_t BAND_ENTRIES = 1 << 26  # converted between two looks at the signals


cdef union AnyUnsigned:
    uint16_t u16
    uint32_t u32
    uint64_t u64


@cython.final
@cython.internal
@cython.no_gc
@cython.freelist(4)
cdef class Buffer:
    cdef Py_buffer view

    def __dealloc__(self):
        PyBuffer_Release(&self.view)

    cdef bint has_integers(self) noexcept:
        return strchr("bBhHiIlLqQ?", self.view.format[0]) != NULL and self.view.format[1] == 0

    cdef inline bint is_unsigned(self) noexcept:
        return c'A' <= self.view.format[0] <= c'Z'

    cdef inline uint64_t top_bit(self) noexcept:
        return <uint64_t>1 << (8 * self.view.itemsize - 1)

    cdef inline uint64_t bits_at(self, Py_ssize_t offset) noexcept:
        cdef const char *place = <char *>self.view.buf + offset
        cdef AnyUnsigned x
        if self.view.itemsize == 8:
            memcpy(&x, place, 8)
            return x.u64
        if self.view.itemsize == 4:
            memcpy(&x, place, 4)
            return x.u32
        if self.view.itemsize == 2:
            memcpy(&x, place, 2)
            return x.u16
        return <uint8_t>place[0]

    cdef fqs_integer_type integer_type(self) noexcept:
        cdef Py_ssize_t size = self.view.itemsize
        cdef int kind = FQS_INT8 if size == 1 else FQS_INT16 if size == 2 else FQS_INT32 if size == 4 else FQS_INT64
        return <fqs_integer_type>(kind + (self.view.format[0] < c'a'))


cdef Buffer buffer_of(array, int flags=PyBUF_RECORDS_RO):
    cdef Buffer made = Buffer.__new__(Buffer)
    PyObject_GetBuffer(array, &made.view, flags)
    return made


cdef Buffer integer_buffer(array):
    """None unless the array holds booleans, or integers in this machine's byte order."""
    cdef Buffer buffer
    try:
        buffer = buffer_of(array)
    except ValueError:  # dates
        return None
    return buffer if buffer.has_integers() else None


cdef Buffer integers_of(array, Ring ring):
    cdef Buffer buffer = integer_buffer(array)
    return buffer_of(_arrays.integers(array, ring.order, ring.degree)) if buffer is None else buffer


cdef size_t band_of(fqs_mat *band, Storage a, size_t top) except 0:
    """Views the band of rows that starts here, and returns its height."""
    cdef size_t rows = min(a.m.rows - top, 1 + BAND_ENTRIES // a.m.cols)
    check(fqs_mat_view(band, &a.m, top, 0, rows, a.m.cols), "view", a)
    return rows


cdef struct Layout:
    size_t rows, cols
    ptrdiff_t down, across  # in bytes


cdef bint may_have_top_bit(Buffer buffer, Layout layout) noexcept:
    """False if no entry is in the upper half of its type. A large array gets True, since NumPy scans it sooner."""
    cdef uint64_t seen = 0
    cdef ptrdiff_t i, j
    if layout.rows * layout.cols > 2000:
        return True
    for i in range(<ptrdiff_t>layout.rows):
        for j in range(<ptrdiff_t>layout.cols):
            seen |= buffer.bits_at(i * layout.down + j * layout.across)
    return seen >= buffer.top_bit()


cdef Storage from_layout(Ring ring, Buffer buffer, Layout layout):
    cdef Storage a = zero(ring, layout.rows, layout.cols)
    cdef fqs_integer_type kind = buffer.integer_type()
    cdef bint rows_of_bytes = kind == FQS_UINT8 and layout.across == 1 and layout.down >= 0
    cdef bint may_be_reduced = False
    cdef fqs_status status
    cdef fqs_mat band
    cdef Call call
    cdef const uint8_t *first
    cdef size_t top = 0, height
    while top < layout.rows and layout.cols > 0:
        height = band_of(&band, a, top)
        first = <uint8_t *>buffer.view.buf + <ptrdiff_t>top * layout.down
        begin(&call, ring, height * layout.cols)
        status = FQS_OK
        if not rows_of_bytes or fqs_mat_from_u8(&band, first, layout.down) != FQS_OK:
            may_be_reduced = True
            status = fqs_mat_from_integers(&band, first, kind, layout.down, layout.across)
        finish(&call, FQS_OK if status == FQS_ERR_RANGE else status, "import", a)
        if status == FQS_ERR_RANGE:
            raise _ambiguity.out_of_range(ring.order)
        top += height
    if may_be_reduced and buffer.is_unsigned() and may_have_top_bit(buffer, layout):
        _ambiguity.check_unsigned(<object>buffer.view.obj, ring)
    return a


cdef Storage from_array(array, Ring ring, bint *is_vector=NULL):
    """A vector becomes a row."""
    cdef Buffer buffer = integers_of(array, ring)
    cdef Py_ssize_t *shape = buffer.view.shape
    cdef Py_ssize_t *strides = buffer.view.strides
    if is_vector != NULL:
        is_vector[0] = buffer.view.ndim == 1
    if buffer.view.ndim == 1:
        return from_layout(ring, buffer, Layout(1, shape[0], shape[0], strides[0]))
    if buffer.view.ndim != 2:
        raise ValueError(f"a matrix has two dimensions, but the data has shape {array.shape}")
    if shape[1] == 1 or (shape[0] > 1 and 0 < abs(strides[0]) < abs(strides[1])):
        return transposed(from_layout(ring, buffer, Layout(shape[1], shape[0], strides[1], strides[0])))
    return from_layout(ring, buffer, Layout(shape[0], shape[1], strides[0], strides[1]))


cdef inline object compact_dtype(Ring ring):
    return uint16 if fqs_ring_order(ring.c) > 256 else uint8


cpdef object given_dtype(Ring ring):
    """For the user's arrays. Unsigned integers wrap round, which in odd characteristic gives other elements."""
    return int64 if fqs_ring_order(ring.c) % 2 else compact_dtype(ring)


cdef object to_array(Storage a, bint flat=False):
    if a.m.cols == 1 and a.m.rows > 1:
        entries = to_array(transposed(a), True)
        return entries if flat else entries.reshape(-1, 1)
    cdef bint wide = fqs_ring_order(a.ring.c) > 256
    cdef size_t top = 0, height, cols = a.m.cols
    entries = empty_array(<object>(a.m.rows * cols) if flat else <object>(a.m.rows, cols), compact_dtype(a.ring))
    cdef Buffer buffer = buffer_of(entries, PyBUF_WRITABLE)
    cdef fqs_mat band
    cdef Call call
    while top < a.m.rows and cols > 0:
        height = band_of(&band, a, top)
        begin(&call, a.ring, height * cols)
        finish(&call, fqs_mat_to_u16(<uint16_t *>buffer.view.buf + top * cols, cols, &band) if wide
               else fqs_mat_to_u8(<uint8_t *>buffer.view.buf + top * cols, cols, &band), "export", a)
        top += height
    return entries


cdef object to_given_array(Storage row):
    entries, dtype = to_array(row, True), given_dtype(row.ring)
    return entries.astype(dtype) if dtype is int64 else entries


cpdef object compact_array(Entries source):
    """The elements' numbers in the least unsigned type that fits, for the package's own use."""
    return to_array(source.storage, type(source) is Vector)


cdef Buffer indices_of(indices):
    """A private copy, which no other thread can change once it is checked."""
    return buffer_of(np.array(indices, dtype=intp, order="C", ndmin=1))


def from_coordinates(shape, rows, cols, values, Ring ring not None):
    cdef Storage a = zero(ring, size_of(shape[0]), size_of(shape[1]))
    cdef Buffer i = indices_of(rows), j = indices_of(cols), v = integers_of(np.ascontiguousarray(values), ring)
    cdef Py_ssize_t count = v.view.len // v.view.itemsize
    if not i.view.len == j.view.len == count * sizeof(size_t):
        raise ValueError("the sparse matrix has different numbers of rows, columns and values")
    cdef fqs_integer_type kind = v.integer_type()
    cdef Call call
    begin(&call, ring, 64.0 * count)
    finish(&call, fqs_mat_from_coordinates(&a.m, count, <size_t *>i.view.buf, <size_t *>j.view.buf, v.view.buf, kind),
           "import", a)
    return wrap(a)
