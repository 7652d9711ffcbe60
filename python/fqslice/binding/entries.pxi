# What vectors and matrices have in common. A vector's storage is one row.


@cython.no_gc
cdef class Entries(Value):
    cdef Storage storage
    cdef object __weakref__

    cdef Entries like(self, Storage storage):
        """Other entries, in the same kind of object."""
        raise NotImplementedError

    @property
    def ring(self):
        """The ring of the entries."""
        return self.storage.ring

    @property
    def ndim(self):
        """1 for a vector, and 2 for a matrix."""
        return len(self.shape)

    @property
    def size(self):
        """The number of entries."""
        return math.prod(self.shape)

    @property
    def dtype(self):
        """The type that ``np.asarray`` gives: int64, or in characteristic 2^k the least unsigned type that fits."""
        return given_dtype(self.storage.ring)

    def copy(self):
        """The same entries. A matrix's copy can be written to, and changes independently."""
        return self.like(self.storage)

    def __copy__(self):
        return self.copy()

    def __deepcopy__(self, memo):
        return self.copy()

    # What it holds.

    def __contains__(self, item):
        return bool(np.any(self == item)) if is_element(item) else item in iter(self.copy())

    def __bool__(self):
        return not fqs_mat_is_zero(&self.storage.m)

    def any(self, axis=None, **options):
        """Whether any entry is nonzero, as ``np.any`` tells."""
        return np.any(self, axis, **options)

    def all(self, axis=None, **options):
        """Whether every entry is nonzero, as ``np.all`` tells."""
        return np.all(self, axis, **options)

    def nonzero(self):
        """Where the nonzero entries are, as ``np.nonzero`` tells."""
        return np.nonzero(self)

    def sum(self, axis=None, **options):
        """The number of ones over GF(2), as an integer. Over any other ring a sum counts nothing, and is refused.

        >>> fq.matrix([[1, 0, 1], [0, 0, 1]], 2).sum(axis=1).tolist()
        [2, 1]
        """
        return np.sum(self, axis, **options)

    # Sums, multiples and products.

    def __add__(self, other):
        return entrywise(self, summand(other, self), sum_of)

    def __radd__(self, other):
        return self + other

    def __sub__(self, other):
        return entrywise(self, summand(other, self), difference)

    def __rsub__(self, other):
        return -self + other

    def __neg__(self):
        return self.like(scaled(self.storage, fqs_ring_characteristic(self.storage.ring.c) - 1))

    def __pos__(self):
        return self.copy()

    def __mul__(self, k):
        return self.like(scaled(self.storage, multiplier(k, self.storage.ring)))

    def __rmul__(self, k):
        return self * k

    def __truediv__(self, k):
        return self.scale(self.storage.ring.inverse(multiplier(k, self.storage.ring)))

    def __matmul__(self, other):
        return multiplied(self, other, self.storage.ring)

    def __rmatmul__(self, other):
        return multiplied(other, self, self.storage.ring)

    def scale(self, element):
        """Every entry times an element of the ring, which may be given by its number.

        >>> fq.matrix([[1, 2, 3]], 4).scale(2)
        matrix([[2, 3, 1]], GF(4))
        """
        return self.like(scaled(self.storage, element_of(element, self.storage.ring)))

    def hadamard(self, B):
        """The entrywise product.

        >>> fq.matrix([[1, 2, 3]], 5).hadamard([[2, 2, 2]])
        matrix([[2, 4, 1]], GF(5))
        """
        return entrywise(self, B, entrywise_product)

    def over(self, K):
        """The same entries over a larger field, or over a subfield that holds them. Subfields lie in a field by
        Conway's convention, as in GAP and Sage.

        >>> fq.matrix([[1, 2]], 4).over(16)
        matrix([[1, 6]], GF(16))
        """
        return self.like(over_field(self.storage, as_ring(K)))

    # Handing it to files and to other libraries.

    def __array__(self, dtype=None, copy=None):
        if copy is False:
            raise ValueError("entries are stored as bit planes, so an array of them is always a copy")
        if caller_is_sparse_product():
            return np.array(None)
        array = self.astype(self.dtype if dtype is None else dtype)
        if not copy and array.dtype == self.dtype:  # here NumPy would give a view
            array.setflags(write=False)
        return array

    def astype(self, dtype):
        """The elements' numbers as a new array of this type."""
        return _arrays.cast(compact_array(self), dtype)

    def tolist(self):
        """The elements' numbers as a list, or for a matrix as a list of rows."""
        return compact_array(self).tolist()

    def to_packbits(self, bitorder="big"):
        """Entries over GF(2) as bytes, as ``np.packbits(entries, axis=-1, bitorder=bitorder)`` gives them.

        >>> fq.matrix([[1, 0, 1]], 2).to_packbits("little")
        array([[5]], dtype=uint8)
        """
        if self.storage.ring.order != 2:
            raise ValueError(f"only entries over GF(2) are bits, and this is over {self.storage.ring!r}")
        rows = packed_planes(self, bitorder)[0]
        return rows[0] if type(self) is Vector else rows

    def to_galois(self):
        """The same entries as a galois array, with the same modulus."""
        from ._galois import to_galois
        return to_galois(self)

    def to_sage(self):
        """The same matrix or vector in Sage, over the very parent that it came from, if it came from Sage."""
        from ._sage import to_sage
        converted = to_sage(wrap(self.storage))
        return converted.row(0) if type(self) is Vector else converted

    def to_scipy(self, kind="csr_array"):
        """The elements' numbers in the class of `scipy.sparse` that has this name. ldpc needs a "csr_matrix".
        A vector becomes a row.

        >>> fq.identity(3, 2).to_scipy().nnz
        3
        """
        from ._sparse import to_scipy
        return to_scipy(matrix(self), kind)

    def write(self, path_or_file, format=None):
        """Writes a file, compressed if its name ends in .gz. A failure leaves an existing file as it was.

        The format is the one named, or that of the extension, or else the MeatAxe's, or "mtx-numbers" for the rings
        that the MeatAxe lacks. Over an extension field, Matrix Market needs "mtx-numbers" or "mtx-exponents".
        A vector becomes a row.

        >>> fq.identity(2, 3).write(sys.stdout, "csv")
        1,0
        0,1
        """
        from ._writing import write
        write(matrix(self), path_or_file, format)


cdef extern from "Python.h":
    void *PyEval_GetFrame()


cdef bint caller_is_sparse_product() except -1:
    """SciPy's `sparse @ A` leaves the product to A only if NumPy takes A for a single object."""
    if PyEval_GetFrame() == NULL:
        return False
    caller = <object>PyEval_GetFrame()
    name = caller.f_code.co_name
    return name in ("_matmul_dispatch", "_mul_dispatch") and caller.f_globals.get("__package__") == "scipy.sparse"
