// Permutations, which both MeatAxe formats hold. Row i of the matrix has its 1 in the column of i's image.
#ifndef FQSI_IO_FORMATS_PERMUTATION_H
#define FQSI_IO_FORMATS_PERMUTATION_H

#include "../text/numbers.h"

// Lists the images of the next permutation, from 0. They count from 1 in the file, unless a binary one has a 0.
FQSI_CHECKED fqs_status fqsi_list_images(fqsi_reader *reader) {
    uint32_t first = reader->line == 0;
    reader->permutations_left--;
    reader->source.allowance -= (int64_t)reader->degree * FQSI_ENTRY_COST;
    for (reader->listed = 0; reader->listed < reader->degree;) {
        size_t image = 0;
        if (reader->line > 0) {
            fqsi_skip_space(reader, '#');
            FQSI_TRY(fqsi_scan_index(reader, &image, (size_t)reader->degree, "an image"));
        } else {
            const unsigned char *const bytes = fqsi_take_bytes(&reader->source, 4);
            if (!bytes)
                return fqsi_cut_short(reader);
            image = (size_t)fqsi_unsigned_from(bytes, 4, false);
        }
        first = image == 0 ? 0 : first;
        FQSI_TRY(fqsi_append(reader, (uint32_t)image));
    }
    for (size_t i = 0; i < reader->listed; i++)
        if ((reader->list[i] -= first) >= reader->degree)
            return FQSI_FAIL(reader, FQS_ERR_RANGE, "the image of point %zu is out of range", i + 1);
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_read_permutation(fqsi_reader *reader) {
    const uint32_t taken = UINT32_C(1) << 31; // no degree reaches this bit
    FQSI_TRY(fqsi_need_ring(reader, "a permutation"));
    FQSI_TRY(fqsi_check_limit(reader, reader->degree, reader->degree));
    FQSI_TRY(fqsi_list_images(reader));
    FQSI_TRY(fqsi_use_shape(reader, reader->degree, reader->degree, 0));
    for (size_t i = 0; i < reader->listed; i++) {
        const uint32_t image = reader->list[i] & ~taken;
        if (reader->list[image] & taken)
            return FQSI_MALFORMED(reader, "expected a permutation, but the image of point %zu repeats", i + 1);
        reader->list[image] |= taken;
        FQSI_TRY(fqsi_store_entry(reader, i, image, 1, false));
    }
    return FQS_OK;
}

// After a header. If the caller expects several matrices and names no permutation, each counts as one of those.
FQSI_CHECKED fqs_status fqsi_read_permutations(fqsi_reader *reader, uint64_t degree, uint64_t count) {
    const size_t wanted = reader->options.permutation;
    if (degree > INT32_MAX || count > (degree > 0 ? UINT32_MAX : 1))
        return FQSI_FAIL(reader, FQS_ERR_TOO_LARGE, "the degree or the number of permutations is far too large");
    if (count > 1 && wanted == 0 && !reader->several)
        return FQSI_AMBIGUOUS(reader, reader->line,
                              "the header announces %llu permutations: choose one with the option permutation",
                              (unsigned long long)count);
    if (count < fqsi_max(wanted, 1))
        return FQSI_FAIL(reader, FQS_ERR_RANGE, "expected %zu or more permutations, but the header announces %llu",
                         fqsi_max(wanted, 1), (unsigned long long)count);
    reader->degree = degree;
    reader->permutations_left = count;
    for (size_t i = 1; i < wanted; i++)
        FQSI_TRY(fqsi_list_images(reader));
    FQSI_TRY(fqsi_read_permutation(reader));
    while (wanted > 0 && reader->permutations_left > 0)
        FQSI_TRY(fqsi_list_images(reader));
    return FQS_OK;
}

#endif
