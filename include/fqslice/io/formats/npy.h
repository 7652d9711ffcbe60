// NumPy's .npy.
#ifndef FQSI_IO_FORMATS_NPY_H
#define FQSI_IO_FORMATS_NPY_H

#include "../text/numbers.h"
#include "../writer.h"

#define FQSI_NPY_MAGIC "\x93NUMPY"

typedef struct fqsi_npy {
    int kind; // 'b', 'i', 'u' or 'f'
    size_t size;
    bool big_endian, fortran;
    uint64_t rows, cols;
} fqsi_npy;

FQSI_CHECKED fqs_status fqsi_scan_npy_type(fqsi_reader *reader, fqsi_npy *npy) {
    const int quote = fqsi_skip_blanks(reader);
    const int order = fqsi_peek_at(&reader->source, 1), size = fqsi_peek_at(&reader->source, 3);
    npy->kind = fqsi_peek_at(&reader->source, 2);
    if (!fqsi_is_one_of(quote, "'\"") || !fqsi_is_one_of(order, "<>|") || !fqsi_is_one_of(npy->kind, "biuf") ||
        !fqsi_is_one_of(size, npy->kind == 'b'   ? "1"
                              : npy->kind == 'f' ? "248"
                                                 : "1248") ||
        fqsi_peek_at(&reader->source, 4) != quote)
        return fqsi_expected(reader, "a dtype of booleans, integers, or floats of up to 8 bytes");
    reader->source.next += 5;
    npy->size = (size_t)(size - '0');
    npy->big_endian = order == '>';
    return FQS_OK;
}

// A vector reads as one row.
FQSI_CHECKED fqs_status fqsi_scan_npy_shape(fqsi_reader *reader, fqsi_npy *npy) {
    FQSI_TRY(fqsi_expect(reader, '(', "a shape"));
    FQSI_TRY(fqsi_scan_size(reader, &npy->cols, "an array of one or two dimensions"));
    FQSI_TRY(fqsi_expect(reader, ',', "a comma in the shape"));
    npy->rows = 1;
    if (fqsi_skip_blanks(reader) != ')') {
        npy->rows = npy->cols;
        FQSI_TRY(fqsi_scan_size(reader, &npy->cols, "the number of columns"));
        (void)fqsi_accept(reader, ',');
    }
    return fqsi_expect(reader, ')', "an array of at most two dimensions");
}

FQSI_CHECKED fqs_status fqsi_scan_npy_dictionary(fqsi_reader *reader, fqsi_npy *npy) {
    static const char *const keys[] = {"'descr'",   "'fortran_order'",   "'shape'",
                                       "\"descr\"", "\"fortran_order\"", "\"shape\""};
    static const char *const truth[] = {"false", "true"};
    FQSI_TRY(fqsi_expect(reader, '{', "a dictionary"));
    for (unsigned missing = 0x7; missing; (void)fqsi_accept(reader, ',')) {
        const size_t key = fqsi_accept_any(reader, keys, 6);
        if (key == 6 || !((missing >> key % 3) & 1))
            return fqsi_expected(reader, "each of descr, fortran_order and shape once");
        missing &= ~(1U << key % 3);
        FQSI_TRY(fqsi_expect(reader, ':', "a colon"));
        if (key % 3 == 1) {
            const size_t value = fqsi_accept_any(reader, truth, 2);
            if (value == 2)
                return fqsi_expected(reader, "True or False");
            npy->fortran = value == 1;
        } else {
            FQSI_TRY(key % 3 == 0 ? fqsi_scan_npy_type(reader, npy) : fqsi_scan_npy_shape(reader, npy));
        }
        fqsi_skip_blanks(reader);
    }
    return fqsi_expect(reader, '}', "the end of the dictionary");
}

FQSI_CHECKED fqs_status fqsi_scan_npy_header(fqsi_reader *reader, fqsi_npy *npy) {
    fqsi_source *const source = &reader->source;
    if (!fqsi_starts_with(source, FQSI_NPY_MAGIC, 6))
        return FQSI_MALFORMED(reader, "expected the magic string of a .npy file");
    const int version = fqsi_peek_at(source, 6);
    const size_t length_bytes = version == 1 ? 2 : 4;
    const unsigned char *const start = fqsi_take_bytes(source, 8 + length_bytes);
    if (!start)
        return fqsi_cut_short(reader);
    if (version < 1 || version > 3)
        return FQSI_MALFORMED(reader, "expected .npy version 1, 2 or 3, found %d", version);
    const uint64_t data = fqsi_position(source) + fqsi_unsigned_from(start + 8, length_bytes, false);
    FQSI_TRY(fqsi_scan_npy_dictionary(reader, npy));
    if (fqsi_position(source) > data)
        return FQSI_MALFORMED(reader, "the header is longer than its stated length");
    while (fqsi_position(source) < data)
        if (!fqsi_take_bytes(source, 1))
            return fqsi_cut_short(reader);
    return FQS_OK;
}

// From the bits of an IEEE float, so that neither the width nor this CPU's floats matter. False unless it is whole.
static inline bool fqsi_number_from_float(fqsi_reader *reader, fqsi_number *n, uint64_t bits, size_t size) {
    const unsigned fraction_bits = size == 2 ? 10 : size == 4 ? 23 : 52;
    const uint64_t top_exponent = fqsi_low_bits(8 * size - 1 - fraction_bits), point = top_exponent / 2 + fraction_bits;
    const uint64_t exponent = (bits >> fraction_bits) & top_exponent;
    n->negative = bits >> (8 * size - 1);
    n->magnitude = (bits & fqsi_low_bits(fraction_bits)) | (uint64_t)(exponent > 0) << fraction_bits;
    if (exponent >= point) {
        fqsi_number_scale(reader, n, 2, exponent - point);
        return exponent != top_exponent;
    }
    const size_t shift = fqsi_min((size_t)(point - exponent), 63);
    const bool whole = (n->magnitude & fqsi_low_bits(shift)) == 0;
    n->magnitude >>= shift;
    return whole;
}

FQSI_MUST_USE FQSI_ALWAYS_INLINE fqs_status fqsi_npy_element(fqsi_reader *reader, uint32_t *element,
                                                             const unsigned char *bytes, const fqsi_npy *npy) {
    const uint64_t bits = fqsi_unsigned_from(bytes, npy->size, npy->big_endian), mask = fqsi_low_bits(8 * npy->size);
    fqsi_number n = {npy->kind == 'b' ? bits != 0 : bits, npy->kind == 'i' && bits > mask / 2, false};
    n.magnitude = n.negative ? (0 - bits) & mask : n.magnitude;
    if (npy->kind == 'f' && !fqsi_number_from_float(reader, &n, bits, npy->size))
        return FQSI_MALFORMED(reader, "expected whole numbers, found a fraction, an infinity or a NaN");
    fqsi_note_if_large(reader, &n);
    return fqsi_to_element(reader, element, &n);
}

// Most arrays hold single bytes that are elements as they stand. The first entry of p or more takes the slow path,
// which records it in reader->large.
static inline fqs_status fqsi_read_npy_run(fqsi_reader *reader, fqs_mat *run, const void *how) {
    const fqsi_npy copy = *(const fqsi_npy *)how, *const npy = &copy; // a local copy can stay in registers
    const unsigned char *const bytes = fqsi_take_bytes(&reader->source, run->cols * npy->size);
    if (!bytes)
        return fqsi_cut_short(reader);
    const fqsi_algebra *const k = &run->ring->algebra;
    const size_t in_byte = npy->size > 1 ? 0 : npy->kind == 'u' ? 256 : npy->kind == 'i' ? 128 : 2;
    const size_t plain = fqsi_min(fqsi_is_seen(&reader->large) ? k->order : k->radix, in_byte);
    if (plain == k->order || (plain && run->ring->base.basics->bytes_at_most(bytes, run->cols, (uint8_t)(plain - 1))))
        if (fqs_mat_from_u8(run, bytes, 0) == FQS_OK)
            return FQS_OK;
    uint32_t elements[FQSI_RUN] = {0};
    for (size_t j = 0; j < run->cols; j++)
        if ((elements[j] = bytes[j]) >= plain)
            FQSI_TRY(fqsi_npy_element(reader, &elements[j], bytes + j * npy->size, npy));
    fqsi_set_run(run, elements);
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_read_npy(fqsi_reader *reader) {
    fqsi_npy npy = {'u', 1, false, false, 0, 0};
    FQSI_TRY(fqsi_scan_npy_header(reader, &npy));
    FQSI_TRY(fqsi_need_ring(reader, "a .npy file"));
    FQSI_TRY(fqsi_use_shape(reader, npy.rows, npy.cols, 1));
    if (!npy.fortran)
        return fqsi_read_by_rows(reader, npy.size, fqsi_read_npy_run, &npy);
    for (size_t col = 0; col < reader->cols && reader->rows > 0; col++) {
        fqsi_promise(&reader->source, fqsi_size_mul(reader->rows, npy.size));
        for (size_t row = 0; row < reader->rows; row++) {
            uint32_t value = 0;
            const unsigned char *const bytes = fqsi_take_bytes(&reader->source, npy.size);
            FQSI_TRY(bytes ? fqsi_npy_element(reader, &value, bytes, &npy) : fqsi_cut_short(reader));
            FQSI_TRY(fqsi_store_entry(reader, row, col, value, false));
        }
    }
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_write_npy(fqsi_writer *writer) {
    const size_t size = writer->m->ring->algebra.order <= 256 ? 1 : 2, header_bytes = 128;
    fqsi_put_text(writer, FQSI_NPY_MAGIC);
    fqsi_put_little_endian(writer, 1, 2); // version 1.0
    fqsi_put_little_endian(writer, header_bytes - 10, 2);
    fqsi_put_text(writer, size == 1 ? "{'descr': '|u1', " : "{'descr': '<u2', ");
    fqsi_put_number(writer, "'fortran_order': False, 'shape': (", writer->m->rows, 0);
    fqsi_put_number(writer, ", ", writer->m->cols, 0);
    fqsi_put_text(writer, "), }");
    while (writer->used < header_bytes - 1)
        fqsi_put_byte(writer, ' ');
    fqsi_put_byte(writer, '\n');
    for (fqsi_walk walk = fqsi_walk_start(); fqsi_walk_next(&walk, writer);)
        fqsi_put_little_endian(writer, walk.value, size);
    return FQS_OK;
}

#endif
