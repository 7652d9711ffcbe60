# A C matrix with its ring, and the arithmetic on it.
#
# Matrices share storage until one is written to. A call holds a reference to what it reads, so a thread that writes
# meanwhile gets a copy, and the call sees no change.


@cython.final
@cython.internal
@cython.no_gc
@cython.freelist(16)
cdef class Storage:
    cdef fqs_mat m
    cdef Ring ring

    def __dealloc__(self):
        fqs_mat_clear(&self.m)

    cdef inline double entries(self) noexcept:
        return <double>self.m.rows * self.m.cols

    cdef str describe(self):
        return f"a {self.m.rows} x {self.m.cols} matrix over {self.ring!r}"


cdef Storage unfilled(Ring ring):
    """For a C function to initialise."""
    cdef Storage made = Storage.__new__(Storage)
    made.ring = ring
    return made


cdef Storage zero(Ring ring, size_t rows, size_t cols):
    cdef Storage made = unfilled(ring)
    if rows > <size_t>PY_SSIZE_T_MAX or cols > <size_t>PY_SSIZE_T_MAX or fqs_mat_init(&made.m, ring.c, rows, cols):
        raise MemoryError(f"no memory for a {rows} x {cols} matrix over {ring!r}")
    return made


cdef extern from "Python.h":
    Py_ssize_t PY_SSIZE_T_MAX


cdef inline fqs_status copy_into(Storage to, size_t top, size_t left, Storage a) noexcept nogil:
    return fqs_mat_copy_block(&to.m, top, left, &a.m, 0, 0, a.m.rows, a.m.cols)


cdef int paste(Storage to, size_t top, size_t left, Storage a) except -1:
    """It keeps the GIL and cannot be cancelled, so that no matrix is ever seen half written."""
    check(copy_into(to, top, left, a), "assignment", to, a)


cdef Storage block(Storage a, size_t top, size_t left, size_t rows, size_t cols):
    cdef Storage b = zero(a.ring, rows, cols)
    cdef Call call
    begin(&call, a.ring, b.entries())
    finish(&call, fqs_mat_copy_block(&b.m, 0, 0, &a.m, top, left, rows, cols), "block", a)
    return b


cdef Storage transposed(Storage a):
    cdef Storage b = zero(a.ring, a.m.cols, a.m.rows)
    cdef Call call
    begin(&call, a.ring, a.entries())
    finish(&call, fqs_transpose(&b.m, &a.m), "transpose", a)
    return b


cdef Storage scaled(Storage a, uint32_t element):
    cdef Storage b = zero(a.ring, a.m.rows, a.m.cols)
    cdef Call call
    begin(&call, a.ring, a.entries())
    finish(&call, fqs_scale(&b.m, &a.m, element), "multiple", a)
    return b


ctypedef Storage (*Entrywise)(Storage, Storage)
ctypedef fqs_status (*EntrywiseCall)(fqs_mat *, const fqs_mat *, const fqs_mat *) noexcept nogil


cdef inline Storage combined(Storage a, Storage b, EntrywiseCall function, str job):
    cdef Storage c = zero(a.ring, a.m.rows, a.m.cols)
    cdef Call call
    begin(&call, a.ring, a.entries(), job)
    finish(&call, function(&c.m, &a.m, &b.m), job, a, b)
    return c


cdef Storage sum_of(Storage a, Storage b):
    return combined(a, b, fqs_add, "sum")


cdef Storage difference(Storage a, Storage b):
    return combined(a, b, fqs_sub, "difference")


cdef Storage entrywise_product(Storage a, Storage b):
    return combined(a, b, fqs_hadamard, "entrywise product")


cdef Storage product(Storage a, Storage b):
    if a.m.cols != b.m.rows:  # before a result that may be huge is allocated
        raise failure(FQS_ERR_SHAPE, "product", a, b)
    cdef Storage c = zero(a.ring, a.m.rows, b.m.cols)
    cdef Call call
    begin(&call, a.ring, a.entries() * b.m.cols, "product")
    finish(&call, fqs_mul(&c.m, &a.m, &b.m), "product", a, b)
    return c


cdef Storage over_field(Storage a, Ring field):
    if field.characteristic != a.ring.characteristic:
        raise ValueError(f"{a.describe()} cannot go over {field!r}, which has another characteristic")
    cdef Storage b = zero(field, a.m.rows, a.m.cols)
    cdef Call call
    begin(&call, field, a.entries() * fqs_ring_planes(a.ring.c), "change of field")
    cdef fqs_status status = fqs_change_field(&b.m, &a.m)
    finish(&call, FQS_OK if status == FQS_ERR_RANGE else status, "change of field", a)
    if status == FQS_ERR_RANGE:
        raise ValueError(f"{a.describe()} has an entry that is not in {field!r}")
    return b
