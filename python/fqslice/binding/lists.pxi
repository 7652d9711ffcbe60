# To and from Python's lists of integers.

cdef extern from "Python.h":
    PyObject *PyList_GetItem(object, Py_ssize_t) except NULL
    PyObject *PyTuple_GetItem(object, Py_ssize_t) except NULL


cdef inline bint is_sequence(value) noexcept:
    return type(value) is list or type(value) is tuple


cdef inline object item_at(sequence, Py_ssize_t i):
    """It checks the bounds, since converting one item may run code that shortens the list."""
    return <object>(PyList_GetItem(sequence, i) if type(sequence) is list else PyTuple_GetItem(sequence, i))


cdef bint read_row(uint32_t *elements, row, size_t cols, Ring ring) except -1:
    cdef Kind kind
    cdef size_t j
    if not is_sequence(row) or <size_t>len(row) != cols:
        return False
    for j in range(cols):
        item = item_at(row, j)
        kind = kind_of(item)
        if kind != NO_INTEGER:
            elements[j] = integer_element(item, kind, ring)
        elif type(item) is Element:
            elements[j] = other_element(item, ring)
        else:
            return False
    return True


cdef Storage from_lists(rows, Ring ring):
    """None unless the rows are lists or tuples of one length, which hold only integers and our elements."""
    cdef size_t i, cols = len(item_at(rows, 0))
    cdef Storage a = zero(ring, len(rows), cols)
    cdef Scratch room = scratch(cols, sizeof(uint32_t))
    cdef fqs_mat row
    for i in range(a.m.rows):
        if not read_row(<uint32_t *>room.memory, item_at(rows, i), cols, ring):
            return None
        check(fqs_mat_view(&row, &a.m, i, 0, 1, cols), "view", a)
        check(fqs_mat_from_u32(&row, <uint32_t *>room.memory, cols), "import", a)
        PyErr_CheckSignals()
    return a


cdef list list_of(const size_t *numbers, size_t count):
    cdef size_t i
    return [numbers[i] for i in range(count)]
