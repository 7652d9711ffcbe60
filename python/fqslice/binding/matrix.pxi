# The Matrix class.


cdef inline Matrix wrap(Storage storage):
    cdef Matrix made = Matrix.__new__(Matrix, PRIVATE)
    made.storage = storage
    return made


cdef Storage operand(data, Ring ring, bint *vector=NULL):
    """Any data as a matrix over the ring, where a vector is a row. A Matrix keeps its own ring."""
    if type(data) is Matrix:
        return (<Matrix>data).storage
    if type(data) is ndarray and ring is not None:
        if vector != NULL:
            vector[0] = data.ndim == 1
        return from_array(data, ring)
    from ._sources import convert
    converted, is_vector = convert(data, ring)
    if vector != NULL:
        vector[0] = is_vector
    return (<Matrix?>converted).storage


cdef uint32_t element_of(value, Ring ring) except? 0:
    if type(value) is not int:
        from ._sources import element_number
        value = element_number(value, ring)
    return ring.element(value)


cdef object vector_like(model, Storage a):
    """A row or a column as a one-dimensional array, which is galois's if the model is."""
    entries = to_array(a, True)
    if type(model) is ndarray:
        return entries
    from ._galois import is_array
    return type(model)(entries) if is_array(model) else entries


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
    cdef object __weakref__

    __array_ufunc__ = None  # so that `ndarray @ A` comes here, and is not computed over the integers
    __hash__ = None

    def __cinit__(self, key=None, *more):
        if key is not PRIVATE:
            raise TypeError("a matrix is made by fq.matrix(data, ring)")

    cdef Storage writable(self):
        """The storage, unshared. The caller must write before it next runs Python code or releases the GIL."""
        cdef Storage own
        if Py_REFCNT(<PyObject *>self.storage) > 1:
            own = zero(self.storage.ring, self.storage.m.rows, self.storage.m.cols)
            paste(own, 0, 0, self.storage)
            self.storage = own
        return self.storage

    @property
    def shape(self):
        """The numbers of rows and of columns."""
        return self.storage.m.rows, self.storage.m.cols

    @property
    def ring(self):
        """The ring of the entries."""
        return self.storage.ring

    @property
    def T(self):
        """The transpose, as a copy."""
        return wrap(transposed(self.storage))

    def copy(self):
        """A matrix with the same entries, which changes independently."""
        return wrap(self.storage)

    def __copy__(self):
        return self.copy()

    def __deepcopy__(self, memo):
        return self.copy()

    def __reduce__(self):
        stream = io.BytesIO()
        write_stream(self, stream.write, "fqs")
        return unpickle, (stream.getvalue(),)

    def __repr__(self):
        return _arrays.describe(self)

    def __len__(self):
        return self.storage.m.rows

    def __iter__(self):
        return (self[i] for i in range(len(self)))

    def __bool__(self):
        return not fqs_mat_is_zero(&self.storage.m)

    def __eq__(self, other):
        cdef Storage a = self.storage, b
        try:
            b = operand(other, a.ring)
        except (TypeError, ValueError):
            return NotImplemented
        return fqs_mat_equal(&a.m, &b.m)

    def __getitem__(self, key):
        cdef Storage a = self.storage
        if names_entry(key):
            return entry(a, key[0], key[1])
        if _indexing.is_full_mask(key, self.shape):
            return wrap(from_array(to_array(a)[np.asarray(key)], a.ring))
        selection = _indexing.select(key, self.shape)
        if selection.shape == ():
            return entry(a, selection.rows[0], selection.cols[0])
        return wrap(taken(a, selection.rows, selection.cols))

    def __setitem__(self, key, value):
        cdef Ring ring = self.storage.ring
        cdef size_t i, j
        cdef uint32_t element
        if names_entry(key) and type(value) is int:
            i, j = position(key[0], self.storage.m.rows, 0), position(key[1], self.storage.m.cols, 1)
            element = ring.element(value)
            check(fqs_mat_set(&self.writable().m, i, j, element), "assignment")
        elif _indexing.is_full_mask(key, self.shape):
            mask = np.array(key)
            entries = to_array(self.storage)
            entries[mask] = to_array(fitted(value, ring, _indexing.select(0, (1, int(mask.sum())))), True)
            self.storage = from_array(entries, ring)
        else:
            selection = _indexing.select(key, self.shape)
            put(self, selection.rows, selection.cols, fitted(value, ring, selection))

    def __add__(self, other):
        return wrap(combined(self.storage, operand(other, self.storage.ring), False))

    def __radd__(self, other):
        return self + other

    def __sub__(self, other):
        return wrap(combined(self.storage, operand(other, self.storage.ring), True))

    def __rsub__(self, other):
        return wrap(combined(operand(other, self.storage.ring), self.storage, True))

    def __neg__(self):
        return self * -1

    def __pos__(self):
        return self.copy()

    def __mul__(self, k):
        if type(k) is not int:
            from ._sources import is_foreign_element
            if is_foreign_element(k):
                return self.scale(k)
            if not _arrays.is_scalar(k):
                raise TypeError("* takes an integer multiple; the matrix product is A @ B")
        return wrap(scaled(self.storage, index(k) % self.storage.ring.characteristic))

    def __rmul__(self, k):
        return self * k

    def __matmul__(self, other):
        cdef bint vector = False
        cdef Storage a = self.storage, b = operand(other, a.ring, &vector)
        return vector_like(other, product(a, transposed(b))) if vector else wrap(product(a, b))

    def __rmatmul__(self, other):
        cdef bint vector = False
        cdef Storage b = self.storage, c = product(operand(other, b.ring, &vector), b)
        return vector_like(other, c) if vector else wrap(c)

    def __pow__(self, exponent, modulus):
        return wrap(power_of(self.storage, index(exponent))) if modulus is None else NotImplemented

    def scale(self, element):
        """Every entry times an element of the ring, whereas ``k * A`` is the sum of k copies.

        >>> A = fq.matrix([[1, 2, 3]], 4)
        >>> A.scale(2), 2 * A
        (matrix([[2, 3, 1]], GF(4)), matrix([[0, 0, 0]], GF(4)))
        """
        return wrap(scaled(self.storage, element_of(element, self.storage.ring)))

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
        cdef Storage a = self.storage, b = operand(B, a.ring, &vector)
        return vector_like(B, solution(a, transposed(b))) if vector else wrap(solution(a, b))

    def rref(self, *, transform=False):
        """The reduced row echelon form R, of the same shape, and the list of its pivot columns.
        With `transform`, also an invertible T with ``T @ A == R``.

        >>> fq.matrix([[0, 2, 1], [0, 1, 2]], 3).rref()
        (matrix([[0, 1, 2],
                [0, 0, 0]], GF(3)), [1])
        """
        return echelon_form(self.storage, transform)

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
        return factors_of(self.storage)

    def row_space(self):
        """The `Subspace` that the rows span.

        >>> fq.matrix([[1, 1, 0], [1, 1, 0]], 2).row_space()
        <subspace of dimension 1 in GF(2)^3>
        """
        space = Subspace(self.shape[1], self.ring)
        space.insert(self)
        return space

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

    def row_weights(self):
        """An array with the number of nonzero entries in each row.

        >>> fq.matrix([[1, 0, 2], [0, 0, 0]], 3).row_weights()
        array([2, 0])
        """
        cdef Storage a = self.storage
        weights = empty_array(a.m.rows, np.intp)
        cdef Buffer buffer = buffer_of(weights, PyBUF_WRITABLE)
        cdef Call call
        begin(&call, a.ring, a.entries())
        finish(&call, fqs_row_weights(<size_t *>buffer.view.buf, &a.m), "weights", a)
        return weights

    def first_nonzero(self, row):
        """The column of a row's first nonzero entry, or None."""
        cdef size_t col = 0, i = self.line(row, 0)
        check(fqs_first_nonzero(&col, &self.storage.m, i), "first entry")
        return col if col < self.storage.m.cols else None

    cdef size_t line(self, i, int axis) except? 0:
        i = index(i)
        return position(i if is_small(i) else PY_SSIZE_T_MAX, self.storage.m.cols if axis else self.storage.m.rows, axis)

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

    def __array__(self, dtype=None, copy=None):
        if copy is False:
            raise ValueError("entries are stored as bit planes, so an array of them is always a copy")
        return _arrays.cast(to_array(self.storage), dtype)

    def __array_function__(self, function, types, args, kwargs):
        return _arrays.numpy_function(function, args, kwargs, Matrix)

    def tolist(self):
        """The entries as nested lists."""
        return to_array(self.storage).tolist()

    def to_galois(self):
        """The same matrix as a galois array, with the same modulus."""
        from ._galois import to_galois
        return to_galois(self)

    def to_sage(self):
        """The same matrix in Sage, over the very parent that it came from, if it came from Sage."""
        from ._sage import to_sage
        return to_sage(self)

    def to_scipy(self):
        """The elements' numbers as a `scipy.sparse.csr_array`.

        >>> fq.identity(3, 2).to_scipy().nnz
        3
        """
        from ._sparse import to_scipy
        return to_scipy(self)

    def write(self, path_or_file, format=None):
        """Writes a file, compressed if its name ends in .gz. A failure leaves an existing file as it was.

        The format is the one named, or that of the extension, or else the MeatAxe's, or Matrix Market for the rings
        that the MeatAxe lacks.

        >>> fq.identity(2, 3).write(sys.stdout, "csv")
        1,0
        0,1
        """
        from ._files import write
        write(self, path_or_file, format)
