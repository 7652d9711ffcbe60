# Elimination and what is built on it.


cdef inline double elimination_work(Storage a) noexcept:
    return a.entries() * max(min(a.m.rows, a.m.cols), 64)


cdef size_t rank_of(Storage a) except? 0:
    cdef size_t rank = 0
    cdef Call call
    begin(&call, a.ring, elimination_work(a), "rank")
    finish(&call, fqs_rank(&rank, &a.m), "rank", a)
    return rank


cdef uint32_t determinant_of(Storage a) except? 0:
    cdef uint32_t determinant = 0
    cdef Call call
    begin(&call, a.ring, elimination_work(a), "determinant")
    finish(&call, fqs_determinant(&determinant, &a.m), "determinant", a)
    return determinant


cdef tuple echelon_form(Storage a):
    cdef Storage r = zero(a.ring, a.m.rows, a.m.cols)
    cdef size_t rank = 0
    pivots = empty_array(min(a.m.rows, a.m.cols), np.intp)
    cdef Buffer buffer = buffer_of(pivots, PyBUF_WRITABLE)
    cdef Call call
    begin(&call, a.ring, elimination_work(a), "echelon form")
    finish(&call, fqs_rref(&r.m, &rank, <size_t *>buffer.view.buf, &a.m), "echelon form", a)
    return r, pivots[:rank].tolist()


cdef Storage howell_form_of(Storage a):
    cdef Storage form = unfilled(a.ring)
    cdef Call call
    begin(&call, a.ring, elimination_work(a), "echelon form")
    finish(&call, fqs_howell_form(&form.m, &a.m), "echelon form", a)
    return form


cdef Storage null_space_of(Storage a):
    cdef Storage columns = unfilled(a.ring)
    cdef Call call
    begin(&call, a.ring, elimination_work(a), "null space")
    finish(&call, fqs_right_nullspace_cols(&columns.m, &a.m), "null space", a)
    return howell_form_of(transposed(columns))


cdef Storage solution(Storage a, Storage b):
    if a.m.rows != b.m.rows:
        fail(FQS_ERR_SHAPE, "solution", a, b)
    cdef Storage x = zero(a.ring, a.m.cols, b.m.cols)
    cdef Call call
    begin(&call, a.ring, elimination_work(a) + a.entries() * b.m.cols, "solution")
    finish(&call, fqs_solve(&x.m, &a.m, &b.m), "solution", a, b)
    return x


cdef Storage inverse_of(Storage a):
    cdef Storage b = zero(a.ring, a.m.rows, a.m.cols)
    cdef Call call
    begin(&call, a.ring, elimination_work(a), "inverse")
    finish(&call, fqs_inverse(&b.m, &a.m), "inverse", a)
    return b


cdef Storage power_of(Storage a, exponent):
    cdef Storage b = zero(a.ring, a.m.rows, a.m.cols)
    cdef int64_t k = exponent
    cdef Call call
    begin(&call, a.ring, elimination_work(a) * exponent.bit_length(), "power")
    finish(&call, fqs_pow(&b.m, &a.m, k), "power", a)
    return b
