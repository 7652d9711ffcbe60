// The calls that make rings. They compile every kernel, so the tests reach them through one file.
#ifndef TESTS_SUPPORT_RINGS_H
#define TESTS_SUPPORT_RINGS_H

#include <fqslice.h>

fqs_status new_gf(fqs_ring **ring, uint32_t order);
fqs_status new_gf_modulus(fqs_ring **ring, uint32_t order, uint32_t modulus);
fqs_status new_zmod(fqs_ring **ring, uint32_t modulus);

fqs_status read_input(fqs_mat *m, fqs_ring **ring, const fqs_input *in, const fqs_read_options *options,
                      fqs_read_error *error);

fqs_status read_path(fqs_mat *m, fqs_ring **ring, const char *path, const fqs_read_options *options,
                     fqs_read_error *error);
fqs_status read_each(fqs_matrix_taker take, void *context, fqs_ring *ring, const fqs_input *in,
                     const fqs_read_options *options);

// fqs_read_with, or fqs_read if there are no options.
fqs_status read_stream(fqs_mat *m, fqs_ring **ring, FILE *in, const fqs_read_options *options, fqs_read_error *error);

#endif
