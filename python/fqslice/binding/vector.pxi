# The Vector class.

cdef str AS_MATRIX = "A[[i]] and fq.matrix([v]) are matrices of one row, and A[:, [j]] is one of one column"


cdef inline Vector wrap_vector(Storage row, bint upright=False):
    global wrapping
    wrapping = True
    cdef Vector made = Vector.__new__(Vector)
    made.storage, made.upright = row, upright
    return made


cdef inline bint is_upright(value) noexcept:
    return type(value) is Vector and (<Vector>value).upright and (<Vector>value).storage.m.cols != 1


@cython.final
@cython.no_gc
cdef class Vector(Entries):
    """Elements in one dimension, made by `vector`, or taken from a matrix as a row or a column. It is immutable.

    >>> v, w = fq.matrix([[2, 1], [1, 1]], 4)
    >>> v + w, v @ w, v[0], len(v)
    (vector([3, 0], GF(4)), 3, 2, 2)
    """

    # Whether it comes from A[:, j] or v.T, which to a user of Sage is a column. That changes no result, but the few
    # calls in which a column would give another result than a row refuse it.
    cdef bint upright

    cdef Entries like(self, Storage storage):
        return wrap_vector(storage, self.upright)

    @property
    def shape(self):
        """The number of entries, in a tuple."""
        return (self.storage.m.cols,)

    @property
    def T(self):
        """The same entries, as in NumPy."""
        return wrap_vector(self.storage, not self.upright)

    def __len__(self):
        return self.storage.m.cols

    def __iter__(self):
        cdef Ring ring = self.storage.ring
        return iter([element_in(ring, number) for number in self.tolist()])

    def __getitem__(self, key):
        return get_from_vector(self, key)

    def __setitem__(self, key, value):
        raise ReadOnly("a vector cannot be changed, and a row or a column is no view: write A[i, j] = x to change "
                       "the matrix, or np.array(v) for a copy that can be written to")

    def __richcmp__(self, other, int relation):
        return compared(self, other, relation)

    def __hash__(self):
        return hash(tuple(self.tolist()))

    cdef Vector same_kind(self, result):
        """Ends an operator such as +=, which gives a new vector, as it gives a new tuple."""
        if not isinstance(result, Entries) or (<Entries>result).storage.m.rows != 1:
            raise ValueError("in place, a vector can only become a vector: write A = v + B, or x = v @ w")
        return wrap_vector((<Entries>result).storage, self.upright)

    def __iadd__(self, other):
        return self.same_kind(self + other)

    def __isub__(self, other):
        return self.same_kind(self - other)

    def __imatmul__(self, other):
        return self.same_kind(self @ other)

    def __pow__(self, exponent, modulus):
        raise TypeError("a vector has no powers: write v.ring.pow(v, k) for those of its entries")

    def __getattr__(self, str name):
        remedy = ""
        if not name.startswith("_"):
            remedy = f": {AS_MATRIX}" if hasattr(Matrix, name) else ": np.array(v) has the elements' numbers"
        raise AttributeError(f"a vector has no attribute {name!r}{remedy}")

    def __repr__(self):
        return _display.vector_as_text(self)

    def __reduce__(self):
        row = wrap(self.storage)
        return operator.getitem, ((row.T, (WHOLE_AXIS, 0)) if self.upright else (row, 0))
