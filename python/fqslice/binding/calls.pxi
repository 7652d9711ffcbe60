# Calls that may be long. They release the GIL, and take it back now and then for signals and progress.
#
# The pattern is `begin(&call, ...)` and then `finish(&call, fqs_function(...))`. Nothing between the two may touch a
# Python object. A short call keeps the GIL, since winning it back from another thread takes milliseconds.

cdef double LONG_WORK = 1 << 24  # in operations on bits: some microseconds
cdef double SIGNAL_SECONDS = 0.1, PROGRESS_SECONDS = 0.01

cdef extern from *:
    """static _Thread_local void *running_call;"""
    void *running_call


cdef struct Call:
    PyThreadState *thread  # NULL in a short call
    PyObject *watcher
    double last_report, interval
    bint told_end
    fqs_distance_bounds bounds  # the lower is 0 unless the call is a search for a distance


@cython.final
@cython.internal
cdef class Watcher:
    cdef Ring ring
    cdef object meter, error


cdef extern from "Python.h":
    void Py_IncRef(PyObject *)
    void Py_DecRef(PyObject *)


cdef double seconds() noexcept nogil:
    """Python's clocks need the GIL."""
    cdef timeval now
    gettimeofday(&now, NULL)
    return now.tv_sec + 1e-6 * now.tv_usec


cdef bint tell(Call *call, double fraction) noexcept:
    cdef Watcher watcher = <Watcher>call.watcher
    try:
        PyErr_CheckSignals()
        if watcher.meter is not None and call.bounds.lower > 0:
            lower, upper = weight_or_infinity(call.bounds.lower), weight_or_infinity(call.bounds.upper)
            watcher.meter.report(_progress.SearchProgress(fraction, lower, upper, call.bounds.seconds))
        elif watcher.meter is not None:
            watcher.meter.report(fraction)
    except BaseException as error:
        watcher.error = error
    call.last_report = seconds()
    return watcher.error is None


cdef c_bool on_progress(void *context, double fraction) noexcept nogil:
    global running_call
    cdef Call *call = <Call *>running_call
    cdef bint go_on = True
    # The clock may be set back. The last report is never skipped: an exception from it must still cancel the call.
    if call != NULL and (abs(seconds() - call.last_report) >= call.interval or (fraction == 1 and not call.told_end)):
        call.told_end = fraction == 1
        running_call = NULL  # a handler may make calls of its own
        with gil:
            go_on = tell(call, fraction)
        running_call = call
    return go_on


cdef inline int begin(Call *call, Ring ring, double work, str job=None) except -1:
    """`work` is in operations on entries. Only calls that name a job show progress."""
    call.thread = NULL
    if work * ring.bit_operations >= LONG_WORK:
        begin_long(call, ring, job)
        call.thread = PyEval_SaveThread()


cdef int begin_long(Call *call, Ring ring, str job) except -1:
    global running_call
    cdef Watcher watcher = Watcher.__new__(Watcher)
    watcher.ring = ring
    watcher.meter = _progress.meter_for(job) if job is not None else None
    ring.enter()
    call.interval = SIGNAL_SECONDS if watcher.meter is None else PROGRESS_SECONDS
    call.last_report = seconds() if watcher.meter is None else 0
    call.told_end = False
    call.bounds.lower = 0
    call.watcher = <PyObject *>watcher
    Py_IncRef(call.watcher)
    running_call = call


cdef inline int finish(Call *call, fqs_status status, str job, Storage a=None, Storage b=None) except -1:
    if call.thread != NULL:
        PyEval_RestoreThread(call.thread)
        finish_long(call)
    check(status, job, a, b)


cdef int finish_long(Call *call) except -1:
    global running_call
    running_call = NULL
    cdef Watcher watcher = <Watcher>call.watcher
    Py_DecRef(call.watcher)
    watcher.ring.leave()
    if watcher.meter is not None:
        watcher.meter.close()
    if watcher.error is not None:
        try:
            raise watcher.error
        finally:
            watcher.error = None
    if not call.told_end:  # a call that reports nothing, in a loop of such
        PyErr_CheckSignals()
