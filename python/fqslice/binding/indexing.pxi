# Taking and putting the rows and columns of a selection.


cdef object entry(Storage a, size_t i, size_t j):
    cdef uint32_t value = 0
    check(fqs_mat_get(&value, &a.m, i, j), "entry", a)
    return element_in(a.ring, value)


cdef Storage selected(Storage a, const size_t *indices, size_t count, int axis):
    cdef Storage b = zero(a.ring, a.m.rows if axis else count, count if axis else a.m.cols)
    cdef Call call
    begin(&call, a.ring, b.entries())
    finish(&call, fqs_select_cols(&b.m, &a.m, indices) if axis
           else fqs_select_rows(&b.m, &a.m, indices), "selection", a)
    return b


cdef Storage taken(Storage a, Lines rows, Lines cols):
    if rows.listed != NULL:
        return taken(selected(a, rows.listed, rows.count, 0), first_lines(rows.count), cols)
    if cols.listed != NULL:
        return selected(taken(a, rows, first_lines(a.m.cols)), cols.listed, cols.count, 1)
    if rows.count == a.m.rows and cols.count == a.m.cols:
        return a
    return block(a, rows.start, cols.start, rows.count, cols.count)


cdef Storage merged(Storage old, Lines cols, Storage new):
    """The old rows, with the new columns in these places."""
    cdef size_t j, width = old.m.cols
    cdef Scratch room = scratch(width, sizeof(size_t))
    cdef size_t *sources = <size_t *>room.memory
    for j in range(width):
        sources[j] = j
    for j in range(cols.count):
        sources[cols.listed[j]] = width + j
    return selected(stacked([old, new], 1), sources, width, 1)


cdef int put(Matrix target, Lines rows, Lines cols, Storage part) except -1:
    cdef Lines whole_width = first_lines(target.storage.m.cols)
    cdef size_t i
    if part.entries() == 0:
        return 0
    if cols.listed != NULL:
        return put(target, rows, whole_width, merged(taken(target.storage, rows, whole_width), cols, part))
    cdef Storage a = target.writable()
    if rows.listed == NULL:
        return paste(a, rows.start, cols.start, part)
    for i in range(rows.count):
        check(fqs_mat_copy_block(&a.m, rows.listed[i], cols.start, &part.m, i, 0, 1, cols.count), "assignment", a, part)


cdef Storage stacked(list parts, int axis):
    cdef Storage first = parts[0], part, whole
    total = 0
    for part in parts:
        if (part.m.rows != first.m.rows) if axis else (part.m.cols != first.m.cols):
            raise failure(FQS_ERR_SHAPE, "hstack" if axis else "vstack", first, part)
        total += part.m.cols if axis else part.m.rows
    whole = zero(first.ring, first.m.rows if axis else size_of(total), size_of(total) if axis else first.m.cols)
    cdef size_t offset = 0
    cdef Call call
    for part in parts:
        begin(&call, whole.ring, part.entries())
        finish(&call, copy_into(whole, 0 if axis else offset, offset if axis else 0, part), "stacking", part)
        offset += part.m.cols if axis else part.m.rows
    return whole


cdef Storage constant(Ring ring, size_t rows, size_t cols, uint32_t element):
    if cols == 1 and rows > 1 and element != 0:
        return transposed(constant(ring, 1, rows, element))
    cdef Storage a = zero(ring, rows, cols)
    cdef Call call
    if element != 0:
        begin(&call, ring, 64 * a.entries())
        finish(&call, fqs_mat_from_integers(&a.m, &element, FQS_INT32, 0, 0), "assignment", a)
    return a


cdef Storage fitted(value, Ring ring, Selection selection):
    """What is assigned, broadcast to the selection as NumPy would."""
    cdef size_t rows = selection.rows.count, cols = selection.cols.count
    if is_element(value):
        return constant(ring, rows, cols, element_of(value, ring))
    cdef bint is_vector = False
    cdef Storage part = operand_over(value, ring, &is_vector)
    if part.m.rows == rows and part.m.cols == cols:
        return part
    if is_vector and cols == 1 and part.m.cols == rows:
        return transposed(part)
    if is_upright(value) and part.m.cols == rows:
        raise _ambiguity.row_or_column()
    return from_array(_indexing.broadcast(to_array(part, is_vector), selection.numpy_shape(), (rows, cols)), ring)


cdef Storage with_entries(Storage a, mask, value):
    """A copy with the value where the mask is set."""
    cdef Selection in_a_row = Selection.__new__(Selection)
    in_a_row.rows = Lines(0, 1, NULL, True)
    in_a_row.cols = first_lines(np.count_nonzero(mask))
    entries = to_array(a)
    entries[mask] = to_array(fitted(value, a.ring, in_a_row), True)
    return from_array(entries, a.ring)


cdef inline bint names_entry(key) except -1:
    return type(key) is tuple and len(<tuple>key) == 2 and is_index(item_at(key, 0)) and is_index(item_at(key, 1))


cdef object get_item(Storage a, key):
    if names_entry(key):
        return entry(a, position_of(item_at(key, 0), a.m.rows, 0), position_of(item_at(key, 1), a.m.cols, 1))
    cdef Selection selection = select(key, a)
    if selection is None:
        return with_ring(to_array(a)[np.asarray(key)], a.ring)
    cdef Lines rows = selection.rows, cols = selection.cols
    if rows.single and cols.single:
        return entry(a, rows.start, cols.start)
    cdef Storage part = taken(a, rows, cols)
    if cols.single:
        return wrap_vector(transposed(part), True)
    return wrap_vector(part) if rows.single else wrap(part, selection.is_view)


cdef object get_from_vector(Vector v, key):
    cdef Storage row = v.storage
    if is_index(key):
        return entry(row, 0, position_of(key, row.m.cols, 0))
    cdef Selection selection = Selection.__new__(Selection)
    if read_lines(&selection.cols, key, row.m.cols, 0):
        return v.like(taken(row, first_lines(1), selection.cols))
    if type(key) is tuple and len([each for each in key if each is not None and each is not Ellipsis]) > 1:
        raise IndexError(f"a vector has one dimension: write v[j]; {AS_MATRIX}")
    numbers = to_array(row, True)
    numbers.setflags(write=False)  # so that a view, such as v[:, None], is read-only
    return with_ring(numbers[key], row.ring)


cdef int set_item(Matrix target, key, value) except -1:
    cdef Ring ring = target.storage.ring
    cdef size_t i, j
    cdef uint32_t element
    target.check_writable()
    if names_entry(key) and (kind_of(value) != NO_INTEGER or type(value) is Element):
        i = position_of(item_at(key, 0), target.storage.m.rows, 0)
        j = position_of(item_at(key, 1), target.storage.m.cols, 1)
        element = element_of(value, ring)
        return check(fqs_mat_set(&target.writable().m, i, j, element), "assignment")
    cdef Selection selection = select(key, target.storage)
    if selection is not None:
        return put(target, selection.rows, selection.cols, fitted(value, ring, selection))
    target.storage = with_entries(target.storage, np.array(key), value)
