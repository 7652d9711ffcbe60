// Layouts that pass for plain rows of up to four columns: see the rule in detect.h.
#ifndef FQSI_IO_TEXT_LOOKALIKES_H
#define FQSI_IO_TEXT_LOOKALIKES_H

#include "lines.h"

#define FQSI_HEADER_OR_ROW "these four numbers may be a MeatAxe header or the first row: "

// Whether four numbers could be the mode, the field, the rows and the columns of a MeatAxe file.
static inline bool fqsi_is_plausible_header(uint64_t mode, uint64_t order) {
    if (mode == 12 || mode == 13)
        return order <= 1 || mode == 13;
    return mode >= 1 && mode <= 6 && (mode > 1 || order < 10) && (order > 65536 || fqsi_field_of(order).order);
}

// The first two columns, from the second row on, in case they are the places of a sparse matrix's entries.
typedef struct fqsi_places {
    uint32_t last[2], least[2], most[2];
    bool unsorted[2], zero; // by the first column and then the second, and the other way; a third column has a 0
    bool header_repeats;    // the first row comes again where a second MeatAxe header would
} fqsi_places;

// The listed row is not yet counted.
static inline void fqsi_note_place(const fqsi_reader *reader, fqsi_places *places, const fqsi_line *first_row) {
    const uint32_t *const row = reader->list;
    if (reader->rows == 0 || reader->listed < 2 || reader->listed > 4)
        return;
    for (size_t i = 0; i < 2; i++) {
        const bool later = row[i] > places->last[i] || (row[i] == places->last[i] && row[1 - i] > places->last[1 - i]);
        places->unsorted[i] |= reader->rows > 1 && !later;
        places->least[i] = reader->rows == 1 || row[i] < places->least[i] ? row[i] : places->least[i];
        places->most[i] = row[i] > places->most[i] ? row[i] : places->most[i];
    }
    memcpy(places->last, row, sizeof places->last);
    places->zero |= reader->listed == 3 && row[2] == 0;
    places->header_repeats |=
        reader->rows - 1 == first_row->first[2] && row[0] == first_row->first[0] && row[1] == first_row->first[1];
}

static inline bool fqsi_are_sorted_places(const fqsi_places *places) {
    const bool sorted =
        (!places->unsorted[0] && places->least[0] <= 1) || (!places->unsorted[1] && places->least[1] <= 1);
    return sorted && !places->zero && places->least[0] < places->most[0] && places->least[1] < places->most[1];
}

FQSI_CHECKED fqs_status fqsi_check_lookalikes(fqsi_reader *reader, const fqsi_places *places, const fqsi_line *line) {
    const uint64_t *const first = line->first, rest = reader->rows - 1, cols = reader->cols;
    if (rest > 0 && first[0] == rest && first[1] == cols &&
        (cols == 2 || (cols == 3 && first[2] == reader->ring->algebra.order)))
        return FQSI_AMBIGUOUS(reader, line->number,
                              "this line may be the first row, or give the sizes of the rest: name the format rows for "
                              "a row, or start it with #");
    const bool counted = cols == 3 && rest > 0 && first[2] == rest && first[0] > 1 && first[1] > 1 &&
                         places->most[0] <= first[0] && places->most[1] <= first[1];
    if (counted || ((cols == 2 || cols == 3) && rest >= 4 && fqsi_are_sorted_places(places)))
        return FQSI_AMBIGUOUS(reader, line->number,
                              "these lines may be rows, or give the row and column of each entry of a sparse matrix: "
                              "name the format rows, or convert the file to Matrix Market or SMS");
    if (cols == 4 && first[0] >= 3 && fqsi_is_plausible_header(first[0], first[1]) && first[3] == 4 && first[2] > 0 &&
        (first[2] == rest || places->header_repeats))
        return FQSI_AMBIGUOUS(reader, line->number, FQSI_HEADER_OR_ROW "name the format meataxe or rows");
    return FQS_OK;
}

#endif
