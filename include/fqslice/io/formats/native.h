// Our own binary format: little-endian 64-bit words throughout. docs/formats.md is its specification.
#ifndef FQSI_IO_FORMATS_NATIVE_H
#define FQSI_IO_FORMATS_NATIVE_H

#include "../../matrix/planes.h"
#include "../storing.h"
#include "../writer.h"

#define FQSI_NATIVE_MAGIC "\211FQS\r\n\x1a\n"

enum { FQSI_NATIVE_VERSION = 1 };

// The words that follow the magic.
enum {
    FQSI_VERSION_WORD,
    FQSI_ORDER_WORD,
    FQSI_CHARACTERISTIC_WORD,
    FQSI_MODULUS_WORD,
    FQSI_ROWS_WORD,
    FQSI_COLS_WORD,
    FQSI_HEADER_WORDS
};

enum { FQSI_NATIVE_HEADER_BYTES = 8 * (FQSI_HEADER_WORDS + 2) }; // with the magic and the checksum

// The sum of a bijective mix of each word with its place. The terms are independent, so it runs at memory speed.
typedef struct fqsi_checksum {
    uint64_t sum, place;
} fqsi_checksum;

static inline void fqsi_checksum_add(fqsi_checksum *checksum, uint64_t word) {
    uint64_t state = word + checksum->place;
    checksum->sum += fqsi_next_random(&state);
    checksum->place += FQSI_GOLDEN_STEP;
}

FQSI_CHECKED fqs_status fqsi_read_words(fqsi_reader *reader, uint64_t *words, size_t count, fqsi_checksum *checksum) {
    const unsigned char *const bytes = fqsi_take_bytes(&reader->source, count * sizeof *words);
    if (!bytes)
        return fqsi_cut_short(reader);
    fqsi_checksum running = *checksum;
    for (size_t i = 0; i < count; i++) {
        uint64_t word;
        memcpy(&word, bytes + i * sizeof word, sizeof word);
        words[i] = word = fqsi_little_endian(word);
        fqsi_checksum_add(&running, word);
    }
    *checksum = running;
    return FQS_OK;
}

static inline fqs_status fqsi_refuse_checksum(fqsi_reader *reader, const char *of) {
    return FQSI_MALFORMED(reader, "the checksum of the %s is wrong: the file is damaged", of);
}

FQSI_CHECKED fqs_status fqsi_verify_checksum(fqsi_reader *reader, fqsi_checksum checksum, const char *of) {
    const uint64_t expected = checksum.sum;
    uint64_t stored = 0;
    FQSI_TRY(fqsi_read_words(reader, &stored, 1, &checksum));
    return stored == expected ? FQS_OK : fqsi_refuse_checksum(reader, of);
}

FQSI_CHECKED fqs_status fqsi_read_native_header(fqsi_reader *reader) {
    uint64_t header[FQSI_HEADER_WORDS];
    fqsi_checksum checksum = {0, 0};
    if (!fqsi_starts_with(&reader->source, FQSI_NATIVE_MAGIC, 8))
        return FQSI_MALFORMED(reader, "expected the magic number of an fqslice file");
    reader->source.next += 8;
    FQSI_TRY(fqsi_read_words(reader, header, FQSI_HEADER_WORDS, &checksum));
    if (header[FQSI_VERSION_WORD] != FQSI_NATIVE_VERSION)
        return FQSI_MALFORMED(reader, "expected format version %d, found %llu: a later fqslice may read it",
                              FQSI_NATIVE_VERSION, (unsigned long long)header[FQSI_VERSION_WORD]);
    FQSI_TRY(fqsi_verify_checksum(reader, checksum, "header"));
    const uint64_t characteristic = header[FQSI_CHARACTERISTIC_WORD], modulus = header[FQSI_MODULUS_WORD];
    FQSI_TRY(fqsi_use_ring(reader, header[FQSI_ORDER_WORD], characteristic == 2 || characteristic % 2 == 1,
                           (uint32_t)modulus));
    if (fqs_ring_characteristic(reader->ring) != characteristic || fqs_ring_modulus(reader->ring) != modulus)
        return FQSI_MALFORMED(reader, "the order, characteristic and modulus in the header do not agree");
    return fqsi_use_shape(reader, header[FQSI_ROWS_WORD], header[FQSI_COLS_WORD], 8);
}

static inline fqs_status fqsi_refuse_planes(fqsi_reader *reader) {
    return FQSI_FAIL(reader, FQS_ERR_RANGE, "the planes hold bits that are no element's encoding");
}

// Whether rows that have been read hold only elements, and zeros past the last column.
FQSI_ALWAYS_INLINE bool fqsi_are_native_rows(const fqs_mat *rows) {
    const fqsi_block block = fqsi_block_of(rows);
    uint64_t stray = 0;
    for (unsigned d = 0; d < rows->ring->planes && rows->cols % 64 != 0; d++)
        for (size_t i = 0; i < rows->rows; i++)
            stray |= fqsi_block_row(&block, d, i)[rows->cols / 64] >> rows->cols % 64;
    return !stray && fqsi_is_canonical(rows->ring, &block);
}

FQSI_CHECKED fqs_status fqsi_read_native(fqsi_reader *reader) {
    FQSI_TRY(fqsi_read_native_header(reader));
    const size_t run_cols = (size_t)64 * 1024, planes = reader->ring->planes;
    const size_t bytes = fqsi_size_mul(reader->rows, fqsi_words(reader->cols) * planes * sizeof(uint64_t));
    const bool alone = fqsi_position(&reader->source) == FQSI_NATIVE_HEADER_BYTES &&
                       fqsi_known_bytes(&reader->source) <= (uint64_t)bytes + sizeof(uint64_t);
    if (reader->sink && reader->sink->read_planes && alone)
        return reader->sink->read_planes(reader);
    fqsi_promise(&reader->source, bytes);
    fqsi_checksum checksum = {0, 0};
    bool canonical = true;
    for (size_t i = 0; i < reader->rows && reader->cols > 0; i++) {
        for (size_t d = 0; d < planes; d++)
            for (size_t col = 0; col < reader->cols; col += run_cols) {
                fqs_mat run;
                FQSI_TRY(fqsi_reserve_run(&run, reader, i, col, run_cols));
                uint64_t *const words = run.words + d * run.plane_stride;
                FQSI_TRY(fqsi_read_words(reader, words, fqsi_words(run.cols), &checksum));
            }
        const fqs_mat row = fqsi_view(&reader->matrix, i - reader->passed_on, 0, 1, reader->cols);
        canonical = canonical && fqsi_are_native_rows(&row);
    }
    FQSI_TRY(fqsi_verify_checksum(reader, checksum, "entries"));
    return canonical ? FQS_OK : fqsi_refuse_planes(reader);
}

static inline void fqsi_put_word(fqsi_writer *writer, uint64_t word, fqsi_checksum *checksum) {
    fqsi_put_little_endian(writer, word, sizeof word);
    fqsi_checksum_add(checksum, word);
}

static inline void fqsi_put_native_header(fqsi_writer *writer) {
    const fqs_mat *const m = writer->m;
    const uint64_t header[FQSI_HEADER_WORDS] = {FQSI_NATIVE_VERSION,
                                                fqs_ring_order(m->ring),
                                                fqs_ring_characteristic(m->ring),
                                                fqs_ring_modulus(m->ring),
                                                m->rows,
                                                m->cols};
    fqsi_checksum checksum = {0, 0};
    fqsi_put_text(writer, FQSI_NATIVE_MAGIC);
    for (size_t i = 0; i < FQSI_HEADER_WORDS; i++)
        fqsi_put_word(writer, header[i], &checksum);
    fqsi_put_little_endian(writer, checksum.sum, 8);
}

FQSI_CHECKED fqs_status fqsi_write_native(fqsi_writer *writer) {
    const size_t rows = writer->m->rows, cols = writer->m->cols, planes = writer->m->ring->planes;
    fqsi_checksum checksum = {0, 0};
    fqsi_put_native_header(writer);
    for (size_t i = 0; i < rows && cols > 0 && fqsi_have_row(writer, i); i++)
        for (unsigned d = 0; d < planes; d++) {
            const uint64_t *const words = fqsi_mat_row(&writer->band, d, i - writer->top);
            for (size_t col = 0; col < cols; col += 64)
                fqsi_put_word(writer, words[col / 64] & fqsi_low_bits(cols - col), &checksum);
        }
    fqsi_put_little_endian(writer, checksum.sum, 8);
    return FQS_OK;
}

#endif
