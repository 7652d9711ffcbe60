// The assumptions under which a file was read. Each draws a note, unless the caller has named the format.
#ifndef FQSI_IO_NOTES_H
#define FQSI_IO_NOTES_H

#include "text/titles.h"

static inline void fqsi_add_reduction_note(fqsi_reader *reader) {
    const unsigned long modulus = reader->ring->algebra.radix;
    if (reader->reduced_line != FQSI_NO_LINE && !reader->names_ring)
        fqsi_add_note(reader, reader->reduced_line,
                      "entries outside -%lu to %lu were reduced modulo %lu, so if they are indices, shifts, sizes or "
                      "elements of another ring, this is not the matrix that was meant",
                      modulus - 1, modulus - 1, modulus);
}

// Algebra systems print the root of the modulus as z, z2, a, alpha, $.1 or F.1. Any other name is the writer's own.
static inline void fqsi_add_root_note(fqsi_reader *reader) {
    const fqsi_algebra *const k = &reader->ring->algebra;
    const char *const name = reader->root_name;
    if (!reader->root_line)
        return;
    const bool imaginary = !name[1] && fqsi_is_one_of(fqsi_lower(*name), "ij");
    const bool usual = name[1] || fqsi_is_one_of(fqsi_lower(*name), "az");
    if (imaginary ? fqsi_times_z(k, k->radix) == k->radix - 1 : usual || reader->names_ring)
        return;
    fqsi_add_note(reader, reader->root_line,
                  "%s was taken for the generator of GF(%lu), the root of %s%s, so if it is the root of another "
                  "polynomial, give that as the modulus",
                  name, (unsigned long)k->order, reader->ring->conway ? "the Conway polynomial" : "the modulus",
                  imaginary ? ", and not for a square root of -1" : "");
}

static inline void fqsi_add_size_note(fqsi_reader *reader, const fqsi_size_line *sizes) {
    const uint64_t order = reader->ring->algebra.order;
    if (!sizes->line || sizes->cols != reader->cols)
        return;
    if (!sizes->passed && sizes->cells == reader->cols && sizes->rows + 1 == reader->rows)
        fqsi_add_note(reader, sizes->line,
                      "this line was taken for the first row, but it also gives the sizes of the rest, so if that is "
                      "its meaning, start it with #");
    const bool one_cell_off = sizes->cells == 2 && (reader->cols == 3 || (reader->cols == 1 && reader->rows == 1));
    if (sizes->passed && one_cell_off && sizes->rows < order && sizes->cols < order)
        fqsi_add_note(reader, sizes->line,
                      "this line was taken for the sizes, but it may be a row, if one lacks an entry");
}

#endif
