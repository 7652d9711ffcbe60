# Taking and putting the rows and columns that _indexing.py has worked out: each a range of step 1, or an array.


cdef inline size_t position(Py_ssize_t i, size_t size, int axis) except? 0:
    if not -<Py_ssize_t>size <= i < <Py_ssize_t>size:
        raise IndexError(f"index {i} is out of bounds for axis {axis} with size {size}")
    return i + size if i < 0 else i


cdef inline bint names_entry(key) noexcept:
    return type(key) is tuple and len(<tuple>key) == 2 and is_small((<tuple>key)[0]) and is_small((<tuple>key)[1])


cdef inline bint is_small(i) noexcept:
    return type(i) is int and -PY_SSIZE_T_MAX < i < PY_SSIZE_T_MAX


cdef object entry(Storage a, Py_ssize_t i, Py_ssize_t j):
    cdef uint32_t value = 0
    check(fqs_mat_get(&value, &a.m, position(i, a.m.rows, 0), position(j, a.m.cols, 1)), "entry", a)
    return value


cdef Storage selected(Storage a, indices, int axis):
    cdef Buffer chosen = indices_of(indices)
    cdef size_t count = chosen.view.shape[0]
    cdef Storage b = zero(a.ring, a.m.rows if axis else count, count if axis else a.m.cols)
    cdef size_t *first = <size_t *>chosen.view.buf
    cdef Call call
    begin(&call, a.ring, b.entries())
    finish(&call, fqs_select_cols(&b.m, &a.m, first) if axis else fqs_select_rows(&b.m, &a.m, first), "selection", a)
    return b


cdef Storage taken(Storage a, rows, cols):
    if type(rows) is not range:
        a, rows = selected(a, rows, 0), range(len(rows))
    if type(cols) is not range:
        return selected(taken(a, rows, range(a.m.cols)), cols, 1)
    if len(rows) == a.m.rows and len(cols) == a.m.cols:
        return a
    return block(a, rows.start, cols.start, len(rows), len(cols))


cdef int put(Matrix target, rows, cols, Storage part) except -1:
    cdef size_t width = target.storage.m.cols
    if part.entries() == 0:
        return 0
    if type(cols) is not range:  # then whole rows are put, with the new columns among the old
        sources = np.arange(width)
        sources[cols] = np.arange(width, width + len(cols))
        part = selected(stacked([taken(target.storage, rows, range(width)), part], 1), sources, 1)
        cols = range(width)
    cdef size_t left = cols.start, top = rows.start if type(rows) is range else 0, i
    cdef Buffer chosen = None if type(rows) is range else indices_of(rows)
    cdef Storage a = target.writable()
    if chosen is None:
        return paste(a, top, left, part)
    for i in range(part.m.rows):
        check(fqs_mat_copy_block(&a.m, (<size_t *>chosen.view.buf)[i], left, &part.m, i, 0, 1, part.m.cols),
              "assignment", a, part)


cdef Storage stacked(list parts, int axis):
    cdef Storage first = parts[0], part, whole
    total = 0
    for part in parts:
        if (part.m.rows != first.m.rows) if axis else (part.m.cols != first.m.cols):
            fail(FQS_ERR_SHAPE, "hstack" if axis else "vstack", first, part)
        total += part.m.cols if axis else part.m.rows
    whole = zero(first.ring, first.m.rows if axis else size_of(total), size_of(total) if axis else first.m.cols)
    cdef size_t offset = 0
    cdef Call call
    for part in parts:
        begin(&call, whole.ring, part.entries())
        finish(&call, copy_into(whole, 0 if axis else offset, offset if axis else 0, part), "stacking", part)
        offset += part.m.cols if axis else part.m.rows
    return whole


cdef Storage fitted(value, Ring ring, selection):
    """What is assigned, broadcast to the selection as NumPy would."""
    from ._sources import convert
    if _arrays.is_scalar(value):
        return from_array(np.broadcast_to(np.uint16(element_of(value, ring)), selection.matrix_shape), ring)
    converted, vector = convert(value, ring)
    cdef Storage part = (<Matrix?>converted).storage
    if converted.shape == selection.matrix_shape:
        return part
    return from_array(selection.broadcast(to_array(part, vector)), ring)
