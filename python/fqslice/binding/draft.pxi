# The library's choice of a format, and its way of replacing a file.

cdef extern from "<stdio.h>" nogil:
    int fileno(FILE *)


cdef bytes encoded_path(str path):
    if "\0" in path:
        raise ValueError("embedded null byte")
    return path.encode("mbcs") if os.name == "nt" else os.fsencode(path)


def choose_format(format, str path, Ring ring not None, str name):
    """The format to write, given the one that is named and the extension of the path."""
    cdef fqs_format chosen = format_named(format)
    cdef fqs_read_error error
    if fqs_choose_format(&chosen, encoded_path(path), ring.c, &error) != FQS_OK:
        raise ValueError(remark(name, &error))
    return fqs_format_name(chosen).decode()


@cython.final
cdef class Draft:
    """A file that takes the place of the one at its path when it is committed."""

    cdef fqs_draft *c
    cdef str path

    def __cinit__(self, str path not None):
        cdef bytes encoded = encoded_path(path)
        cdef const char *name = encoded
        cdef fqs_status status = FQS_ERR_IO
        cdef int cause = EINTR
        self.path = path
        while status == FQS_ERR_IO and cause == EINTR:  # a named pipe waits for its reader
            PyErr_CheckSignals()
            with nogil:
                status = fqs_draft_new(&self.c, name)
                cause = errno
        self.check(status, cause)

    def __dealloc__(self):
        fqs_draft_free(self.c)

    cdef int check(self, fqs_status status, int cause) except -1:
        if status == FQS_ERR_IO:
            raise OSError(cause, os.strerror(cause), self.path)
        check(status, self.path)

    def fileno(self):
        return fileno(fqs_draft_stream(self.c))

    def commit(self):
        cdef fqs_status status
        cdef int cause
        with nogil:
            status = fqs_draft_commit(self.c)
            cause = errno
        self.check(status, cause)

    def close(self):
        fqs_draft_free(self.c)
        self.c = NULL
