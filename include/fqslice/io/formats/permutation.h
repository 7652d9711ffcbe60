// Permutations, which both MeatAxe formats hold. Row i of the matrix has its 1 in the column of i's image.
#ifndef FQSI_IO_FORMATS_PERMUTATION_H
#define FQSI_IO_FORMATS_PERMUTATION_H

#include "../text/numbers.h"

// Checks the header, before the reader lists the images.
FQSI_CHECKED fqs_status fqsi_begin_permutations(fqsi_reader *reader, uint64_t degree, uint64_t count) {
    FQSI_TRY(fqsi_need_ring(reader, "a permutation"));
    FQSI_TRY(fqsi_check_limit(reader, degree, degree));
    if (degree >= UINT32_MAX || count > UINT32_MAX)
        return FQSI_FAIL(reader, FQS_ERR_TOO_LARGE, "the degree or the number of permutations is far too large");
    if (count > 1 && reader->options.permutation == 0)
        return FQSI_FAIL(reader, FQS_ERR_AMBIGUOUS, "the header announces %llu permutations: say which one to read",
                         (unsigned long long)count);
    reader->options.permutation = fqsi_max(reader->options.permutation, 1);
    if (reader->options.permutation > count)
        return FQSI_FAIL(reader, FQS_ERR_RANGE, "expected %zu or more permutations, but the header announces %llu",
                         reader->options.permutation, (unsigned long long)count);
    return FQS_OK;
}

// Whether the reader should list the image that comes at this place in the file.
static inline bool fqsi_is_wanted_image(const fqsi_reader *reader, uint64_t place, uint64_t degree) {
    return place / degree + 1 == reader->options.permutation;
}

// Makes the matrix from the listed images, which count from `first`.
FQSI_CHECKED fqs_status fqsi_end_permutation(fqsi_reader *reader, uint32_t first) {
    const uint32_t taken = UINT32_C(1) << 31; // no degree within the size limit reaches this bit
    for (size_t i = 0; i < reader->listed; i++)
        if (reader->list[i] - first >= fqsi_min(reader->listed, taken))
            return FQSI_FAIL(reader, FQS_ERR_RANGE, "the image of point %zu is out of range", i + 1);
    FQSI_TRY(fqsi_use_shape(reader, reader->listed, reader->listed, 0));
    for (size_t i = 0; i < reader->listed; i++) {
        const uint32_t image = (reader->list[i] & ~taken) - first;
        if (reader->list[image] & taken)
            return FQSI_MALFORMED(reader, "expected a permutation, but the image %lu repeats",
                                  (unsigned long)image + first);
        reader->list[image] |= taken;
        FQSI_TRY(fqsi_store_entry(reader, i, image, 1, false));
    }
    return FQS_OK;
}

#endif
