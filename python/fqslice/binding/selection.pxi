# Which rows and columns an index names, by NumPy's rules. _indexing.py rewrites the rarer forms into those read here.

cdef extern from "Python.h":
    int PySlice_Unpack(object, Py_ssize_t *, Py_ssize_t *, Py_ssize_t *) except -1
    Py_ssize_t PySlice_AdjustIndices(Py_ssize_t, Py_ssize_t *, Py_ssize_t *, Py_ssize_t)


cdef struct Lines:
    size_t start, count
    size_t *listed  # NULL for the range from `start`; a private copy, so that no thread changes it once it is checked
    bint single  # whether an integer names the line, so that NumPy would drop its axis


cdef inline Lines first_lines(size_t count) noexcept:
    return Lines(0, count, NULL, False)


@cython.final
@cython.internal
@cython.freelist(4)
cdef class Selection:
    cdef Lines rows, cols
    cdef bint is_view  # whether NumPy would give a view, as it does unless an index is an array

    def __dealloc__(self):
        PyMem_Free(self.rows.listed)
        PyMem_Free(self.cols.listed)

    cdef tuple numpy_shape(self):
        return (self.rows.count,) * (not self.rows.single) + (self.cols.count,) * (not self.cols.single)


cdef int make_room(Lines *lines, size_t count) except -1:
    lines.listed = <size_t *>allocate(count, sizeof(size_t))
    lines.count = count


cdef int read_slice(Lines *lines, given, size_t size) except -1:
    cdef Py_ssize_t start, stop, step, i
    PySlice_Unpack(given, &start, &stop, &step)
    cdef Py_ssize_t count = PySlice_AdjustIndices(size, &start, &stop, step)
    lines.start = start if count > 0 else 0
    lines.count = count
    if step != 1 and count > 1:
        make_room(lines, count)
        for i in range(count):
            lines.listed[i] = start + i * step


cdef int read_mask(Lines *lines, Buffer mask, size_t size, int axis) except -1:
    cdef size_t i
    if <size_t>mask.view.shape[0] != size:
        raise IndexError(f"a mask of length {mask.view.shape[0]} does not match axis {axis} with size {size}")
    make_room(lines, size)
    lines.count = 0
    for i in range(size):
        lines.listed[lines.count] = i
        lines.count += mask.bits_at(<Py_ssize_t>i * mask.view.strides[0]) != 0


cdef bint read_array(Lines *lines, array, size_t size, int axis) except -1:
    cdef Buffer buffer = integer_buffer(array)
    if buffer is None or buffer.view.ndim != 1:
        return False
    if buffer.view.format[0] == c'?':
        read_mask(lines, buffer, size, axis)
        return True
    cdef uint64_t bits, sign = 0 if buffer.is_unsigned() else buffer.top_bit()
    cdef Py_ssize_t i
    make_room(lines, buffer.view.shape[0])
    for i in range(buffer.view.shape[0]):
        bits = buffer.bits_at(i * buffer.view.strides[0])
        if sign == 0 and bits >= size:
            raise out_of_bounds(bits, size, axis)
        lines.listed[i] = position(<long long>((bits ^ sign) - sign), size, axis)
    return True


cdef bint read_list(Lines *lines, items, size_t size, int axis) except -1:
    cdef size_t i
    if len(items) > 0 and kind_of(item_at(items, 0)) == BOOLEAN:
        return read_array(lines, np.asarray(items), size, axis)
    make_room(lines, len(items))
    for i in range(lines.count):
        item = item_at(items, i)
        if not is_index(item):
            return False
        lines.listed[i] = position_of(item, size, axis)
    return True


cdef bint read_lines(Lines *lines, given, size_t size, int axis) except -1:
    """False for a form that must be rewritten first."""
    if type(given) is slice:
        read_slice(lines, given, size)
        return True
    if type(given) is ndarray:
        return read_array(lines, given, size, axis)
    if type(given) is list:
        return read_list(lines, given, size, axis)
    if not is_index(given):
        return False
    lines[0] = Lines(position_of(given, size, axis), 1, NULL, True)
    return True


cdef Selection crossing(rows, cols, Storage a):
    cdef Selection made = Selection.__new__(Selection)
    made.is_view = not (is_index_array(rows) or is_index_array(cols))
    return made if read_lines(&made.rows, rows, a.m.rows, 0) and read_lines(&made.cols, cols, a.m.cols, 1) else None


cdef inline bint is_index_array(given) noexcept:
    return type(given) is ndarray or type(given) is list


cdef object WHOLE_AXIS = slice(None)


cdef Selection select(key, Storage a):
    """None for a mask of the matrix's own shape, which names entries and not lines."""
    cdef Selection made = None
    if type(key) is not tuple:
        made = crossing(key, WHOLE_AXIS, a)
    elif len(<tuple>key) == 2:
        rows, cols = item_at(key, 0), item_at(key, 1)
        if not (is_index_array(rows) and is_index_array(cols)):
            made = crossing(rows, cols, a)
    if made is not None or _indexing.is_full_mask(key, (a.m.rows, a.m.cols)):
        return made
    rows, cols = _indexing.rows_and_cols(key)
    return crossing(rows, cols, a)
