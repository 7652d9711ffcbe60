# The Matrix class. It holds the methods' names and descriptions, and the other files do their work.


cdef bint wrapping = False  # tells the constructor who calls it, in less time than an argument would


cdef inline Matrix wrap(Storage storage, Origin origin=MADE):
    global wrapping
    wrapping = True
    cdef Matrix made = Matrix.__new__(Matrix)
    made.storage = storage
    made.origin = origin
    return made


@cython.final
@cython.no_gc
@cython.freelist(16)
cdef class Matrix:
    """A matrix over a small finite ring, made by `matrix`, `zeros`, `identity`, `random` or `read`.

    >>> A = fq.matrix([[1, 2], [3, 4]], 5)
    >>> A @ A - 2 * A.T
    matrix([[0, 4],
            [1, 4]], GF(5))
    >>> A[1, 0], A @ np.array([1, 1])
    (3, array([3, 2], dtype=uint8))
    """

    cdef Storage storage
    cdef Origin origin
    cdef bint named  # found among a caller's variables, which is slow to search
    cdef object __weakref__

    __array_ufunc__ = None  # so that `ndarray @ A` comes here, and is not computed over the integers
    __hash__ = None

    def __cinit__(self):
        global wrapping
        if not wrapping:
            raise TypeError("a matrix is made by fq.matrix(data, ring)")
        wrapping = False

    @property
    def shape(self):
        """The numbers of rows and of columns."""
        return self.storage.m.rows, self.storage.m.cols

    @property
    def ring(self):
        """The ring of the entries."""
        return self.storage.ring

    def copy(self):
        """A matrix with the same entries, which changes independently."""
        return wrap(self.storage)

    def __copy__(self):
        return self.copy()

    def __deepcopy__(self, memo):
        return self.copy()

    # Its entries, rows and columns.

    @property
    def T(self):
        """The transpose, as a copy."""
        return wrap(transposed(self.storage), PART)

    def __len__(self):
        if passes_for_vector(self):
            _habits.warn(_habits.NO_VECTOR)
        return self.storage.m.rows

    def __iter__(self):
        return rows_of(self)

    def __bool__(self):
        return not fqs_mat_is_zero(&self.storage.m)

    def __eq__(self, other):
        return compared(self.storage, other, True)

    def __ne__(self, other):
        return compared(self.storage, other, False)

    def __contains__(self, item):
        if is_element(item):
            return bool(np.any(self == item))
        for row in self.copy():
            if row == item:
                return True
        return False

    def __getitem__(self, key):
        if self.origin == ROW and indexes_vector(key) and passes_for_vector(self):
            _habits.warn(_habits.NO_VECTOR)
        return get_item(self.storage, key)

    def __setitem__(self, key, value):
        set_item(self, key, value)

    cdef Py_ssize_t line(self, i, int axis) except -1:
        return position_of(i, self.storage.m.cols if axis else self.storage.m.rows, axis)

    def row(self, i):
        """A row as a one-dimensional array, whereas ``A[i]`` is a matrix of one row.

        >>> fq.matrix([[1, 2], [3, 4]], 5).row(1)
        array([3, 4], dtype=uint8)
        """
        cdef size_t top = self.line(i, 0)
        return to_array(block(self.storage, top, 0, 1, self.storage.m.cols), True)

    def col(self, j):
        """A column as a one-dimensional array.

        >>> fq.matrix([[1, 2], [3, 4]], 5).col(1)
        array([2, 4], dtype=uint8)
        """
        cdef size_t left = self.line(j, 1)
        return to_array(block(self.storage, 0, left, self.storage.m.rows, 1), True)

    def row_weights(self):
        """An array with the number of nonzero entries in each row.

        >>> fq.matrix([[1, 0, 2], [0, 0, 0]], 3).row_weights()
        array([2, 0])
        """
        return weights_of(self.storage)

    def col_weights(self):
        """An array with the number of nonzero entries in each column.

        >>> fq.matrix([[1, 0, 2], [1, 0, 0]], 3).col_weights()
        array([2, 0, 1])
        """
        return weights_of(transposed(self.storage))

    def supports(self):
        """For each row, an array with the columns of its nonzero entries.

        >>> fq.matrix([[1, 0, 2], [0, 1, 0]], 3).supports()
        [array([0, 2]), array([1])]
        """
        return supports_of(self.storage)

    def first_nonzero(self, row):
        """The column of a row's first nonzero entry, or None."""
        cdef size_t col = 0, i = self.line(row, 0)
        check(fqs_first_nonzero(&col, &self.storage.m, i), "first entry")
        return col if col < self.storage.m.cols else None

    # Sums, multiples and products.

    def __add__(self, other):
        return wrap(combined(self.storage, summand(other, self), False))

    def __radd__(self, other):
        return self + other

    def __sub__(self, other):
        return wrap(combined(self.storage, summand(other, self), True))

    def __rsub__(self, other):
        return wrap(combined(summand(other, self), self.storage, True))

    def __neg__(self):
        return wrap(scaled(self.storage, fqs_ring_characteristic(self.storage.ring.c) - 1))

    def __pos__(self):
        return self.copy()

    def __mul__(self, k):
        return wrap(scaled(self.storage, multiplier(k, self.storage.ring)))

    def __rmul__(self, k):
        return self * k

    def __matmul__(self, other):
        cdef bint vector = False
        cdef Storage a = self.storage, b = columns_of(other, a.ring, &vector)
        return result_like(other, vector, product(a, b))

    def __rmatmul__(self, other):
        cdef bint vector = False
        cdef Storage b = self.storage, a = operand(other, b.ring, &vector)
        return result_like(other, vector, product(a, b))

    def __pow__(self, exponent, modulus):
        return wrap(power_of(self.storage, index(exponent))) if modulus is None else NotImplemented

    def scale(self, element):
        """Every entry times an element of the ring, whereas ``k * A`` is the sum of k copies.

        >>> A = fq.matrix([[1, 2, 3]], 4)
        >>> A.scale(2), A + A
        (matrix([[2, 3, 1]], GF(4)), matrix([[0, 0, 0]], GF(4)))
        """
        return wrap(scaled(self.storage, element_of(element, self.storage.ring)))

    def hadamard(self, B):
        """The entrywise product with a matrix of the same shape.

        >>> fq.matrix([[1, 2, 3]], 5).hadamard([[2, 2, 2]])
        matrix([[2, 4, 1]], GF(5))
        """
        cdef Storage a = self.storage
        return wrap(entrywise_product(a, operand(B, a.ring)))

    def trace(self):
        """The sum of the diagonal of a square matrix, as an element's number.

        >>> fq.matrix([[3, 1], [0, 4]], 5).trace()
        2
        """
        cdef uint32_t trace = 0
        check(fqs_trace(&trace, &self.storage.m), "trace", self.storage)
        return trace

    def over(self, K):
        """The same matrix over a larger field, or over a subfield that holds its entries. Subfields lie in a field by
        Conway's convention, as in GAP and Sage.

        >>> fq.matrix([[1, 2]], 4).over(16)
        matrix([[1, 6]], GF(16))
        """
        return wrap(over_field(self.storage, as_ring(K)))

    # Elimination and what is built on it.

    def rank(self):
        """The rank, over a field.

        >>> fq.matrix([[1, 2], [2, 1]], 3).rank()
        1
        """
        return rank_of(self.storage)

    def det(self):
        """The determinant, as an element's number.

        >>> fq.matrix([[1, 2], [3, 4]], 7).det()
        5
        """
        return determinant_of(self.storage)

    def inverse(self):
        """The inverse. Raises `numpy.linalg.LinAlgError` if there is none.

        >>> fq.matrix([[3]], fq.Zmod(8)).inverse()
        matrix([[3]], Zmod(8))
        """
        return wrap(inverse_of(self.storage))

    def solve(self, B):
        """An X with ``A @ X == B``, for any shape and rank. Raises `numpy.linalg.LinAlgError` if there is none.
        Over a field, the free variables are zero.

        >>> fq.matrix([[1, 1], [0, 1]], 2).solve([0, 1])
        array([1, 1], dtype=uint8)
        """
        cdef bint vector = False
        cdef Storage a = self.storage, b = columns_of(B, a.ring, &vector)
        return result_like(B, vector, solution(a, b))

    def factorize(self):
        """A `Factorization`, which solves for many right-hand sides without a new elimination for each."""
        return factorization_of(self.storage)

    def rref(self, *, transform=False, ncols=None):
        """The reduced row echelon form R, of the same shape, and the list of its pivot columns.
        With `transform`, also an invertible T with ``T @ A == R``. With `ncols`, the pivots are only among that many
        columns from the left, and the rows are those of the textbook's elimination, as in galois.

        >>> A = fq.matrix([[0, 2, 1], [0, 1, 1]], 3)
        >>> A.rref()
        (matrix([[0, 1, 0],
                [0, 0, 1]], GF(3)), [1, 2])
        >>> A.rref(ncols=2)
        (matrix([[0, 1, 2],
                [0, 0, 2]], GF(3)), [1])
        """
        cdef Storage a = self.storage
        if ncols is not None and not 0 <= index(ncols) <= a.m.cols:
            raise ValueError(f"ncols must be from 0 to {a.m.cols} for {a.describe()}, not {ncols}")
        cdef size_t cols = a.m.cols if ncols is None else index(ncols)
        return limited_transform(a, cols) if transform and cols < a.m.cols else echelon_form(a, cols, transform)

    def semi_echelon(self):
        """The semi-echelon form of the MeatAxe and GAP, of the same shape, and the list of its rows' pivot columns.
        Each row is reduced by the earlier ones only, and scaled to start with a 1. The zero rows come last.

        >>> fq.matrix([[0, 2, 1], [0, 1, 2], [1, 1, 1]], 3).semi_echelon()
        (matrix([[0, 1, 2],
                [1, 0, 2],
                [0, 0, 0]], GF(3)), [1, 0])
        """
        return semi_echelon_form(self.storage)

    def pivot_rows(self):
        """The list of the rows that are no combination of earlier ones.

        >>> fq.matrix([[0, 0], [1, 2], [2, 1], [0, 1]], 3).pivot_rows()
        [1, 3]
        """
        return pivot_rows_of(self.storage)

    def pluq(self):
        """Permutations P and Q, and triangles L and U with the rank between them, whose product is the matrix.

        >>> A = fq.random(4, 6, 5)
        >>> P, L, U, Q = A.pluq()
        >>> P @ L @ U @ Q == A
        True
        """
        return pluq_of(self.storage)

    def row_space(self):
        """The `Subspace` that the rows span.

        >>> fq.matrix([[1, 1, 0], [1, 1, 0]], 2).row_space()
        <subspace of dimension 1 in GF(2)^3>
        """
        space = Subspace(self.shape[1], self.ring)
        space.insert(self)
        return space

    def howell_form(self):
        """The nonzero rows of the Howell form, which depends only on the rows' span. Over a field, those of `rref`.

        >>> fq.matrix([[2, 1]], fq.Zmod(4)).howell_form()
        matrix([[2, 1],
                [0, 2]], Zmod(4))
        """
        return wrap(howell_form_of(self.storage))

    def null_space(self):
        """A basis of the rows x with ``A @ x == 0``, in reduced echelon form. Over Z/2^k, generators in Howell form.

        >>> fq.matrix([[1, 1, 0], [0, 1, 1]], 2).null_space()
        matrix([[1, 1, 1]], GF(2))
        >>> fq.matrix([[2]], fq.Zmod(8)).null_space()
        matrix([[4]], Zmod(8))
        """
        return wrap(null_space_of(self.storage))

    def left_null_space(self):
        """As `null_space`, for the rows x with ``x @ A == 0``.

        >>> fq.matrix([[1], [1]], 3).left_null_space()
        matrix([[1, 2]], GF(3))
        """
        return wrap(null_space_of(transposed(self.storage)))

    # Its polynomials, and what their factors tell.

    def charpoly(self):
        """The characteristic polynomial, as an array of elements with the constant term first.

        >>> fq.identity(2, 7).charpoly()
        array([1, 5, 1], dtype=uint8)
        """
        return polynomial_of(self.storage, False)

    def minpoly(self):
        """The minimal polynomial, likewise.

        >>> fq.identity(2, 7).minpoly()
        array([6, 1], dtype=uint8)
        """
        return polynomial_of(self.storage, True)

    def evaluate(self, coefficients):
        """The polynomial with these coefficients, the constant term first, at this matrix.

        >>> A = fq.random(5, 5, 9)
        >>> A.evaluate(A.minpoly()) == 0 * A
        True
        """
        return wrap(value_at(self.storage, coefficients))

    def multiplicative_order(self):
        """The least k > 0 for which ``A ** k`` is the identity. It needs python-flint. Raises `OrderError` if a number
        resists factoring, and `numpy.linalg.LinAlgError` if the matrix is singular.

        >>> fq.matrix([[0, 1], [1, 1]], 2).multiplicative_order()
        3
        """
        from ._spectrum import multiplicative_order
        return multiplicative_order(self.copy())

    def eigenspaces(self, *, left=False):
        """A list with a pair for each eigenvalue in the field, in ascending order: its number, and a basis of the rows
        x with ``A @ x`` equal to that multiple of x. With `left`, it is ``x @ A``, as in GAP. It needs python-flint.

        >>> fq.matrix([[2, 1], [0, 3]], 5).eigenspaces()
        [(2, matrix([[1, 0]], GF(5))), (3, matrix([[1, 1]], GF(5)))]
        """
        from ._spectrum import eigenspaces
        return eigenspaces(self.T if left else self.copy())

    # The changes in place.

    cdef Storage writable(self):
        """The storage, unshared. The caller must write before it next runs Python code or releases the GIL."""
        cdef Storage own
        check_change_is_kept(self)
        if Py_REFCNT(<PyObject *>self.storage) > 1:
            own = zero(self.storage.ring, self.storage.m.rows, self.storage.m.cols)
            paste(own, 0, 0, self.storage)
            self.storage = own
        return self.storage

    def swap_rows(self, i, j):
        """Swaps two rows, in place."""
        cdef size_t x = self.line(i, 0), y = self.line(j, 0)
        check(fqs_swap_rows(&self.writable().m, x, y), "swap")

    def swap_cols(self, i, j):
        """Swaps two columns, in place."""
        cdef size_t x = self.line(i, 1), y = self.line(j, 1)
        check(fqs_swap_cols(&self.writable().m, x, y), "swap")

    def scale_row(self, row, element):
        """Multiplies a row by an element, in place."""
        cdef size_t x = self.line(row, 0), scalar = element_of(element, self.storage.ring)
        check(fqs_scale_row(&self.writable().m, x, scalar), "multiple")

    def scale_col(self, col, element):
        """Multiplies a column by an element, in place."""
        cdef size_t x = self.line(col, 1), scalar = element_of(element, self.storage.ring)
        check(fqs_scale_col(&self.writable().m, x, scalar), "multiple")

    def add_row_multiple(self, to, source, element=1):
        """Adds an element times the source row to another, in place."""
        cdef size_t x = self.line(to, 0), y = self.line(source, 0), scalar = element_of(element, self.storage.ring)
        check(fqs_add_row_multiple(&self.writable().m, x, y, scalar), "multiple")

    def add_col_multiple(self, to, source, element=1):
        """Adds an element times the source column to another, in place."""
        cdef size_t x = self.line(to, 1), y = self.line(source, 1), scalar = element_of(element, self.storage.ring)
        check(fqs_add_col_multiple(&self.writable().m, x, y, scalar), "multiple")

    def pivot(self, row, col):
        """Makes an entry 1 and clears the rest of its column with that row, in place. The entry must be a unit.

        >>> A = fq.matrix([[2, 1], [1, 1]], 3)
        >>> A.pivot(0, 0)
        >>> A.tolist()
        [[1, 2], [0, 2]]
        """
        cdef size_t i = self.line(row, 0), j = self.line(col, 1)
        check(fqs_pivot(&self.writable().m, i, j), "pivot")

    # Showing it, and handing it to files and to other libraries.

    def __repr__(self):
        return _display.as_text(self.copy())

    def _repr_html_(self):
        return _display.as_html(self.copy())

    def __reduce__(self):
        stream = io.BytesIO()
        write_stream(self, stream.write, "fqs")
        return unpickle, (stream.getvalue(),)

    def __array__(self, dtype=None, copy=None):
        if copy is False:
            raise ValueError("entries are stored as bit planes, so an array of them is always a copy")
        if caller_is_sparse_product():
            return np.array(None)
        return to_array(self.storage) if dtype is None else _arrays.cast(to_array(self.storage), dtype)

    def __array_function__(self, function, types, args, kwargs):
        from ._numpy_functions import call
        return call(function, args, kwargs)

    def tolist(self):
        """The entries as nested lists."""
        return to_array(self.storage).tolist()

    def to_packbits(self, bitorder="big"):
        """The rows of a matrix over GF(2) as bytes, as ``np.packbits(entries, axis=1, bitorder=bitorder)`` gives them.

        >>> fq.matrix([[1, 0, 1]], 2).to_packbits("little")
        array([[5]], dtype=uint8)
        """
        if self.storage.ring.order != 2:
            raise ValueError(f"only entries over GF(2) are bits, and this is over {self.storage.ring!r}")
        return packed_planes(self, bitorder)[0]

    def to_galois(self):
        """The same matrix as a galois array, with the same modulus."""
        from ._galois import to_galois
        return to_galois(self)

    def to_sage(self):
        """The same matrix in Sage, over the very parent that it came from, if it came from Sage."""
        from ._sage import to_sage
        return to_sage(self)

    def to_scipy(self, kind="csr_array"):
        """The elements' numbers in the class of `scipy.sparse` that has this name. ldpc needs a "csr_matrix".

        >>> fq.identity(3, 2).to_scipy().nnz
        3
        """
        from ._sparse import to_scipy
        return to_scipy(self, kind)

    def write(self, path_or_file, format=None):
        """Writes a file, compressed if its name ends in .gz. A failure leaves an existing file as it was.

        The format is the one named, or that of the extension, or else the MeatAxe's, or "mtx-numbers" for the rings
        that the MeatAxe lacks. Over an extension field, Matrix Market needs "mtx-numbers" or "mtx-exponents".

        >>> fq.identity(2, 3).write(sys.stdout, "csv")
        1,0
        0,1
        """
        from ._writing import write
        write(self, path_or_file, format)
