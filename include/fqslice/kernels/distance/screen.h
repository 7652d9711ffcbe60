// Finding the pairs of rows that differ in few columns, which is how a code's light words are found.
//
// The weight of x - y is the number of columns in which x and y differ, and stored entries are canonical. So once the
// ring's circuits have made the rows, comparing them needs only their planes, and one kernel serves every field.
//
// A screen is the Method of Four Russians for that count. It takes a strip of 64 rows and some groups of columns. For
// each pattern that a group can hold, its table has a byte for each row of the strip: the number of columns in which
// the row differs from the pattern. Comparing another row with all 64 then costs one lookup and one addition a group.
// Few pairs are close on the screened columns, and only those are compared in full.
#ifndef FQSI_KERNELS_DISTANCE_SCREEN_H
#define FQSI_KERNELS_DISTANCE_SCREEN_H

#include "../../base/block.h"

enum {
    FQSI_STRIP = 64,         // rows that share the tables, and so bytes in an entry
    FQSI_SQUAD = 8,          // rows whose keys lie together
    FQSI_MOST_ALLOWED = 127, // a count starts from this less what is allowed, so that one too many sets its top bit
    FQSI_MOST_EXCESS = 128   // any more differences beyond what is allowed would overflow the byte
};

typedef struct fqsi_screen {
    unsigned order, planes;    // of the field
    unsigned groups, width;    // so many groups of so many columns, from the first column on
    unsigned patterns;         // order^width. A pattern is numbered by its entries, as digits with the first lowest.
    const uint16_t *encodings; // the planes' bits for each element
    // For each squad, group and row in turn, where the row's pattern is in the tables, in words.
    uint16_t *keys;
} fqsi_screen;

// compare.h describes the functions.
typedef struct fqsi_distance_kernels {
    size_t (*first_near)(const fqsi_block *rows, size_t first, const fqsi_block *row, unsigned planes, size_t most);
    void (*tabulate)(uint64_t *tables, const fqsi_screen *screen, const fqsi_block *columns, unsigned allowed);
    size_t (*first_through)(uint64_t passed[FQSI_SQUAD], const uint64_t *tables, const fqsi_screen *screen,
                            size_t first, size_t end);
} fqsi_distance_kernels;

#endif
