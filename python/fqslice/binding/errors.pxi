# From statuses to exceptions.

RINGS_THAT_EXIST = "GF(q) for every prime power q up to 65536, and Z/2^k up to Z/256"
OTHER_RING = "A.over(K) changes the field, and np.array(A) or int(x) drops it"


cdef object exception_for(fqs_status status, str message):
    if status in (FQS_ERR_NO_MEMORY, FQS_ERR_OVERFLOW, FQS_ERR_TOO_LARGE):
        return MemoryError(message)
    if status in (FQS_ERR_SINGULAR, FQS_ERR_INCONSISTENT):
        return np.linalg.LinAlgError(message)
    if status == FQS_ERR_IO:
        return OSError(message)
    if status == FQS_ERR_END_OF_INPUT:
        return EndOfInput(message)
    if status == FQS_ERR_UNSUPPORTED_RING:
        message += f"; the rings are {RINGS_THAT_EXIST}"
    elif status == FQS_ERR_RING_MISMATCH:
        message += f"; {OTHER_RING}"
    elif status == FQS_ERR_ISA_NAME:
        message += f"; FQS_ISA is {os.environ.get('FQS_ISA')!r}"
    return ValueError(message)


class EndOfInput(ValueError, EOFError):
    """A file holds no further matrix."""


class NoInverse(ZeroDivisionError, np.linalg.LinAlgError):
    """An element is no unit."""


class ReadOnly(TypeError, ValueError):
    """A write would be lost. Python raises the first of these classes for a tuple, and NumPy the second."""


cdef inline int check(fqs_status status, str job, Storage a=None, Storage b=None) except -1:
    if status != FQS_OK:
        raise failure(status, job, a, b)


cdef object failure(fqs_status status, str job, Storage a, Storage b):
    if a is not None:
        job += f" of {a.describe()}"
    if b is not None:
        job += f" and {b.describe()}"
    return exception_for(status, f"{job}: {fqs_status_string(status).decode()}")
