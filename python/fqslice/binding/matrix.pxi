# The Matrix class. It holds the methods' names and descriptions, and the other files do their work.


cdef inline Matrix wrap(Storage storage, bint read_only=False):
    global wrapping
    wrapping = True
    cdef Matrix made = Matrix.__new__(Matrix)
    made.storage, made.read_only = storage, read_only
    return made


@cython.final
@cython.internal
@cython.no_gc
cdef class Rows:
    cdef Matrix source
    cdef size_t done

    def __iter__(self):
        return self

    def __next__(self):
        cdef Storage a = self.source.storage
        cdef size_t i = self.done
        if i >= a.m.rows:
            raise StopIteration
        self.done += 1
        return wrap_vector(block(a, i, 0, 1, a.m.cols))


@cython.final
@cython.no_gc
cdef class Matrix(Entries):
    """A matrix over a small finite ring, made by `matrix`, `zeros`, `identity`, `random` or `read`.

    >>> A = fq.matrix([[1, 2], [3, 4]], 5)
    >>> A @ A - 2 * A.T
    matrix([[0, 4],
            [1, 4]], GF(5))
    >>> A[1, 0], A[1], A @ np.array([1, 1])
    (3, vector([3, 4], GF(5)), array([3, 2]))
    """

    cdef bint read_only  # a part that NumPy would give as a view, so that a write would seem to reach the whole

    __hash__ = None

    cdef Entries like(self, Storage storage):
        return wrap(storage)

    @property
    def shape(self):
        """The numbers of rows and of columns."""
        return self.storage.m.rows, self.storage.m.cols

    # Its entries, rows and columns.

    @property
    def T(self):
        """The transpose, as a read-only copy."""
        return wrap(transposed(self.storage), True)

    def __len__(self):
        return self.storage.m.rows

    def __iter__(self):
        cdef Rows rows = Rows.__new__(Rows)
        rows.source = self
        return rows

    def __richcmp__(self, other, int relation):
        return compared(self, other, relation)

    def __getitem__(self, key):
        return get_item(self.storage, key)

    def __setitem__(self, key, value):
        set_item(self, key, value)

    cdef Py_ssize_t line(self, i, int axis) except -1:
        return position_of(i, self.storage.m.cols if axis else self.storage.m.rows, axis)

    def row(self, i):
        """A row as a `Vector`.

        >>> fq.matrix([[1, 2], [3, 4]], 5).row(1)
        vector([3, 4], GF(5))
        """
        cdef size_t top = self.line(i, 0)
        return wrap_vector(block(self.storage, top, 0, 1, self.storage.m.cols))

    def col(self, j):
        """A column as a `Vector`.

        >>> fq.matrix([[1, 2], [3, 4]], 5).col(1)
        vector([2, 4], GF(5))
        """
        cdef size_t left = self.line(j, 1)
        return wrap_vector(transposed(block(self.storage, 0, left, self.storage.m.rows, 1)))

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

    # Arithmetic that a vector lacks.

    def __pow__(self, exponent, modulus):
        return wrap(power_of(self.storage, index(exponent))) if modulus is None else NotImplemented

    def trace(self):
        """The sum of the diagonal of a square matrix.

        >>> fq.matrix([[3, 1], [0, 4]], 5).trace()
        2
        """
        cdef uint32_t trace = 0
        check(fqs_trace(&trace, &self.storage.m), "trace", self.storage)
        return element_in(self.storage.ring, trace)

    # Elimination and what is built on it.

    def rank(self):
        """The rank, over a field.

        >>> fq.matrix([[1, 2], [2, 1]], 3).rank()
        1
        """
        return rank_of(self.storage)

    def det(self):
        """The determinant.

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
        vector([1, 1], GF(2))
        """
        cdef bint is_vector = False
        cdef Storage a = self.storage, b = operand(B, a.ring, &is_vector)
        return column_like(B, solution(a, transposed(b))) if is_vector else wrap(solution(a, b))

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
        """The characteristic polynomial, as a `Vector` with the constant term first.

        >>> fq.identity(2, 7).charpoly()
        vector([1, 5, 1], GF(7))
        """
        return polynomial_of(self.storage, False)

    def minpoly(self):
        """The minimal polynomial, likewise.

        >>> fq.identity(2, 7).minpoly()
        vector([6, 1], GF(7))
        """
        return polynomial_of(self.storage, True)

    def evaluate(self, coefficients):
        """A polynomial at this matrix: one of galois's or Sage's, or its coefficients with the constant term first.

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
        """A list with a pair for each eigenvalue in the field, in ascending order: the value, and a basis of the rows
        x with ``A @ x`` equal to that multiple of x. With `left`, it is ``x @ A``, as in GAP. It needs python-flint.

        >>> fq.matrix([[2, 1], [0, 3]], 5).eigenspaces()
        [(2, matrix([[1, 0]], GF(5))), (3, matrix([[1, 1]], GF(5)))]
        """
        from ._spectrum import eigenspaces
        return eigenspaces(self.T if left else self.copy())

    # The changes in place.

    cdef inline int check_writable(self) except -1:
        if self.read_only:
            raise ReadOnly("a slice, a transpose or a module's generator is read-only, since it is no view: write "
                           "A[i, j] = x to change the matrix itself, or take the part's .copy()")

    cdef Matrix become(self, result):
        """Ends an operator such as +=. A read-only part gives a new one, which `A[:2] += B` then assigns to A."""
        if type(result) is not Matrix or result.shape != self.shape:
            raise ValueError("a matrix cannot change its shape in place: write A = A @ B")
        if self.read_only:
            return wrap((<Matrix>result).storage, True)
        self.storage = (<Matrix>result).storage
        return self

    def __iadd__(self, other):
        return self.become(self + other)

    def __isub__(self, other):
        return self.become(self - other)

    def __ixor__(self, other):
        return self.become(self ^ other)

    def __imod__(self, modulus):
        return self.become(self % modulus)

    def __imul__(self, k):
        return self.become(self * k)

    def __itruediv__(self, k):
        return self.become(self / k)

    def __imatmul__(self, other):
        return self.become(self @ other)

    cdef Storage writable(self):
        """The storage, unshared. The caller must write before it next runs Python code or releases the GIL."""
        cdef Storage own
        self.check_writable()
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

    # Showing it and storing it.

    def __repr__(self):
        return _display.as_text(self.copy())

    def _repr_html_(self):
        return _display.as_html(self.copy())

    def __reduce__(self):
        stream = io.BytesIO()
        write_stream(self, stream.write, "fqs")
        return unpickle, (stream.getvalue(), self.ring) if self.storage.ring.sage_names() else (stream.getvalue(),)
