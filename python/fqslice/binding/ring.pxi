# Rings, and the threads that all of them use.

cdef unsigned MOST_THREADS = 4096
cdef unsigned chosen_threads = 0  # 0 for the default


@cython.final
cdef class Ring:
    """A ring of coefficients, made by `GF` or `Zmod`. Its elements are numbered from 0 to ``order - 1``.

    >>> F = fq.GF(9)
    >>> F.order, F.characteristic, F.degree, F.generator
    (9, 3, 2, 3)
    >>> F(3) * F(3), fq.GF(7)(-1)  # an element is an `Element` in an extension field, and otherwise an int
    (4, 6)
    """

    cdef fqs_ring *c
    cdef double bit_operations  # about what a multiplication of entries takes
    cdef size_t long_calls
    cdef readonly object _origin  # the galois class or Sage ring that this stands for, or its generator's name in Sage

    def __cinit__(self, key=None):
        if key is not PRIVATE:
            raise TypeError("a ring is made by fq.GF or fq.Zmod")

    def __dealloc__(self):
        fqs_ring_free(self.c)

    cdef int enter(self) except -1:
        cdef unsigned threads = get_threads()
        if self.long_calls == 0:  # settings must not change under a running call
            fqs_ring_set_threads(self.c, threads)
        self.long_calls += 1

    cdef void leave(self) noexcept:
        self.long_calls -= 1

    @property
    def order(self):
        """The number of elements."""
        return fqs_ring_order(self.c)

    @property
    def characteristic(self):
        """p for GF(p^n), and 2^k for Z/2^k."""
        return fqs_ring_characteristic(self.c)

    @property
    def degree(self):
        """n for GF(p^n), and 1 for Z/2^k."""
        return fqs_ring_degree(self.c)

    @property
    def modulus(self):
        """An extension's modulus, as the number whose digits in base p are its coefficients. None in degree 1."""
        return fqs_ring_modulus(self.c) or None

    @property
    def generator(self):
        """The least element that generates a field's units. None if the ring is no field."""
        return element_in(self, fqs_ring_generator(self.c)) or None

    @property
    def is_field(self):
        """False for Z/2^k with k > 1."""
        return fqs_ring_is_field(self.c)

    @property
    def isa(self):
        """The instruction set in use, which the environment variable FQS_ISA may cap."""
        return fqs_isa_name(fqs_ring_isa(self.c)).decode()

    def __call__(self, element):
        if not is_element(element):
            raise TypeError("a ring makes single elements: write fq.vector(data, ring) or fq.matrix(data, ring)")
        return element_in(self, element_of(element, self))

    def add(self, x, y):
        """x + y. This and the next four methods take elements' numbers or arrays of them, and give the same.
        For an `Element`, a `Vector` or a `Matrix`, they give one of those.

        >>> fq.GF(4).add(2, 3), fq.GF(7).add([1, 6], 3)
        (1, array([4, 2]))
        """
        return operate(self, x, y, fqs_element_add, sum_of)

    def sub(self, x, y):
        """x - y.

        >>> fq.GF(9).sub(0, 1)
        2
        """
        return operate(self, x, y, fqs_element_sub, difference)

    def mul(self, x, y):
        """x times y.

        >>> fq.GF(4).mul(2, 3)
        1
        """
        return operate(self, x, y, fqs_element_mul, entrywise_product)

    def inverse(self, x):
        """1 / x. If there is none, the error is both a `ZeroDivisionError` and a `numpy.linalg.LinAlgError`.

        >>> fq.GF(7).inverse(3)
        5
        """
        return element_power(self, x, -1)

    def pow(self, x, k):
        """x to the power of any integer, where 0 to the power 0 is 1.

        >>> fq.GF(4).pow(2, -1)
        3
        """
        return element_power(self, x, index(k))

    def __eq__(self, other):
        return fqs_ring_equal(self.c, (<Ring>other).c) if isinstance(other, Ring) else NotImplemented

    def __hash__(self):
        return hash((self.order, self.characteristic, self.modulus))

    def __reduce__(self):
        return (GF, (self.order, self.modulus, *self.sage_names())) if self.is_field else (Zmod, (self.order,))

    cdef tuple sage_names(self):
        """The generator's name, if the user chose one in Sage. With only that, a pickle opens without Sage too."""
        from ._sage import generator_names
        return generator_names(self)

    def __repr__(self):
        if not self.is_field:
            return f"Zmod({self.order})"
        if self == GF(self.order):
            return f"GF({self.order})"
        return f"GF({self.order}, modulus={hex(self.modulus) if self.characteristic == 2 else self.modulus})"


cdef object PRIVATE = object()


cdef Ring adopt_ring(fqs_ring *c):
    cdef Ring ring = Ring.__new__(Ring, PRIVATE)
    ring.c = c
    ring.bit_operations = fqs_ring_planes(c) ** 2
    fqs_ring_set_progress(c, on_progress, NULL)
    return ring


@functools.lru_cache(maxsize=64, typed=True)
def make_ring(order, modulus, bint field, origin=None):
    cdef fqs_ring *c = NULL
    cdef uint32_t q = order if 0 <= order < 2 ** 32 else 0
    if not field:
        check(fqs_ring_zmod(&c, q), f"Zmod({order})")
    elif modulus is None:
        check(fqs_ring_gf(&c, q), f"GF({order})")
    else:
        check(fqs_ring_gf_modulus(&c, q, modulus if 0 <= modulus < 2 ** 32 else 0), f"GF({order}, modulus={modulus})")
    ring = adopt_ring(c)
    ring._origin = origin
    return ring


cdef Ring latest_field = None  # the one last named by its order, which is quicker to find here than in the cache


cpdef Ring as_ring(ring):
    global latest_field
    if type(ring) is Ring:
        return <Ring>ring
    cdef Ring field = latest_field
    if PyIndex_Check(ring):
        order = index(ring)
        if field is None or order != fqs_ring_order(field.c):
            field = latest_field = make_ring(order, None, True)
        return field
    from ._sources import foreign_ring
    return foreign_ring(ring)


def GF(order, modulus=None, sage_name=None):
    """Pickles name this function, so it stays. The public one is in _rings.py."""
    return make_ring(order, modulus, True, sage_name)


def Zmod(modulus):
    """The integers modulo a power of 2 up to 256, or modulo a prime.

    >>> fq.Zmod(8).is_field, fq.Zmod(7) == fq.GF(7)
    (False, True)
    """
    return make_ring(index(modulus), None, False)


def set_threads(threads):
    """Lets each long call use up to this many threads. None restores the default. Results do not depend on it."""
    global chosen_threads
    if threads is not None and not 1 <= index(threads) <= MOST_THREADS:
        raise ValueError(f"the number of threads must be from 1 to {MOST_THREADS}, not {threads}")
    chosen_threads = 0 if threads is None else index(threads)


cdef object threads_variable = os.environ.get("OMP_NUM_THREADS", "").partition(",")[0].strip()
cdef unsigned variable_threads = min(int(threads_variable), MOST_THREADS) if threads_variable.isdecimal() else 0


cpdef unsigned get_threads() except 0:
    """The most threads that a call uses: by default OMP_NUM_THREADS, or else the CPUs that the process may use."""
    return chosen_threads or variable_threads or min(_cpus.usable_cpus(), MOST_THREADS)
