# The library's readers and writers, on Python's streams.

cdef extern from "binding/stream.h" nogil:
    ctypedef struct stream:
        ssize_t (*read)(void *, char *, size_t) noexcept nogil
        ssize_t (*write)(void *, const char *, size_t) noexcept nogil
        int64_t (*seek)(void *, int64_t, int) noexcept nogil
        void *context
    FILE *stream_open(stream *, const char *)
    int setvbuf(FILE *, char *, int, size_t)
    enum: _IOFBF

cdef enum:
    CHUNK_BYTES = 1 << 18  # for each time that the GIL is taken

cdef dict FORMATS = {fqs_format_name(<fqs_format>i).decode(): i for i in range(<int>FQS_FORMAT_COUNT)}


@cython.final
@cython.internal
cdef class Bridge:
    """Exceptions cannot cross the library, so the first waits here."""

    cdef stream functions
    cdef FILE *file
    cdef object transfer, seek, error
    cdef bytearray buffer

    cdef int open(self, transfer, seek, const char *mode) except -1:
        self.transfer, self.seek, self.buffer = transfer, seek, bytearray(CHUNK_BYTES)
        self.functions = stream(on_read, on_write, on_seek, <void *>self)
        self.file = stream_open(&self.functions, mode)
        if self.file == NULL:
            raise MemoryError("no memory for a stream")
        setvbuf(self.file, self.buffer, _IOFBF, CHUNK_BYTES)

    cdef bytes close(self):
        """Returns what was read ahead."""
        self.transfer = None
        clearerr(self.file)
        cdef size_t count = 0
        cdef char[4096] chunk
        chunks = []
        while (count := fread(chunk, 1, sizeof(chunk), self.file)) > 0:
            chunks.append(chunk[:count])
        self.seek = None
        fclose(self.file)
        if self.error is not None:
            raise self.error
        return b"".join(chunks)


cdef ssize_t on_read(void *context, char *to, size_t count) noexcept with gil:
    cdef Bridge bridge = <Bridge>context
    cdef bytes chunk
    if bridge.transfer is None or bridge.error is not None:
        return 0
    try:
        PyErr_CheckSignals()
        chunk = bridge.transfer(count)[:count]
        memcpy(to, <const char *>chunk, len(chunk))
        return len(chunk)
    except BaseException as error:
        bridge.error = error
        return -1


cdef ssize_t on_write(void *context, const char *chunk, size_t count) noexcept with gil:
    cdef Bridge bridge = <Bridge>context
    if bridge.transfer is None or bridge.error is not None:
        return -1
    try:
        PyErr_CheckSignals()
        bridge.transfer(chunk[:count])
        return count
    except BaseException as error:
        bridge.error = error
        return -1


cdef int64_t on_seek(void *context, int64_t offset, int whence) noexcept with gil:
    cdef Bridge bridge = <Bridge>context
    if bridge.seek is None or bridge.error is not None:
        return -1
    try:
        return bridge.seek(offset, whence)
    except BaseException as error:
        bridge.error = error
        return -1


cdef fqs_format format_named(name) except *:
    if name not in FORMATS:
        raise ValueError(f"{name!r} is no format; the formats are {', '.join(FORMATS)}")
    return FORMATS[name]


def format_of_path(path):
    """The format of an extension; "auto" for an unknown one, and "unknown" for a known one that is not written."""
    return fqs_format_name(fqs_format_of_path(os.fsencode(path))).decode()


def read_stream(source, Ring ring, format, max_bytes=None, permutation=None):
    cdef fqs_read_options options = fqs_read_options(format_named(format), max_bytes or 0, permutation or 0)
    cdef fqs_read_error error
    cdef fqs_ring *c = NULL if ring is None else ring.c
    cdef fqs_status status
    cdef Storage a = unfilled(ring)
    cdef Bridge bridge = Bridge.__new__(Bridge)
    bridge.open(source.read, source.seek if source.seekable else None, "r")
    with nogil:
        status = fqs_read_with(&a.m, &c, bridge.file, &options, &error)
    if ring is None and status == FQS_OK:
        a.ring = adopt_ring(c)
    source.give_back(bridge.close())
    if status != FQS_OK:
        place = f"{source.name}:{error.line}" if error.line else source.name
        remedy = {FQS_ERR_NEED_RING: "; pass ring=", FQS_ERR_AMBIGUOUS: " (format= names one)",
                  FQS_ERR_TOO_LARGE: "; max_bytes= raises the limit"}.get(status, "")
        raise exception_for(status, f"{place}: {error.message.decode(errors='replace')}{remedy}")
    return wrap(a)


def write_stream(Matrix source not None, write, format):
    cdef fqs_format chosen = format_named(format)
    cdef fqs_status status
    cdef Storage a = source.storage
    cdef Bridge bridge = Bridge.__new__(Bridge)
    bridge.open(write, None, "w")
    with nogil:
        status = fqs_write(bridge.file, &a.m, chosen)
    bridge.close()
    check(status, f"{format} file", a)


def unpickle(data):
    """Pickles name this function, so it stays."""
    from ._files import read
    return read(io.BytesIO(data), format="fqs", max_bytes=2 ** 63)
