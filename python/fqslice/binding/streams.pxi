# The library's readers and writers, on Python's streams.

cdef enum:
    CHUNK_BYTES = 1 << 18  # for each time that the GIL is taken

cdef dict FORMATS = {fqs_format_name(<fqs_format>i).decode(): i for i in range(<int>FQS_FORMAT_COUNT)}


@cython.final
@cython.internal
cdef class Inflow:
    """Hands a Source's chunks to the library, and collects the matrices. An exception waits here until it returns."""

    cdef object source, error
    cdef Ring ring  # the caller's, or None
    cdef list matrices
    cdef bytes chunk
    cdef const char *next  # in the chunk
    cdef size_t left
    cdef uint64_t size

    cdef void take(self, bytes chunk) noexcept:
        self.chunk, self.next, self.left = chunk, chunk, len(chunk)

    cdef bint fetch(self) noexcept with gil:
        try:
            PyErr_CheckSignals()
            self.take(self.source.read(CHUNK_BYTES))
        except BaseException as error:
            self.error = error
        return self.error is None

    cdef bint put_back(self, const char *first, size_t count) noexcept with gil:
        try:
            self.take(first[:count] + self.next[:self.left])
        except BaseException as error:
            self.error = error
        return self.error is None

    cdef bint keep(self, fqs_mat *m, fqs_ring *made) noexcept with gil:
        cdef Storage a
        try:
            ring = self.ring if made == NULL else adopt_ring(made)
            made = NULL
            a = unfilled(ring)
            a.m, m = m[0], NULL
            self.matrices.append(wrap(a))
        except BaseException as error:
            self.error = error
        fqs_mat_clear(m)
        fqs_ring_free(made)
        return self.error is None

    cdef size_t read(self, void *to, size_t most) noexcept nogil:
        if self.left == 0 and not self.fetch():
            return SIZE_MAX
        cdef size_t count = min(most, self.left)
        memcpy(to, self.next, count)
        self.next += count
        self.left -= count
        return count


cdef size_t on_read(void *context, void *to, size_t most) noexcept nogil:
    return (<Inflow>context).read(to, most)


cdef c_bool on_unread(void *context, const void *first, size_t count) noexcept nogil:
    return (<Inflow>context).put_back(<const char *>first, count)


cdef uint64_t on_bytes_left(void *context) noexcept nogil:
    return (<Inflow>context).size


cdef c_bool on_matrix(void *context, fqs_mat *m, fqs_ring *made) noexcept nogil:
    return (<Inflow>context).keep(m, made)


@cython.final
@cython.internal
cdef class Outflow:
    """Gathers the library's bytes into chunks for a function. The first exception waits here."""

    cdef object write, error
    cdef char[CHUNK_BYTES] chunk
    cdef size_t used

    cdef bint flush(self) noexcept with gil:
        try:
            PyErr_CheckSignals()
            if self.used > 0:
                self.write(self.chunk[:self.used])
        except BaseException as error:
            self.error = error
        self.used = 0
        return self.error is None

    cdef bint gather(self, const char *first, size_t count) noexcept nogil:
        cdef size_t done = 0, part
        if count == 0:  # a chance to see Ctrl-C
            return self.flush()
        while done < count:
            part = min(count - done, CHUNK_BYTES - self.used)
            memcpy(&self.chunk[self.used], first + done, part)
            self.used += part
            done += part
            if self.used == CHUNK_BYTES and not self.flush():
                return False
        return True


cdef c_bool on_write(void *context, const void *first, size_t count) noexcept nogil:
    return (<Outflow>context).gather(<const char *>first, count)


cdef fqs_format format_named(name) except *:
    if name not in FORMATS:
        raise ValueError(f"{name!r} is no format; the formats are {', '.join(FORMATS)}")
    return FORMATS[name]


cdef str remark(str name, const fqs_read_error *about):
    place = f"{name}:{about.line}" if about.line else name
    cause = about.message.decode(errors="replace")
    return f"{place}: {cause}" + (" (format= names one)" if "name the format" in cause else "")


cdef dict REMEDIES = {FQS_ERR_NEED_RING: "; pass ring=", FQS_ERR_TOO_LARGE: "; max_bytes= raises the limit",
                      FQS_ERR_TRAILING: "; if it holds several matrices, matrix=k takes the k-th, and fq.read_all all"}

DEFAULT_READ_LIMIT = FQS_DEFAULT_READ_LIMIT


def is_inferred(Ring ring not None):
    return fqs_ring_is_inferred(ring.c)


def storage_bytes(shape, Ring ring not None):
    """Even an empty matrix counts for its sizes, as it does in the library's reader."""
    rows, cols = shape
    return max(rows * ((cols + 63) // 64) * 8 * fqs_ring_planes(ring.c), rows, cols // 8)


def read_stream(source, request):
    """A list of the one matrix that is asked for, or of every one."""
    cdef fqs_read_options options = fqs_read_options(format_named(request.format), request.limit, request.permutation,
                                                     request.matrix, request.whole)
    cdef bint every = request.every
    cdef Inflow inflow = Inflow.__new__(Inflow)
    inflow.source, inflow.size, inflow.ring, inflow.matrices = source, source.bytes_left(), request.ring, []
    inflow.take(b"")
    cdef fqs_input functions = fqs_input(on_read, on_unread, on_bytes_left, False, <void *>inflow)
    cdef fqs_ring *c = NULL if inflow.ring is None else inflow.ring.c
    cdef fqs_read_error error
    cdef fqs_status status
    cdef fqs_mat m
    with nogil:
        if every:
            status = fqs_read_each(on_matrix, functions.context, c, &functions, &options, &error)
        else:
            status = fqs_read_from(&m, &c, &functions, &options, &error)
    if status == FQS_OK and not every:
        inflow.keep(&m, c if inflow.ring is None else NULL)
    if inflow.error is not None:
        raise inflow.error
    source.give_back(inflow.next[:inflow.left])
    if status != FQS_OK:
        raise exception_for(status, remark(source.name, &error) + REMEDIES.get(status, ""))
    return inflow.matrices


def write_stream(Matrix source not None, write, format):
    cdef fqs_format chosen = format_named(format)
    cdef fqs_status status
    cdef Storage a = source.storage
    cdef Outflow outflow = Outflow.__new__(Outflow)
    outflow.write = write
    cdef fqs_output functions = fqs_output(on_write, <void *>outflow)
    with nogil:
        status = fqs_write_to(&functions, &a.m, chosen)
    if status == FQS_OK:
        outflow.flush()
    if outflow.error is not None:
        raise outflow.error
    check(status, f"{format} file", a)


def unpickle(data, ring=None):
    """Pickles name this function, so it stays."""
    from ._reading import read
    return read(io.BytesIO(data), ring, "fqs", max_bytes=2 ** 63)
