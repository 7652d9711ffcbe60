# A decomposition that is kept, for solving many times.


@cython.final
@cython.no_gc
cdef class Factorization:
    """The factors of a matrix A over a field, made by ``A.factorize()``. Later changes to A do not reach them.

    >>> factors = fq.matrix([[1, 1], [0, 1]], 2).factorize()
    >>> factors.solve([0, 1]), factors.rank
    (vector([1, 1], GF(2)), 2)
    """

    cdef fqs_pluq *c
    cdef Ring ring
    cdef size_t rows, cols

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
        cdef bint is_vector = False
        cdef Storage b = operand(B, self.ring, &is_vector)
        cdef size_t rows = b.m.cols if is_vector else b.m.rows
        if rows != self.rows:
            raise ValueError(f"the factors need right-hand sides of {self.rows} rows, not {rows}")
        cdef Storage x = zero(self.ring, 1, self.cols) if is_vector else zero(self.ring, self.cols, b.m.cols)
        cdef Call call
        begin(&call, self.ring, b.entries() * self.cols, "solution")
        finish(&call, fqs_pluq_solve_vector(&x.m, self.c, &b.m) if is_vector else fqs_pluq_solve(&x.m, self.c, &b.m),
               "solution", b)
        return row_like(B, x, is_upright(B)) if is_vector else wrap(x)


cdef Factorization factorization_of(Storage a):
    cdef Factorization factors = Factorization.__new__(Factorization, PRIVATE)
    factors.ring, factors.rows, factors.cols = a.ring, a.m.rows, a.m.cols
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
