// Inline reference counts under Python 3.11's stable ABI.
//
// Cython makes each count a function call there, so as not to change the counts of the immortal objects of later
// Pythons. That makes small calls half as slow again. From 3.12 on, Python's own headers test inline for an immortal
// object, which makes that test part of the stable ABI, and no object of 3.11 passes it. So these do the same.
#ifndef BINDING_REFERENCES_H
#define BINDING_REFERENCES_H

#include <Python.h>
#include <stdint.h>

#if defined(Py_LIMITED_API) && !defined(Py_REF_DEBUG) && !defined(PYPY_VERSION) && SIZEOF_VOID_P == 8
static inline int is_counted(const PyObject *object) {
    return (int32_t)object->ob_refcnt >= 0;
}

static inline void add_reference(PyObject *object) {
    if (is_counted(object))
        object->ob_refcnt++;
}

static inline void drop_reference(PyObject *object) {
    if (is_counted(object) && --object->ob_refcnt == 0)
        _Py_Dealloc(object);
}

static inline void add_reference_unless_null(PyObject *object) {
    if (object)
        add_reference(object);
}

static inline void drop_reference_unless_null(PyObject *object) {
    if (object)
        drop_reference(object);
}

#undef Py_INCREF
#undef Py_DECREF
#undef Py_XINCREF
#undef Py_XDECREF
#define Py_INCREF(object) add_reference((PyObject *)(object))
#define Py_DECREF(object) drop_reference((PyObject *)(object))
#define Py_XINCREF(object) add_reference_unless_null((PyObject *)(object))
#define Py_XDECREF(object) drop_reference_unless_null((PyObject *)(object))
#endif

#endif
