# The Subspace class. As with matrices, a change goes to a copy if another call or object holds the same basis.


@cython.final
@cython.internal
@cython.no_gc
cdef class Basis:
    cdef fqs_subspace *c
    cdef Ring ring

    def __dealloc__(self):
        fqs_subspace_free(self.c)

    cdef double work(self, double rows) noexcept:
        return rows * fqs_subspace_length(self.c) * (fqs_subspace_dimension(self.c) + min(rows, 4096.0) + 64)

    cdef Basis copy(self):
        cdef Basis made = no_basis(self.ring)
        check(fqs_subspace_copy(&made.c, self.c), "copy")
        return made


cdef Basis no_basis(Ring ring):
    """For a C function to make."""
    cdef Basis made = Basis.__new__(Basis)
    made.ring = ring
    return made


cdef Subspace subspace_with(Basis basis):
    cdef Subspace made = Subspace(fqs_subspace_length(basis.c), basis.ring)
    made.shared = basis
    return made


@cython.final
cdef class Subspace:
    """Subspace(n, ring) is the zero subspace of the row vectors of length n over a field. It grows by `insert`.

    >>> S = fq.Subspace(3, 5)
    >>> S.insert([[1, 2, 3], [2, 4, 1]]), [3, 1, 4] in S
    (1, True)
    >>> T = fq.identity(3, 5)[:2].row_space()
    >>> (S + T).dimension, (S & T).dimension, S == T
    (3, 0, False)
    """

    cdef Basis shared  # replaced by whichever thread inserts, so the others take a snapshot
    cdef Ring field
    cdef size_t n
    cdef object lock  # held while the basis changes
    cdef bint changing
    cdef object __weakref__

    __hash__ = None

    def __cinit__(self, n, ring):
        self.lock = threading.RLock()
        self.field, self.n = as_ring(ring), size_of(n)
        cdef Basis basis = no_basis(self.field)
        check(fqs_subspace_new(&basis.c, self.field.c, self.n), f"subspace over {self.field!r}")
        self.shared = basis

    cdef str describe(self):
        return f"{self.field!r}^{self.n}"

    cdef Storage vectors(self, data, bint *is_vector=NULL):
        cdef Storage rows = operand(data, self.field, is_vector)
        if rows.m.cols != self.n or not fqs_ring_equal(rows.ring.c, self.field.c):
            raise ValueError(f"expected rows in {self.describe()}, but got {rows.describe()}")
        return rows

    cdef Basis snapshot(self):
        with self.lock:
            if self.changing:
                raise RuntimeError("a callback or a signal handler cannot use the subspace that is being changed")
            return self.shared

    cdef Basis other_basis(self, Subspace other):
        if self.n != other.n or self.field != other.field:
            raise ValueError(f"the subspaces lie in {self.describe()} and in {other.describe()}")
        return other.snapshot()

    @property
    def dimension(self):
        """The number of vectors in a basis."""
        cdef Basis basis = self.snapshot()
        return fqs_subspace_dimension(basis.c)

    @property
    def length(self):
        """The number of entries in a vector."""
        return self.n

    @property
    def ring(self):
        """The field of the entries."""
        return self.field

    def copy(self):
        """The same subspace, which grows independently."""
        return subspace_with(self.snapshot())

    def __copy__(self):
        return self.copy()

    def __reduce__(self):
        return row_space_of, (self.basis(),)

    def __repr__(self):
        return f"<subspace of dimension {self.dimension} in {self.describe()}>"

    def insert(self, rows):
        """Adds a vector or the rows of a matrix, and returns by how much the dimension grew."""
        cdef Storage a = self.vectors(rows)
        cdef Basis basis
        cdef Call call
        with self.lock:
            basis = self.snapshot()
            if Py_REFCNT(<PyObject *>basis) > 2:  # more than the attribute and the variable
                self.shared = basis = basis.copy()
            before = fqs_subspace_dimension(basis.c)
            self.changing = True
            try:
                begin(&call, basis.ring, basis.work(a.m.rows), "insertion")
                finish(&call, fqs_subspace_insert(basis.c, NULL, &a.m), "insertion", a)
            finally:
                self.changing = False
            return fqs_subspace_dimension(basis.c) - before

    def reduce(self, rows, *, coordinates=False):
        """A vector or the rows of a matrix, less their parts in the subspace: zero in the basis's pivot columns.
        With `coordinates`, also the C for which those parts are ``C @ S.basis()``.

        >>> fq.matrix([[1, 2, 0]], 5).row_space().reduce([3, 3, 3], coordinates=True)
        (vector([0, 2, 3], GF(5)), vector([3], GF(5)))
        """
        cdef Basis basis = self.snapshot()
        cdef bint is_vector = False, wanted = coordinates
        cdef Storage a = self.vectors(rows, &is_vector), r = zero(basis.ring, a.m.rows, a.m.cols)
        cdef Storage c = zero(basis.ring, a.m.rows, fqs_subspace_dimension(basis.c) if wanted else 0)
        cdef Call call
        begin(&call, basis.ring, basis.work(a.m.rows), "reduction")
        finish(&call, fqs_subspace_reduce(&r.m, &c.m if wanted else NULL, basis.c, &a.m), "reduction", a)
        residues = row_like(rows, r) if is_vector else wrap(r)
        return (residues, row_like(rows, c) if is_vector else wrap(c)) if wanted else residues

    def __contains__(self, rows):
        return not self.reduce(wrap(self.vectors(rows)))

    def basis(self):
        """The basis in reduced echelon form."""
        cdef Basis basis = self.snapshot()
        cdef Storage b = zero(basis.ring, fqs_subspace_dimension(basis.c), fqs_subspace_length(basis.c))
        cdef Call call
        begin(&call, basis.ring, elimination_work(b), "basis")
        finish(&call, fqs_subspace_basis(&b.m, NULL, basis.c), "basis")
        return wrap(b)

    def actions(self, generator):
        """How a matrix that maps the subspace into itself acts on it, in `basis`, and on the quotient, in the unit
        vectors of the columns without a pivot.

        >>> G = fq.matrix([[2, 0], [1, 3]], 5)
        >>> fq.spin([1, 0], [G]).actions(G)
        (matrix([[2]], GF(5)), matrix([[3]], GF(5)))
        """
        return self.action_on(generator, True, True)

    cdef tuple action_on(self, generator, bint subspace, bint quotient):
        """An action that is not wanted is an empty matrix."""
        cdef Basis basis = self.snapshot()
        cdef size_t d = fqs_subspace_dimension(basis.c), rest = self.n - d
        cdef Storage g = self.vectors(generator)
        cdef Storage sub = zero(basis.ring, subspace * d, subspace * d)
        cdef Storage quot = zero(basis.ring, quotient * rest, quotient * rest)
        cdef Call call
        begin(&call, basis.ring, elimination_work(g), "action")
        finish(&call, fqs_subspace_action(&sub.m if subspace else NULL, &quot.m if quotient else NULL, basis.c, &g.m),
               "action", g)
        return wrap(sub), wrap(quot)

    cdef Subspace combined(self, Subspace other, bint intersect):
        cdef Basis t = self.other_basis(other), s = self.snapshot().copy()
        cdef str job = "intersection" if intersect else "sum"
        cdef Call call
        begin(&call, s.ring, s.work(fqs_subspace_dimension(t.c)), job)
        finish(&call, fqs_subspace_intersect(s.c, t.c) if intersect else fqs_subspace_sum(s.c, t.c), job)
        return subspace_with(s)

    def __add__(self, other):
        return self.combined(other, False) if isinstance(other, Subspace) else NotImplemented

    def __and__(self, other):
        return self.combined(other, True) if isinstance(other, Subspace) else NotImplemented

    def __eq__(self, other):
        if not isinstance(other, Subspace) or self.length != other.length or self.ring != other.ring:
            return NotImplemented
        cdef Basis s = self.snapshot(), t = self.other_basis(other)
        cdef c_bool equal = False
        cdef Call call
        begin(&call, s.ring, s.work(fqs_subspace_dimension(t.c)), "comparison")
        finish(&call, fqs_subspace_equal(&equal, s.c, t.c), "comparison")
        return equal

    def __le__(self, other):
        return self.basis() in other if isinstance(other, Subspace) else NotImplemented


def row_space_of(basis):
    """Pickles name this function, so it stays."""
    return basis.row_space()


cdef Scratch generator_array(list parts, size_t n):
    """The structs of these n x n matrices, which must outlive it."""
    cdef Scratch array = scratch(len(parts), sizeof(fqs_mat))
    cdef size_t i
    cdef Storage g
    for i, g in enumerate(parts):
        if g.m.rows != n or g.m.cols != n:
            raise ValueError(f"expected generators of {n} x {n}, but got {g.describe()}")
        (<fqs_mat *>array.memory)[i] = g.m
    return array


def spin(seeds, generators):
    """The least subspace that holds the rows of `seeds`, and is closed under ``v -> v @ G`` for each generator.

    >>> cycle = fq.identity(4, 2)[[1, 2, 3, 0]]
    >>> fq.spin([1, 1, 0, 0], [cycle])
    <subspace of dimension 3 in GF(2)^4>
    """
    if isinstance(seeds, Subspace):
        seeds = seeds.basis()
    elif is_upright(seeds):
        seeds = seeds.T
    cdef list parts = operands([seeds, *([generators] if isinstance(generators, Matrix) else generators)])
    cdef Subspace space = wrap(parts.pop(0)).row_space()
    cdef Basis basis = space.snapshot()
    cdef size_t count = len(parts), n = fqs_subspace_length(basis.c)
    cdef Scratch array = generator_array(parts, n)
    cdef Call call
    begin(&call, basis.ring, 10 * basis.work(n), "spinning")
    finish(&call, fqs_subspace_spin(basis.c, <fqs_mat *>array.memory, count), "spinning")
    return space
