# The Element class, for extension fields. In any other ring, arithmetic on plain integers is right.


cdef inline object element_in(Ring ring, uint32_t number):
    global wrapping
    if fqs_ring_degree(ring.c) == 1:
        return number
    wrapping = True
    cdef Element made = Element.__new__(Element)
    made.field, made.number = ring, number
    return made


cdef inline int check_scalar(value) except -1:
    if not is_element(value):
        raise TypeError(f"an element x does not compute with {type(value).__name__}: write x.to_galois(), "
                        "x.to_sage() or int(x), or make the data ours with fq.vector or fq.matrix")


@cython.final
@cython.no_gc
cdef class Element(Value):
    """An element of an extension field, such as an entry or a determinant. A ring makes one from its number.

    It computes in the field, but it equals its number, prints as it, and converts to it with `int`.

    >>> x = fq.GF(4)(2)
    >>> x + x, x * x, 1 / x, x == 2
    (0, 3, 3, True)
    """

    cdef Ring field
    cdef uint32_t number

    @property
    def ring(self):
        """The field."""
        return self.field

    def __index__(self):
        return self.number

    def __int__(self):
        return self.number

    def __bool__(self):
        return self.number != 0

    def __hash__(self):
        return self.number

    def __richcmp__(self, other, int relation):
        if isinstance(other, Entries):
            return NotImplemented
        if type(other) is Element:
            other = (<Element>other).number
        elif is_index(other):
            if other < 0 and relation in (Py_EQ, Py_NE):  # it could mean an element's negative
                raise _ambiguity.out_of_range(self.field.order)
        elif is_ring_element(other):
            other = element_of(other, self.field)
        return PyObject_RichCompare(self.number, other, relation)

    def __add__(self, other):
        if isinstance(other, Entries):
            return NotImplemented
        check_scalar(other)
        return self.field.add(self, other)

    def __radd__(self, other):
        return self + other

    def __sub__(self, other):
        if isinstance(other, Entries):
            return NotImplemented
        check_scalar(other)
        return self.field.sub(self, other)

    def __rsub__(self, other):
        return -self + other

    def __neg__(self):
        return self.field.sub(0, self)

    def __pos__(self):
        return self

    def __mul__(self, other):
        if isinstance(other, Entries):
            return NotImplemented
        check_scalar(other)
        return self.field.mul(self, multiplier(other, self.field))

    def __rmul__(self, other):
        return self * other

    def __truediv__(self, other):
        check_scalar(other)
        return self.field.mul(self, self.field.inverse(multiplier(other, self.field)))

    def __rtruediv__(self, other):
        return self.field.inverse(self) * other

    def __pow__(self, exponent, modulus):
        if modulus is not None or not is_index(exponent):
            raise not_in_a_ring("this power")
        return self.field.pow(self, exponent)

    def __repr__(self):
        return repr(self.number)

    def __format__(self, specification):
        return format(self.number, specification)

    def __reduce__(self):
        return self.field, (self.number,)

    def __array__(self, dtype=None, copy=None):
        return np.array(self.number, dtype)

    def to_galois(self):
        """The same element in galois."""
        return vector([self]).to_galois()[0]

    def to_sage(self):
        """The same element in Sage."""
        from ._sage import element_to_sage
        return element_to_sage(self)
