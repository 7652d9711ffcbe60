# The C interface, as far as the package uses it.
from libc.stddef cimport ptrdiff_t
from libc.stdint cimport int64_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.stdio cimport FILE

cdef extern from "fqslice/replace.h" nogil:
    enum: FQS_VERSION_MAJOR, FQS_VERSION_MINOR, FQS_VERSION_PATCH

    ctypedef bint c_bool "bool"
    ctypedef enum fqs_status:
        FQS_OK, FQS_ERR_SHAPE, FQS_ERR_RING_MISMATCH, FQS_ERR_RANGE, FQS_ERR_UNSUPPORTED_RING, FQS_ERR_ISA_NAME
        FQS_ERR_OVERFLOW, FQS_ERR_NO_MEMORY, FQS_ERR_SINGULAR, FQS_ERR_INCONSISTENT, FQS_ERR_IO, FQS_ERR_END_OF_INPUT
        FQS_ERR_NEED_RING, FQS_ERR_AMBIGUOUS, FQS_ERR_TOO_LARGE, FQS_ERR_CANCELLED, FQS_ERR_NOT_SUBCODE
        FQS_ERR_TRAILING
    const char *fqs_status_string(fqs_status)

    ctypedef int fqs_isa
    const char *fqs_isa_name(fqs_isa)

    ctypedef struct fqs_ring
    ctypedef c_bool (*fqs_progress_callback)(void *, double) noexcept nogil
    fqs_status fqs_ring_gf(fqs_ring **, uint32_t)
    fqs_status fqs_ring_gf_modulus(fqs_ring **, uint32_t, uint32_t)
    fqs_status fqs_ring_zmod(fqs_ring **, uint32_t)
    void fqs_ring_free(fqs_ring *)
    uint32_t fqs_ring_order(const fqs_ring *)
    uint32_t fqs_ring_characteristic(const fqs_ring *)
    uint32_t fqs_ring_generator(const fqs_ring *)
    uint32_t fqs_ring_modulus(const fqs_ring *)
    unsigned fqs_ring_degree(const fqs_ring *)
    unsigned fqs_ring_planes(const fqs_ring *)
    unsigned fqs_ring_threads(const fqs_ring *)
    fqs_isa fqs_ring_isa(const fqs_ring *)
    bint fqs_ring_is_field(const fqs_ring *)
    bint fqs_ring_is_inferred(const fqs_ring *)
    bint fqs_ring_equal(const fqs_ring *, const fqs_ring *)
    fqs_status fqs_ring_set_threads(fqs_ring *, unsigned)
    fqs_status fqs_ring_set_progress(fqs_ring *, fqs_progress_callback, void *)
    fqs_status fqs_element_add(uint32_t *, const fqs_ring *, uint32_t, uint32_t)
    fqs_status fqs_element_sub(uint32_t *, const fqs_ring *, uint32_t, uint32_t)
    fqs_status fqs_element_mul(uint32_t *, const fqs_ring *, uint32_t, uint32_t)
    fqs_status fqs_element_pow(uint32_t *, const fqs_ring *, uint32_t, int64_t)

    ctypedef struct fqs_mat:
        size_t rows, cols
    ctypedef enum fqs_integer_type:
        FQS_INT8, FQS_UINT8, FQS_INT16, FQS_INT32, FQS_INT64
    ctypedef enum fqs_bit_order:
        FQS_BITS_BIG, FQS_BITS_LITTLE
    fqs_status fqs_mat_init(fqs_mat *, const fqs_ring *, size_t, size_t)
    void fqs_mat_clear(fqs_mat *)
    fqs_status fqs_mat_view(fqs_mat *, const fqs_mat *, size_t, size_t, size_t, size_t)
    fqs_status fqs_mat_get(uint32_t *, const fqs_mat *, size_t, size_t)
    fqs_status fqs_mat_set(fqs_mat *, size_t, size_t, uint32_t)
    fqs_status fqs_mat_identity(fqs_mat *)
    fqs_status fqs_mat_random(fqs_mat *, uint64_t)
    fqs_status fqs_mat_random_invertible(fqs_mat *, uint64_t)
    fqs_status fqs_mat_copy_block(fqs_mat *, size_t, size_t, const fqs_mat *, size_t, size_t, size_t, size_t)
    bint fqs_mat_equal(const fqs_mat *, const fqs_mat *)
    bint fqs_mat_is_zero(const fqs_mat *)
    fqs_status fqs_mat_from_integers(fqs_mat *, const void *, fqs_integer_type, ptrdiff_t, ptrdiff_t)
    fqs_status fqs_mat_from_coordinates(fqs_mat *, size_t, const size_t *, const size_t *, const void *,
                                        fqs_integer_type)
    fqs_status fqs_mat_from_u8(fqs_mat *, const uint8_t *, size_t)
    fqs_status fqs_mat_from_u32(fqs_mat *, const uint32_t *, size_t)
    fqs_status fqs_mat_from_packbits(fqs_mat *, const uint8_t *, size_t, size_t, fqs_bit_order)
    fqs_status fqs_mat_to_packbits(uint8_t *, size_t, size_t, const fqs_mat *, fqs_bit_order)
    fqs_status fqs_mat_to_planes(uint64_t *, size_t, size_t, const fqs_mat *)
    fqs_status fqs_mat_to_u8(uint8_t *, size_t, const fqs_mat *)
    fqs_status fqs_mat_to_u16(uint16_t *, size_t, const fqs_mat *)

    fqs_status fqs_add(fqs_mat *, const fqs_mat *, const fqs_mat *)
    fqs_status fqs_sub(fqs_mat *, const fqs_mat *, const fqs_mat *)
    fqs_status fqs_scale(fqs_mat *, const fqs_mat *, uint32_t)
    fqs_status fqs_hadamard(fqs_mat *, const fqs_mat *, const fqs_mat *)
    fqs_status fqs_trace(uint32_t *, const fqs_mat *)
    fqs_status fqs_change_field(fqs_mat *, const fqs_mat *)
    fqs_status fqs_transpose(fqs_mat *, const fqs_mat *)
    fqs_status fqs_select_rows(fqs_mat *, const fqs_mat *, const size_t *)
    fqs_status fqs_select_cols(fqs_mat *, const fqs_mat *, const size_t *)
    fqs_status fqs_kronecker(fqs_mat *, const fqs_mat *, const fqs_mat *)
    fqs_status fqs_mul(fqs_mat *, const fqs_mat *, const fqs_mat *)

    fqs_status fqs_rank(size_t *, const fqs_mat *)
    fqs_status fqs_determinant(uint32_t *, const fqs_mat *)
    fqs_status fqs_semi_echelon(fqs_mat *, size_t *, size_t *, const fqs_mat *)
    fqs_status fqs_rref_limited(fqs_mat *, size_t *, size_t *, const fqs_mat *, size_t)
    fqs_status fqs_howell_form(fqs_mat *, const fqs_mat *)
    fqs_status fqs_solve(fqs_mat *, const fqs_mat *, const fqs_mat *)
    fqs_status fqs_right_nullspace_echelon(fqs_mat *, const fqs_mat *)
    fqs_status fqs_inverse(fqs_mat *, const fqs_mat *)
    fqs_status fqs_pow_words(fqs_mat *, const fqs_mat *, const uint64_t *, size_t, c_bool)
    fqs_status fqs_evaluate(fqs_mat *, const fqs_mat *, const uint32_t *, size_t)
    fqs_status fqs_charpoly(uint32_t *, const fqs_mat *)
    fqs_status fqs_minpoly(uint32_t *, size_t *, const fqs_mat *)

    fqs_status fqs_swap_rows(fqs_mat *, size_t, size_t)
    fqs_status fqs_swap_cols(fqs_mat *, size_t, size_t)
    fqs_status fqs_scale_row(fqs_mat *, size_t, uint32_t)
    fqs_status fqs_scale_col(fqs_mat *, size_t, uint32_t)
    fqs_status fqs_add_row_multiple(fqs_mat *, size_t, size_t, uint32_t)
    fqs_status fqs_add_col_multiple(fqs_mat *, size_t, size_t, uint32_t)
    fqs_status fqs_first_nonzero(size_t *, const fqs_mat *, size_t)
    fqs_status fqs_row_weights(size_t *, const fqs_mat *)
    fqs_status fqs_pivot(fqs_mat *, size_t, size_t)
    fqs_status fqs_pivot_rows(size_t *, size_t *, const fqs_mat *)
    fqs_status fqs_rref_transform(fqs_mat *, fqs_mat *, size_t *, size_t *, const fqs_mat *)

    ctypedef struct fqs_pluq
    fqs_status fqs_pluq_new(fqs_pluq **, const fqs_mat *)
    void fqs_pluq_free(fqs_pluq *)
    size_t fqs_pluq_rank(const fqs_pluq *)
    fqs_status fqs_pluq_solve(fqs_mat *, const fqs_pluq *, const fqs_mat *)
    fqs_status fqs_pluq_solve_vector(fqs_mat *, const fqs_pluq *, const fqs_mat *)
    fqs_status fqs_pluq_factors(fqs_mat *, fqs_mat *, fqs_mat *, fqs_mat *, const fqs_pluq *)

    ctypedef struct fqs_subspace
    fqs_status fqs_subspace_new(fqs_subspace **, const fqs_ring *, size_t)
    fqs_status fqs_subspace_copy(fqs_subspace **, const fqs_subspace *)
    void fqs_subspace_free(fqs_subspace *)
    size_t fqs_subspace_dimension(const fqs_subspace *)
    size_t fqs_subspace_length(const fqs_subspace *)
    fqs_status fqs_subspace_insert(fqs_subspace *, c_bool *, const fqs_mat *)
    fqs_status fqs_subspace_reduce(fqs_mat *, fqs_mat *, const fqs_subspace *, const fqs_mat *)
    fqs_status fqs_subspace_basis(fqs_mat *, size_t *, const fqs_subspace *)
    fqs_status fqs_subspace_equal(c_bool *, const fqs_subspace *, const fqs_subspace *)
    fqs_status fqs_subspace_sum(fqs_subspace *, const fqs_subspace *)
    fqs_status fqs_subspace_intersect(fqs_subspace *, const fqs_subspace *)
    fqs_status fqs_subspace_spin(fqs_subspace *, const fqs_mat *, size_t)
    fqs_status fqs_subspace_action(fqs_mat *, fqs_mat *, const fqs_subspace *, const fqs_mat *)

    ctypedef struct fqs_mat_list:
        size_t count
        fqs_mat *matrices
    ctypedef struct fqs_factor:
        size_t multiplicity
        fqs_mat_list generators
    ctypedef struct fqs_composition:
        size_t count
        fqs_factor *factors
    ctypedef struct fqs_proof
    void fqs_mat_list_clear(fqs_mat_list *)
    void fqs_composition_clear(fqs_composition *)
    fqs_status fqs_module_split(fqs_subspace **, fqs_proof *, const fqs_mat *, size_t, uint64_t)
    fqs_status fqs_module_factors(fqs_composition *, const fqs_mat *, size_t, uint64_t)
    fqs_status fqs_module_homomorphisms(fqs_mat_list *, const fqs_mat *, const fqs_mat *, size_t)
    fqs_status fqs_module_isomorphism(c_bool *, fqs_mat *, const fqs_mat *, const fqs_mat *, size_t)
    fqs_status fqs_module_socle(fqs_subspace **, const fqs_mat *, size_t)
    fqs_status fqs_module_radical(fqs_subspace **, const fqs_mat *, size_t)
    fqs_status fqs_dual(fqs_mat *, const fqs_mat *)
    fqs_status fqs_exterior_square(fqs_mat *, const fqs_mat *)
    fqs_status fqs_symmetric_square(fqs_mat *, const fqs_mat *)

    ctypedef enum fqs_code_form:
        FQS_CODE_GENERATORS, FQS_CODE_CHECKS, FQS_CODE_CSS, FQS_CODE_STABILIZERS
    const size_t FQS_NO_WORD
    ctypedef struct fqs_distance_bounds:
        size_t lower, upper
        double seconds
    ctypedef struct fqs_distance_options:
        double seconds
        uint64_t seed
        size_t enough
        c_bool (*report)(void *, const fqs_distance_bounds *) noexcept nogil
        void *context
    fqs_status fqs_distance(fqs_distance_bounds *, fqs_mat *, fqs_code_form, const fqs_mat *, const fqs_mat *,
                            const fqs_distance_options *)

    ctypedef enum fqs_format:
        FQS_FORMAT_AUTO, FQS_FORMAT_COUNT
    ctypedef struct fqs_read_error:
        size_t line
        char message[256]
    ctypedef struct fqs_read_options:
        fqs_format format
        uint64_t max_bytes
        size_t permutation
        size_t matrix
        c_bool whole
    ctypedef struct fqs_input:
        size_t (*read)(void *, void *, size_t) noexcept nogil
        c_bool (*unread)(void *, const void *, size_t) noexcept nogil
        uint64_t (*bytes_left)(void *) noexcept nogil
        c_bool sparing
        void *context
    ctypedef struct fqs_output:
        c_bool (*write)(void *, const void *, size_t) noexcept nogil
        void *context
    const uint64_t FQS_DEFAULT_READ_LIMIT
    const char *fqs_format_name(fqs_format)
    fqs_status fqs_choose_format(fqs_format *, const char *, const fqs_ring *, fqs_read_error *)
    fqs_status fqs_read_from(fqs_mat *, fqs_ring **, const fqs_input *, const fqs_read_options *, fqs_read_error *)
    ctypedef c_bool (*fqs_matrix_taker)(void *, fqs_mat *, fqs_ring *) noexcept nogil
    fqs_status fqs_read_each(fqs_matrix_taker, void *, fqs_ring *, const fqs_input *, const fqs_read_options *,
                             fqs_read_error *)
    fqs_status fqs_write_to(const fqs_output *, const fqs_mat *, fqs_format)

    ctypedef struct fqs_draft
    fqs_status fqs_draft_new(fqs_draft **, const char *)
    FILE *fqs_draft_stream(const fqs_draft *)
    fqs_status fqs_draft_commit(fqs_draft *)
    void fqs_draft_free(fqs_draft *)
