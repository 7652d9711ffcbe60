// The assumptions under which a file was read. Each draws a note, unless the caller has named the format.
#ifndef FQSI_IO_NOTES_H
#define FQSI_IO_NOTES_H

#include "text/titles.h"

static inline void fqsi_add_reduction_note(fqsi_reader *r) {
    const unsigned long modulus = r->ring->algebra.radix;
    if (r->reduced_line != FQSI_NO_LINE && !r->names_ring)
        fqsi_add_note(r, r->reduced_line,
                      "entries outside -%lu to %lu were reduced modulo %lu, so if they are indices, shifts, sizes or "
                      "elements of another ring, this is not the matrix that was meant",
                      modulus - 1, modulus - 1, modulus);
}

// Algebra systems print the root of the modulus as z, z2, a, alpha, $.1 or F.1. Any other name is the writer's own.
static inline void fqsi_add_root_note(fqsi_reader *r) {
    const fqsi_algebra *const k = &r->ring->algebra;
    const char *const name = r->root_name;
    if (!r->root_line)
        return;
    const bool imaginary = !name[1] && fqsi_is_one_of(fqsi_lower(*name), "ij");
    const bool usual = name[1] || fqsi_is_one_of(fqsi_lower(*name), "az");
    if (imaginary ? fqsi_times_z(k, k->radix) == k->radix - 1 : usual || r->names_ring)
        return;
    fqsi_add_note(r, r->root_line,
                  "%s was taken for the generator of GF(%lu), the root of %s%s, so if it is the root of another "
                  "polynomial, give that as the modulus",
                  name, (unsigned long)k->order, r->ring->conway ? "the Conway polynomial" : "the modulus",
                  imaginary ? ", and not for a square root of -1" : "");
}

static inline void fqsi_add_size_note(fqsi_reader *r, const fqsi_size_line *sizes) {
    const uint64_t order = r->ring->algebra.order;
    if (!sizes->line || sizes->cols != r->cols)
        return;
    if (!sizes->passed && sizes->cells == r->cols && sizes->rows + 1 == r->rows)
        fqsi_add_note(r, sizes->line,
                      "this line was taken for the first row, but it also gives the sizes of the rest, so if that is "
                      "its meaning, start it with #");
    const bool one_cell_off = sizes->cells == 2 && (r->cols == 3 || (r->cols == 1 && r->rows == 1));
    if (sizes->passed && one_cell_off && sizes->rows < order && sizes->cols < order)
        fqsi_add_note(r, sizes->line, "this line was taken for the sizes, but it may be a row, if one lacks an entry");
}

#endif
