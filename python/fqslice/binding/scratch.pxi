# Memory for the arrays that the C functions take.


cdef void *allocate(size_t count, size_t size) except NULL:
    cdef void *memory = PyMem_Malloc(count * size) if count <= SIZE_MAX // size else NULL
    if memory == NULL:
        raise MemoryError(f"no memory for an array of {count} items")
    return memory


@cython.final
@cython.internal
@cython.freelist(4)
cdef class Scratch:
    cdef void *memory

    def __dealloc__(self):
        PyMem_Free(self.memory)


cdef Scratch scratch(size_t count, size_t size):
    cdef Scratch made = Scratch.__new__(Scratch)
    made.memory = allocate(count, size)
    return made
