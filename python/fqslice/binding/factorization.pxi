# A decomposition that is kept, for solving many times.

cdef enum:
    FEW_ROWS = 256  # up to here, one vector is solved sooner by a product with a stored matrix than by substitution


@cython.final
@cython.no_gc
cdef class Factorization:
    """The factors of a matrix A over a field, made by ``A.factorize()``. Later changes to A do not reach them.

    >>> factors = fq.matrix([[1, 1], [0, 1]], 2).factorize()
    >>> factors.solve([0, 1]), factors.rank
    (array([1, 1], dtype=uint8), 2)
    """

    cdef fqs_pluq *c
    cdef Ring ring
    cdef size_t rows, cols
    cdef Storage low  # A itself, if it has few rows
    cdef Storage operations  # the transpose of a T that reduces A; made for the first vector, if A has few rows

    def __cinit__(self, key=None):
        if key is not PRIVATE:
            raise TypeError("factors are made by A.factorize()")

    def __dealloc__(self):
        fqs_pluq_free(self.c)

    def __repr__(self):
        return f"<factors of rank {self.rank} of a {self.rows} x {self.cols} matrix over {self.ring!r}>"

    @property
    def rank(self):
        """The rank of A."""
        return fqs_pluq_rank(self.c)

    def solve(self, B):
        """What ``A.solve(B)`` gives, without a new elimination for each B."""
        cdef bint vector = False
        cdef Storage b = operand(B, self.ring, &vector)
        cdef size_t rows = b.m.cols if vector else b.m.rows
        if rows != self.rows:
            raise ValueError(f"the factors need right-hand sides of {self.rows} rows, not {rows}")
        cdef uint16_t[FEW_ROWS] values
        if self.low is not None and (vector or b.m.cols == 1):
            self.solve_by_product(values, b if vector else transposed(b))
            return vector_like(B, self.as_array(values)) if vector else wrap(self.as_column(values))
        if vector:
            b = transposed(b)
        cdef Storage x = zero(self.ring, self.cols, b.m.cols)
        cdef Call call
        begin(&call, self.ring, b.entries() * self.cols, "solution")
        finish(&call, fqs_pluq_solve(&x.m, self.c, &b.m), "solution", b)
        return result_like(B, vector, x)

    cdef int solve_by_product(self, uint16_t *values, Storage b) except -1:
        """Sets `values` to T b, where T A is in reduced echelon form. The pivots' variables have the first values, and
        the rest are zero exactly if there is a solution."""
        if self.operations is None:
            self.operations = transposed((<Matrix>echelon_form(self.low, self.cols, True)[2]).storage)
        cdef Storage reduced = product(b, self.operations)
        cdef size_t i
        check(fqs_mat_to_u16(values, self.rows, &reduced.m), "export", reduced)
        for i in range(fqs_pluq_rank(self.c), self.rows):
            if values[i] != 0:
                raise failure(FQS_ERR_INCONSISTENT, "solution", self.low, None)

    cdef object as_array(self, const uint16_t *values):
        cdef const size_t *pivots = fqs_pluq_pivots(self.c)
        cdef bint wide = fqs_ring_order(self.ring.c) > 256
        x = empty_array(self.cols, uint16 if wide else uint8)
        cdef Buffer buffer = buffer_of(x, PyBUF_WRITABLE)
        memset(buffer.view.buf, 0, buffer.view.len)  # sooner than np.zeros
        cdef size_t i
        for i in range(fqs_pluq_rank(self.c)):
            if wide:
                (<uint16_t *>buffer.view.buf)[pivots[i]] = values[i]
            else:
                (<uint8_t *>buffer.view.buf)[pivots[i]] = <uint8_t>values[i]
        return x

    cdef Storage as_column(self, const uint16_t *values):
        cdef Storage x = zero(self.ring, self.cols, 1)
        cdef size_t i
        for i in range(fqs_pluq_rank(self.c)):
            check(fqs_mat_set(&x.m, fqs_pluq_pivots(self.c)[i], 0, values[i]), "solution")
        return x


cdef Factorization factorization_of(Storage a):
    cdef Factorization factors = Factorization.__new__(Factorization, PRIVATE)
    factors.ring, factors.rows, factors.cols = a.ring, a.m.rows, a.m.cols
    factors.low = a if a.m.rows <= FEW_ROWS else None
    cdef Call call
    begin(&call, a.ring, elimination_work(a), "decomposition")
    finish(&call, fqs_pluq_new(&factors.c, &a.m), "decomposition", a)
    return factors


cdef tuple pluq_of(Storage a):
    cdef Storage p = zero(a.ring, a.m.rows, a.m.rows), q = zero(a.ring, a.m.cols, a.m.cols)
    cdef Factorization factors = factorization_of(a)
    cdef Storage l = zero(a.ring, a.m.rows, factors.rank), u = zero(a.ring, factors.rank, a.m.cols)
    cdef Call call
    begin(&call, a.ring, elimination_work(a))
    finish(&call, fqs_pluq_factors(&p.m, &l.m, &u.m, &q.m, factors.c), "decomposition", a)
    return wrap(p), wrap(l), wrap(u), wrap(q)
