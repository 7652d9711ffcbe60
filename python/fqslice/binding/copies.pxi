# The copies that indexing makes. In NumPy they would be views, and a row would have one dimension.
#
# A copy that nothing holds, such as the A[1] in A[1][0] = 5, is gone after the statement. So changing it, or taking it
# for a vector, is a mistake for certain, and draws a warning. A copy that has a name may be meant as one.

cdef enum Origin:
    MADE, PART, ROW, COLUMN
    WITHIN_LINE  # a row that iterating over a ROW or a COLUMN gave, where NumPy would give an entry


cdef inline bint is_temporary(Matrix copy) except -1:
    """Whether only the running statement holds the copy. It counts references, so the caller must add none."""
    if Py_REFCNT(<PyObject *>copy) > 1:
        return False
    copy.named = copy.named or _habits.caller_names(copy)
    return not copy.named


cdef inline int check_change_is_kept(Matrix target) except -1:
    if target.origin != MADE and is_temporary(target):
        _habits.warn(_habits.LOST_CHANGE)


cdef inline bint passes_for_vector(Matrix row) except -1:
    return row.origin == ROW and row.storage.m.cols > 1 and is_temporary(row)


cdef bint indexes_vector(key) except -1:
    return is_index(key) or (type(key) is slice and key != WHOLE_AXIS)


@cython.final
@cython.internal
@cython.no_gc
cdef class Rows:
    cdef Matrix source
    cdef size_t done
    cdef bint passes_for_vector

    def __iter__(self):
        return self

    def __next__(self):
        cdef Storage a = self.source.storage
        cdef size_t i = self.done
        if i >= a.m.rows:
            # any(A[i]) gives the right answer. It reaches the end only of a zero row, so that draws no warning.
            if self.passes_for_vector and self.source:
                _habits.warn(_habits.NO_VECTOR)
            raise StopIteration
        self.done += 1
        return wrap(block(a, i, 0, 1, a.m.cols), WITHIN_LINE if self.source.origin in (ROW, COLUMN) else ROW)


cdef Rows rows_of(Matrix source):
    cdef Rows rows = Rows.__new__(Rows)
    rows.passes_for_vector = passes_for_vector(source)
    rows.source = source
    return rows
