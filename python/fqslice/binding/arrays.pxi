# To and from NumPy's arrays, through the buffer protocol, so that one build serves every version of NumPy.

cdef object ndarray = np.ndarray, empty_array = np.empty, uint8 = np.dtype(np.uint8), uint16 = np.dtype(np.uint16)
cdef size_t BAND_ENTRIES = 1 << 26  # converted between two looks at the signals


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

    cdef fqs_integer_type integer_type(self) noexcept:
        cdef Py_ssize_t size = self.view.itemsize
        cdef int signed_type = FQS_INT8 if size == 1 else FQS_INT16 if size == 2 else FQS_INT32 if size == 4 else FQS_INT64
        return <fqs_integer_type>(signed_type + (self.view.format[0] < c'a'))


cdef Buffer buffer_of(array, int flags=PyBUF_RECORDS_RO):
    cdef Buffer made = Buffer.__new__(Buffer)
    PyObject_GetBuffer(array, &made.view, flags)
    return made


cdef Buffer integers_of(array, Ring ring):
    cdef Buffer buffer
    try:
        buffer = buffer_of(array)
        if buffer.has_integers():
            return buffer
    except ValueError:
        pass  # dates, for which the next line has a better message
    return buffer_of(_arrays.integers(array, ring.order, ring.degree))


cdef size_t band_of(fqs_mat *band, Storage a, size_t top) except 0:
    """Views the band of rows that starts here, and returns its height."""
    cdef size_t rows = min(a.m.rows - top, 1 + BAND_ENTRIES // a.m.cols)
    check(fqs_mat_view(band, &a.m, top, 0, rows, a.m.cols), "view", a)
    return rows


cdef Storage from_strides(Ring ring, Buffer buffer, size_t rows, size_t cols, ptrdiff_t down, ptrdiff_t across):
    cdef Storage a = zero(ring, rows, cols)
    cdef fqs_integer_type kind = buffer.integer_type()
    cdef fqs_status status
    cdef fqs_mat band
    cdef Call call
    cdef size_t top = 0, height
    while top < rows and cols > 0:
        height = band_of(&band, a, top)
        begin(&call, ring, height * cols)
        status = fqs_mat_from_integers(&band, <char *>buffer.view.buf + <ptrdiff_t>top * down, kind, down, across)
        finish(&call, FQS_OK if status == FQS_ERR_RANGE else status, "import", a)
        if status == FQS_ERR_RANGE:
            raise ValueError(_arrays.out_of_range(ring.order))
        top += height
    return a


cdef Storage from_array(array, Ring ring):
    """A vector becomes a row."""
    cdef Buffer buffer = integers_of(array, ring)
    cdef Py_ssize_t *shape = buffer.view.shape
    cdef Py_ssize_t *strides = buffer.view.strides
    if buffer.view.ndim == 1:
        return from_strides(ring, buffer, 1, shape[0], shape[0], strides[0])
    if buffer.view.ndim != 2:
        raise ValueError(f"a matrix has two dimensions, but the data has shape {array.shape}")
    if shape[1] == 1 or (shape[0] > 1 and 0 < abs(strides[0]) < abs(strides[1])):
        return transposed(from_strides(ring, buffer, shape[1], shape[0], strides[1], strides[0]))
    return from_strides(ring, buffer, shape[0], shape[1], strides[0], strides[1])


cdef object to_array(Storage a, bint flat=False):
    if a.m.cols == 1 and a.m.rows > 1:
        entries = to_array(transposed(a), True)
        return entries if flat else entries.reshape(-1, 1)
    cdef bint wide = fqs_ring_order(a.ring.c) > 256
    cdef size_t top = 0, height, cols = a.m.cols
    entries = empty_array(<object>(a.m.rows * cols) if flat else <object>(a.m.rows, cols), uint16 if wide else uint8)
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


cdef Buffer indices_of(indices):
    """A private copy, which no other thread can change once it is checked."""
    return buffer_of(np.array(indices, dtype=np.intp, order="C", ndmin=1))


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
