# What elements, vectors and matrices have in common: they compute in their ring, and never as integers.

cdef bint wrapping = False  # tells the constructor who calls it, in less time than an argument would


cdef object not_in_a_ring(str symbol):
    return TypeError(f"{symbol} has no meaning in the ring here: write int(x) for an element's number, "
                     "or np.array(A) for the numbers in a vector or a matrix")


@cython.no_gc
cdef class Value:
    __array_ufunc__ = None  # so that `ndarray @ A` comes to us, and is not computed over the integers

    def __cinit__(self):
        global wrapping
        if not wrapping:
            raise TypeError("write fq.matrix(data, ring), fq.vector(data, ring), or ring(number) for an element")
        wrapping = False

    def __array_function__(self, function, types, args, kwargs):
        from ._numpy_functions import call
        return call(function, args, kwargs)

    def __and__(self, other):
        raise not_in_a_ring("&")

    def __rand__(self, other):
        raise not_in_a_ring("&")

    def __or__(self, other):
        raise not_in_a_ring("|")

    def __ror__(self, other):
        raise not_in_a_ring("|")

    def __xor__(self, other):
        if self.ring.characteristic != 2:
            raise not_in_a_ring("^")
        return self + other

    def __rxor__(self, other):
        return self ^ other

    def __mod__(self, modulus):
        if self.ring.degree > 1 or not is_index(modulus) or modulus != self.ring.order:
            raise not_in_a_ring("%")
        return +self

    def __floordiv__(self, other):
        raise not_in_a_ring("//")

    def __divmod__(self, other):
        raise not_in_a_ring("divmod")

    def __lshift__(self, other):
        raise not_in_a_ring("<<")

    def __rshift__(self, other):
        raise not_in_a_ring(">>")

    def __invert__(self):
        raise not_in_a_ring("~")

    def __abs__(self):
        raise not_in_a_ring("abs")
