// Ends a row of base_rings.h: runs the template on it, and undefines its parameters.

#if FQSI_HAS_CIRCUITS
#define FQSI_RINGS_OWN(kernel) FQSI_JOIN(fqsi, FQSI_RING, _##kernel, )
#else
#define FQSI_RINGS_OWN(kernel) NULL
#endif

// On a tier that has windows on bytes, those are quicker from GF(5) on.
#if FQSI_ORDER <= 3 || (FQSI_IS_FIELD && FQSI_PLANES == 3 && !defined(FQSI_LOOKUP_ENTRIES))
#define FQSI_WINDOW(kernel) FQSI_JOIN(fqsi, FQSI_RING, _##kernel, )
#else
#define FQSI_WINDOW(kernel) (fqsi_window_kernel) NULL
#endif

// For the loops over planes whose unrolling, in the wide rings, would dominate the library's compile time.
#if FQSI_PLANES <= 3
#define FQSI_UNROLL_IF_NARROW FQSI_UNROLL
#else
#define FQSI_UNROLL_IF_NARROW FQSI_NO_UNROLL
#endif

#include FQSI_PER_RING

#undef FQSI_BASE_RING
#undef FQSI_RINGS_OWN
#undef FQSI_WINDOW
#undef FQSI_UNROLL_IF_NARROW
#undef FQSI_LOOKUP_GATES
