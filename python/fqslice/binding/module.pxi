# The Module class. It never changes, and shares its generators' storage with the matrices that it was made from.

ctypedef fqs_status (*SquareCall)(fqs_mat *, const fqs_mat *) noexcept nogil
ctypedef fqs_status (*SubmoduleCall)(fqs_subspace **, const fqs_mat *, size_t) noexcept nogil


cdef list take_matrices(fqs_mat_list *matrices, Ring ring):
    """Moves the matrices out of a list that C has made, which must still be cleared."""
    cdef list taken = [unfilled(ring) for _ in range(matrices.count)]
    for i in range(matrices.count):
        (<Storage>taken[i]).m = matrices.matrices[i]
        memset(&matrices.matrices[i], 0, sizeof(fqs_mat))
    return [wrap(storage) for storage in taken]


@cython.final
cdef class Module:
    """Module(generators, ring=None) is a module: one or more square matrices over a field, which act on row vectors.

    >>> cycle, swap = fq.identity(4, 2)[[1, 2, 3, 0]], fq.identity(4, 2)[[1, 0, 2, 3]]
    >>> fq.Module([cycle, swap]).composition_factors()
    [(<module of dimension 1 over GF(2)>, 2), (<module of dimension 2 over GF(2)>, 1)]
    """

    cdef list parts  # the generators' storage
    cdef Scratch array  # their structs, for C
    cdef fqs_mat *c
    cdef size_t count, n
    cdef Ring field
    cdef object __weakref__

    def __cinit__(self, generators, ring=None):
        cdef list items = [generators] if isinstance(generators, Matrix) else list(generators)
        self.parts = operands(items, None if ring is None else as_ring(ring))
        cdef Storage first = self.parts[0]
        self.field, self.count, self.n = first.ring, len(self.parts), first.m.rows
        if not fqs_ring_is_field(self.field.c):
            raise ValueError(f"a module needs a field, and {self.field!r} is none")
        self.array = generator_array(self.parts, self.n)
        self.c = <fqs_mat *>self.array.memory

    @property
    def dimension(self):
        """The number of rows and columns of a generator."""
        return self.n

    @property
    def generators(self):
        """A list of the generators, which are read-only."""
        return [wrap(part, True) for part in self.parts]

    @property
    def ring(self):
        """The field of the entries."""
        return self.field

    def __reduce__(self):
        return Module, (self.generators,)

    def __repr__(self):
        return f"<module of dimension {self.n} over {self.field!r}>"

    cdef double work(self) noexcept:
        return 20 * self.count * elimination_work(self.parts[0])

    cdef int check_partner(self, Module other) except -1:
        if self.count != other.count:
            raise ValueError(f"the modules have {self.count} and {other.count} generators")
        check_ring(other.parts[0], self.field)

    def proper_submodule(self, seed=0):
        """A submodule that is neither zero nor everything, as a `Subspace`, or None if there is none."""
        cdef uint64_t number = seed_number(seed)
        cdef Basis found = no_basis(self.field)
        cdef Call call
        begin(&call, self.field, self.work(), "splitting")
        finish(&call, fqs_module_split(&found.c, NULL, self.c, self.count, number), "splitting")
        return None if found.c == NULL else subspace_with(found)

    def is_irreducible(self, seed=0):
        """Whether the dimension is positive and there is no proper submodule. The seed decides only the time."""
        return self.proper_submodule(seed) is None and self.n > 0

    def composition_factors(self, seed=0):
        """A list of pairs: an irreducible module, and how often it is a factor. They are in ascending order of
        dimension, and no two are isomorphic."""
        cdef uint64_t number = seed_number(seed)
        cdef fqs_composition found
        memset(&found, 0, sizeof(found))
        cdef Call call
        try:
            begin(&call, self.field, self.work(), "composition factors")
            finish(&call, fqs_module_factors(&found, self.c, self.count, number), "composition factors")
            return [(Module(take_matrices(&found.factors[i].generators, self.field)), found.factors[i].multiplicity)
                    for i in range(found.count)]
        finally:
            fqs_composition_clear(&found)

    def homomorphisms(self, Module other not None):
        """A basis of the matrices X with ``g @ X == X @ h`` for each generator g, and its partner h in the other.

        >>> fq.Module([[[1]]], 2).homomorphisms(fq.Module([[[0, 1], [1, 0]]], 2))
        [matrix([[1, 1]], GF(2))]
        """
        self.check_partner(other)
        cdef fqs_mat_list maps
        memset(&maps, 0, sizeof(maps))
        cdef Call call
        try:
            begin(&call, self.field, self.work() + other.work(), "homomorphisms")
            finish(&call, fqs_module_homomorphisms(&maps, self.c, other.c, self.count), "homomorphisms")
            return take_matrices(&maps, self.field)
        finally:
            fqs_mat_list_clear(&maps)

    def isomorphism(self, Module other not None):
        """An invertible homomorphism to the other module, or None. One of the two must be irreducible."""
        self.check_partner(other)
        cdef Storage x = zero(self.field, self.n, other.n)
        cdef c_bool found = False
        cdef Call call
        begin(&call, self.field, self.work(), "isomorphism")
        finish(&call, fqs_module_isomorphism(&found, &x.m, self.c, other.c, self.count), "isomorphism")
        return wrap(x) if found else None

    cdef Subspace submodule_by(self, SubmoduleCall function, str job):
        cdef Basis found = no_basis(self.field)
        cdef Call call
        begin(&call, self.field, self.work(), job)
        finish(&call, function(&found.c, self.c, self.count), job)
        return subspace_with(found)

    def socle(self):
        """The sum of the irreducible submodules, as a `Subspace`."""
        return self.submodule_by(fqs_module_socle, "socle")

    def radical(self):
        """The intersection of the maximal submodules, as a `Subspace`."""
        return self.submodule_by(fqs_module_radical, "radical")

    def submodule(self, Subspace space not None):
        """The module on a subspace that the generators map into itself, in the basis ``space.basis()``."""
        return Module([space.action_on(g, True, False)[0] for g in self.generators])

    def quotient(self, Subspace space not None):
        """The module on the quotient by such a subspace, in the unit vectors of the columns without a pivot."""
        return Module([space.action_on(g, False, True)[1] for g in self.generators])

    def tensor(self, Module other not None):
        """The tensor product, whose generators are `kron` of the two modules'."""
        self.check_partner(other)
        return Module(map(kron, self.generators, other.generators))

    cdef Module transformed(self, SquareCall function, dimension, str job):
        cdef list results = [zero(self.field, size_of(dimension), size_of(dimension)) for _ in self.parts]
        cdef Storage a, b
        cdef Call call
        for a, b in zip(self.parts, results):
            begin(&call, self.field, elimination_work(a) + b.entries(), job)
            finish(&call, function(&b.m, &a.m), job, a)
        return Module([wrap(b) for b in results])

    def dual(self):
        """The dual, whose generators are the transposes of the inverses. A singular generator raises LinAlgError."""
        return self.transformed(fqs_dual, self.n, "dual")

    def exterior_square(self):
        """The exterior square, on the products e_i ^ e_j with i < j, in lexicographic order."""
        return self.transformed(fqs_exterior_square, math.comb(self.n, 2), "exterior square")

    def symmetric_square(self):
        """The quadratic polynomials, on the products e_i e_j with i <= j, in lexicographic order."""
        return self.transformed(fqs_symmetric_square, math.comb(self.n + 1, 2), "symmetric square")
