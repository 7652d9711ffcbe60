# cython: language_level=3, auto_pickle=False, binding=False, embedsignature=True, embedsignature.format=clinic
"""The binding of the C library. It is one module, so that the kernels are compiled once."""

# Cython keeps a reference to a call's arguments, but none to the object whose cdef method it calls. Another thread or a
# callback may replace an attribute such as Matrix.storage whenever Python code runs or the GIL is released. So such an
# attribute goes into a variable before a method is called on it, or a pointer is taken from it.

cimport cython
from cpython.buffer cimport PyBUF_RECORDS_RO, PyBUF_WRITABLE, PyBuffer_Release, PyObject_GetBuffer
from cpython.exc cimport PyErr_CheckSignals
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from cpython.number cimport PyIndex_Check, PyNumber_Index as index
from cpython.object cimport Py_EQ, Py_NE, PyObject, PyObject_RichCompare
from cpython.pystate cimport PyThreadState
from libc.errno cimport EINTR, errno
from libc.stdint cimport SIZE_MAX
from libc.string cimport memcpy, memset, strchr
from posix.time cimport gettimeofday, timeval

from ._library cimport *

import functools
import io
import math
import operator
import os
import threading

import numpy as np

from . import _ambiguity, _arrays, _comparison, _cpus, _display, _indexing, _progress

cdef extern from "binding/references.h":
    pass

cdef extern from "Python.h":
    PyThreadState *PyEval_SaveThread()
    void PyEval_RestoreThread(PyThreadState *)
    Py_ssize_t Py_REFCNT(PyObject *)

__version__ = f"{FQS_VERSION_MAJOR}.{FQS_VERSION_MINOR}.{FQS_VERSION_PATCH}"

include "binding/errors.pxi"
include "binding/calls.pxi"
include "binding/scratch.pxi"
include "binding/integers.pxi"
include "binding/ring.pxi"
include "binding/storage.pxi"
include "binding/arrays.pxi"
include "binding/lists.pxi"
include "binding/bits.pxi"
include "binding/operands.pxi"
include "binding/operators.pxi"
include "binding/numbers.pxi"
include "binding/comparison.pxi"
include "binding/selection.pxi"
include "binding/indexing.pxi"
include "binding/elimination.pxi"
include "binding/factorization.pxi"
include "binding/value.pxi"
include "binding/element.pxi"
include "binding/entries.pxi"
include "binding/vector.pxi"
include "binding/matrix.pxi"
include "binding/constructors.pxi"
include "binding/subspace.pxi"
include "binding/module.pxi"
include "binding/distance.pxi"
include "binding/streams.pxi"
include "binding/draft.pxi"
