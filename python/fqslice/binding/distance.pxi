# The search for a code's distance. _distance.py has the public functions.

CODE_FORMS = {
    "generators": FQS_CODE_GENERATORS,
    "checks": FQS_CODE_CHECKS,
    "css": FQS_CODE_CSS,
    "stabilizers": FQS_CODE_STABILIZERS,
}


cdef object weight_or_infinity(size_t weight):
    return float("inf") if weight == FQS_NO_WORD else weight


cdef c_bool note_bounds(void *call, const fqs_distance_bounds *bounds) noexcept nogil:
    (<Call *>call).bounds = bounds[0]
    return True


def search_code(str form, Matrix first not None, Matrix second, double seconds, seed, size_t enough):
    """Returns the bounds, the word and the exception that stopped the search, or None if there is no subcode as given.
    Limits of 0 are none."""
    cdef Storage a = first.storage, b = None if second is None else second.storage, word = zero(a.ring, 1, a.m.cols)
    cdef fqs_code_form given = CODE_FORMS[form]
    cdef const fqs_mat *subcode = NULL if b is None else &b.m
    cdef Call call
    cdef fqs_distance_options options = fqs_distance_options(seconds, seed_number(seed), enough, note_bounds, &call)
    cdef fqs_distance_bounds bounds = fqs_distance_bounds(1, FQS_NO_WORD, 0)
    cdef fqs_status status = FQS_ERR_CANCELLED
    stop = None
    try:
        begin(&call, a.ring, LONG_WORK, "distance")
        call.bounds = bounds
        status = fqs_distance(&bounds, &word.m, given, &a.m, subcode, &options)
        finish(&call, FQS_OK if status == FQS_ERR_NOT_SUBCODE else status, "distance", a, b)
    except BaseException as error:
        if status != FQS_OK and status != FQS_ERR_CANCELLED:
            raise
        stop = error
    if status == FQS_ERR_NOT_SUBCODE:
        return None
    found = None if bounds.upper == FQS_NO_WORD else wrap_vector(word)
    return weight_or_infinity(bounds.lower), weight_or_infinity(bounds.upper), found, stop
