# Comparisons. They are entrywise, and == and != have the truth value of the whole.


@cython.final
@cython.internal
@cython.no_gc
cdef class LazyComparison:
    """What `A == B` gives. It prints and tests as a bool, and becomes an array of them only when it is used as one."""

    cdef Storage a, b  # b is None for data that is not over a's ring
    cdef bint a_is_vector, b_is_vector, equal
    cdef object known

    cdef bint has_column_and_vector(self) noexcept:
        if self.b is None or self.a_is_vector == self.b_is_vector:
            return False
        cdef Storage column = self.b if self.a_is_vector else self.a, row = self.a if self.a_is_vector else self.b
        return column.m.cols == 1 and column.m.rows == row.m.cols != 1

    cdef object array(self):
        if self.known is not None:
            return self.known
        if self.b is None or not fqs_ring_equal(self.a.ring.c, self.b.ring.c):
            raise ValueError(f"only data over {self.a.ring!r} compares entrywise; bool(A == B) compares any data")
        if self.has_column_and_vector():
            raise _ambiguity.row_or_column()
        self.known = _comparison.compare(to_array(self.a, self.a_is_vector), to_array(self.b, self.b_is_vector),
                                         self.equal)
        return self.known

    cdef LazyComparison opposite(self):
        cdef LazyComparison made = LazyComparison.__new__(LazyComparison)
        made.a, made.a_is_vector, made.b, made.b_is_vector = self.a, self.a_is_vector, self.b, self.b_is_vector
        made.equal = not self.equal
        return made

    def __bool__(self):
        cdef Storage b = self.b
        if b is None:
            return not self.equal
        if self.known is not None and self.a.m.rows == b.m.rows and self.a.m.cols == b.m.cols:
            return bool(self.known)  # which may have been written to
        if self.has_column_and_vector():
            b = transposed(b)
        return fqs_mat_equal(&self.a.m, &b.m) == self.equal

    def __repr__(self):
        return repr(bool(self))

    def __reduce__(self):
        if self.b is None:
            return bool, (not self.equal,)
        left = wrap_vector(self.a) if self.a_is_vector else wrap(self.a)
        right = wrap_vector(self.b) if self.b_is_vector else wrap(self.b)
        return operator.eq if self.equal else operator.ne, (left, right)

    def __array__(self, dtype=None, copy=None):
        return np.array(self.array(), dtype) if copy else np.asarray(self.array(), dtype)

    def __getattr__(self, str name):
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self.array(), name)

    def __len__(self):
        return len(self.array())

    def __iter__(self):
        return iter(self.array())

    def __getitem__(self, key):
        return self.array()[key]

    def __setitem__(self, key, value):
        self.array()[key] = value

    def __richcmp__(self, other, int relation):
        if type(other) is bool and relation in (Py_EQ, Py_NE):
            return self if other == (relation == Py_EQ) else self.opposite()
        return PyObject_RichCompare(self.array(), other, relation)

    def __invert__(self):
        return ~self.array()

    def __and__(self, other):
        return self.array() & other

    def __rand__(self, other):
        return other & self.array()

    def __or__(self, other):
        return self.array() | other

    def __ror__(self, other):
        return other | self.array()

    def __xor__(self, other):
        return self.array() ^ other

    def __rxor__(self, other):
        return other ^ self.array()

    def __mul__(self, other):
        return self.array() * other

    def __rmul__(self, other):
        return other * self.array()

    def __add__(self, other):
        raise counting_comparisons()

    def __radd__(self, other):
        raise counting_comparisons()

    def __int__(self):
        raise counting_comparisons()


cdef object counting_comparisons():
    return TypeError("a comparison is no number: write bool(A == B) for the whole, or np.array(A == B) for the entries")


cdef inline object compared(Entries left, right, int relation):
    if relation != Py_EQ and relation != Py_NE:
        return PyObject_RichCompare(compact_array(left), np.asarray(right), relation)
    if type(right) is not Matrix and is_element(right):
        return compared_with_element(left, right, relation == Py_EQ)
    cdef LazyComparison made = LazyComparison.__new__(LazyComparison)
    made.a, made.a_is_vector, made.equal = left.storage, type(left) is Vector, relation == Py_EQ
    if type(right) is Matrix:  # without the cost of a try statement
        made.b = (<Matrix>right).storage
        return made
    try:
        made.b = operand(right, made.a.ring, &made.b_is_vector)
    except TypeError:
        return NotImplemented
    except ValueError as error:
        if isinstance(error, _ambiguity.AmbiguousData):
            raise
    return made


cdef object compared_with_element(Entries left, value, bint equal):
    try:
        element = element_of(value, left.storage.ring)
    except TypeError:
        return NotImplemented
    except ValueError as error:
        has_wrapped = left.ring.degree == 1 and isinstance(error, _ambiguity.AmbiguousData)
        if is_ring_element(value) or has_wrapped or (left.ring.degree > 1 and value < 0):
            raise
        element = None  # no entry equals 0.5, or a number past the last element's
    return _comparison.compare(compact_array(left), element, equal)
