# The library's readers and writers, on Python's streams.

cdef enum:
    CHUNK_BYTES = 1 << 18  # for each time that the GIL is taken

cdef dict FORMATS = {fqs_format_name(<fqs_format>i).decode(): i for i in range(<int>FQS_FORMAT_COUNT)}


@cython.final
@cython.internal
cdef class Inflow:
    """Hands a Source's chunks to the library. Exceptions cannot cross that, so the first waits here."""

    cdef object source, error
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


def format_of_path(path):
    """The format of an extension; "auto" for an unknown one, and "unknown" for a known one that is not written."""
    return fqs_format_name(fqs_format_of_path(os.fsencode(path))).decode()


cdef str remark(str name, const fqs_read_error *about):
    place = f"{name}:{about.line}" if about.line else name
    return f"{place}: {about.message.decode(errors='replace')}"


cdef dict REMEDIES = {FQS_ERR_NEED_RING: "; pass ring=", FQS_ERR_AMBIGUOUS: " (format= names one)",
                      FQS_ERR_TOO_LARGE: "; max_bytes= raises the limit"}


def check_limit(name, shape, Ring ring not None, max_bytes):
    """Refuses a matrix that Python reads by itself, as the library's reader would."""
    cdef uint64_t limit = max_bytes or FQS_DEFAULT_READ_LIMIT
    rows, cols = shape
    if rows * ((cols + 63) // 64) * 8 * fqs_ring_planes(ring.c) > limit:
        cause = f"a {rows} x {cols} matrix is above the limit of {limit} bytes"
        raise exception_for(FQS_ERR_TOO_LARGE, f"{name}: {cause}{REMEDIES[FQS_ERR_TOO_LARGE]}")


def read_stream(source, Ring ring, format, max_bytes=None, permutation=None):
    """The matrix and its notes."""
    cdef fqs_read_options options = fqs_read_options(format_named(format), max_bytes or 0, permutation or 0)
    cdef fqs_read_notes notes
    cdef fqs_read_error error
    cdef fqs_ring *c = NULL if ring is None else ring.c
    cdef fqs_status status
    cdef Storage a = unfilled(ring)
    cdef Inflow inflow = Inflow.__new__(Inflow)
    inflow.source, inflow.size = source, source.bytes_left()
    inflow.take(b"")
    cdef fqs_input functions = fqs_input(on_read, on_unread, on_bytes_left, False, <void *>inflow)
    with nogil:
        status = fqs_read_from(&a.m, &c, &functions, &options, &notes, &error)
    if ring is None and status == FQS_OK:
        a.ring = adopt_ring(c)
    if inflow.error is not None:
        raise inflow.error
    source.give_back(inflow.next[:inflow.left])
    if status != FQS_OK:
        raise exception_for(status, remark(source.name, &error) + REMEDIES.get(status, ""))
    return wrap(a), [remark(source.name, &notes.notes[i]) for i in range(notes.count)]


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


def unpickle(data):
    """Pickles name this function, so it stays."""
    from ._files import read
    return read(io.BytesIO(data), format="fqs", max_bytes=2 ** 63)
