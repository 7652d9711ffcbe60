#include "rings.h"

fqs_status new_gf(fqs_ring **ring, uint32_t order) {
    return fqs_ring_gf(ring, order);
}

fqs_status new_gf_modulus(fqs_ring **ring, uint32_t order, uint32_t modulus) {
    return fqs_ring_gf_modulus(ring, order, modulus);
}

fqs_status new_zmod(fqs_ring **ring, uint32_t modulus) {
    return fqs_ring_zmod(ring, modulus);
}

fqs_status read_stream(fqs_mat *m, fqs_ring **ring, FILE *in, const fqs_read_options *options, fqs_read_error *error) {
    return options ? fqs_read_with(m, ring, in, options, error) : fqs_read(m, ring, in, error);
}

fqs_status read_input(fqs_mat *m, fqs_ring **ring, const fqs_input *in, const fqs_read_options *options,
                      fqs_read_error *error) {
    return fqs_read_from(m, ring, in, options, error);
}

fqs_status read_path(fqs_mat *m, fqs_ring **ring, const char *path, const fqs_read_options *options,
                     fqs_read_error *error) {
    return fqs_read_path(m, ring, path, options, error);
}

fqs_status read_each(fqs_matrix_taker take, void *context, fqs_ring *ring, const fqs_input *in,
                     const fqs_read_options *options) {
    return fqs_read_each(take, context, ring, in, options, NULL);
}
