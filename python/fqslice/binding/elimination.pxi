# Elimination and what is built on it.


cdef inline double elimination_work(Storage a) noexcept:
    return a.entries() * max(min(a.m.rows, a.m.cols), 64)


cdef size_t rank_of(Storage a) except? 0:
    cdef size_t rank = 0
    cdef Call call
    begin(&call, a.ring, elimination_work(a), "rank")
    finish(&call, fqs_rank(&rank, &a.m), "rank", a)
    return rank


cdef object determinant_of(Storage a):
    cdef uint32_t determinant = 0
    cdef Call call
    begin(&call, a.ring, elimination_work(a), "determinant")
    finish(&call, fqs_determinant(&determinant, &a.m), "determinant", a)
    return element_in(a.ring, determinant)


cdef tuple echelon_form(Storage a, size_t cols, bint transform):
    """The pivots are among the first `cols` columns, which for a transform must be all."""
    cdef Storage r = zero(a.ring, a.m.rows, a.m.cols), t = zero(a.ring, a.m.rows, a.m.rows) if transform else r
    cdef size_t rank = 0
    cdef Scratch room = scratch(min(a.m.rows, a.m.cols), sizeof(size_t))
    cdef size_t *pivots = <size_t *>room.memory
    cdef Call call
    begin(&call, a.ring, elimination_work(a) + transform * t.entries() * 64, "echelon form")
    finish(&call, fqs_rref_transform(&r.m, &t.m, &rank, pivots, &a.m) if transform
           else fqs_rref_limited(&r.m, &rank, pivots, &a.m, cols), "echelon form", a)
    return (wrap(r), list_of(pivots, rank), wrap(t)) if transform else (wrap(r), list_of(pivots, rank))


cdef tuple limited_transform(Storage a, size_t cols):
    """The echelon form on the first columns of [A | I] is [R | T]."""
    both, pivots = echelon_form(stacked([a, (<Matrix>identity(a.m.rows, a.ring)).storage], 1), cols, False)
    return both[:, :a.m.cols].copy(), pivots, both[:, a.m.cols:].copy()


cdef tuple semi_echelon_form(Storage a):
    cdef Storage form = zero(a.ring, a.m.rows, a.m.cols)
    cdef size_t rank = 0
    cdef Scratch pivots = scratch(min(a.m.rows, a.m.cols), sizeof(size_t))
    cdef Call call
    begin(&call, a.ring, elimination_work(a), "semi-echelon form")
    finish(&call, fqs_semi_echelon(&form.m, &rank, <size_t *>pivots.memory, &a.m), "semi-echelon form", a)
    return wrap(form), list_of(<size_t *>pivots.memory, rank)


cdef list pivot_rows_of(Storage a):
    cdef size_t rank = 0
    cdef Scratch rows = scratch(min(a.m.rows, a.m.cols), sizeof(size_t))
    cdef Call call
    begin(&call, a.ring, elimination_work(a), "pivot rows")
    finish(&call, fqs_pivot_rows(<size_t *>rows.memory, &rank, &a.m), "pivot rows", a)
    return list_of(<size_t *>rows.memory, rank)


cdef Storage howell_form_of(Storage a):
    cdef Storage form = unfilled(a.ring)
    cdef Call call
    begin(&call, a.ring, elimination_work(a), "echelon form")
    finish(&call, fqs_howell_form(&form.m, &a.m), "echelon form", a)
    return form


cdef Storage null_space_of(Storage a):
    cdef Storage rows = unfilled(a.ring)
    cdef Call call
    begin(&call, a.ring, elimination_work(a) + <double>a.m.cols * a.m.cols, "null space")
    finish(&call, fqs_right_nullspace_echelon(&rows.m, &a.m), "null space", a)
    return rows


cdef Storage solution(Storage a, Storage b):
    if a.m.rows != b.m.rows:
        raise failure(FQS_ERR_SHAPE, "solution", a, b)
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
    cdef size_t count = exponent.bit_length() // 64 + 1
    cdef Buffer words = buffer_of(np.frombuffer(abs(exponent).to_bytes(8 * count, "little"), "<u8").astype(np.uint64))
    cdef bint negative = exponent < 0
    cdef Call call
    begin(&call, a.ring, max(elimination_work(a), 1e4) * exponent.bit_length(), "power")
    finish(&call, fqs_pow_words(&b.m, &a.m, <uint64_t *>words.view.buf, count, negative), "power", a)
    return b


cdef Vector polynomial_of(Storage a, bint minimal):
    cdef str job = "minimal polynomial" if minimal else "characteristic polynomial"
    cdef size_t degree = min(a.m.rows, a.m.cols)
    coefficients = empty_array(degree + 1, np.uint32)
    cdef Buffer buffer = buffer_of(coefficients, PyBUF_WRITABLE)
    cdef uint32_t *first = <uint32_t *>buffer.view.buf
    cdef Call call
    begin(&call, a.ring, 10 * elimination_work(a), job)
    finish(&call, fqs_minpoly(first, &degree, &a.m) if minimal else fqs_charpoly(first, &a.m), job, a)
    return wrap_vector(from_array(coefficients[:degree + 1], a.ring))


cdef Storage value_at(Storage a, polynomial):
    from ._sources import coefficients_in
    cdef bint is_vector = False
    cdef Storage row = operand_over(coefficients_in(polynomial), a.ring, &is_vector)
    if not is_vector:
        raise ValueError("the coefficients must be a sequence, with the constant term first")
    cdef Storage b = zero(a.ring, a.m.rows, a.m.cols)
    cdef Buffer buffer = buffer_of(to_array(row, True).astype(np.uint32))
    cdef Call call
    begin(&call, a.ring, max(elimination_work(a), 1e4) * row.m.cols, "evaluation")
    finish(&call, fqs_evaluate(&b.m, &a.m, <uint32_t *>buffer.view.buf, row.m.cols), "evaluation", a)
    return b
