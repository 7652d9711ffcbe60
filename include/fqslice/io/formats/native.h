// Our own binary format: little-endian 64-bit words throughout. docs/formats.md is its specification.
#ifndef FQSI_IO_FORMATS_NATIVE_H
#define FQSI_IO_FORMATS_NATIVE_H

#include "../../matrix/planes.h"
#include "../reader.h"
#include "../writer.h"

#define FQSI_NATIVE_MAGIC                                                                                              \
    "\x89"                                                                                                             \
    "FQS\r\n\x1a\n"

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

// The sum of a bijective mix of each word with its place. The terms are independent, so it runs at memory speed.
typedef struct fqsi_checksum {
    uint64_t sum, place;
} fqsi_checksum;

static inline void fqsi_checksum_add(fqsi_checksum *checksum, uint64_t word) {
    uint64_t state = word + checksum->place;
    checksum->sum += fqsi_next_random(&state);
    checksum->place += UINT64_C(0x9e3779b97f4a7c15);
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

FQSI_CHECKED fqs_status fqsi_verify_checksum(fqsi_reader *reader, fqsi_checksum checksum, const char *of) {
    const uint64_t expected = checksum.sum;
    uint64_t stored = 0;
    FQSI_TRY(fqsi_read_words(reader, &stored, 1, &checksum));
    return stored == expected ? FQS_OK
                              : FQSI_MALFORMED(reader, "the checksum of the %s is wrong: the file is damaged", of);
}

FQSI_CHECKED fqs_status fqsi_read_native_header(fqsi_reader *reader) {
    uint64_t header[FQSI_HEADER_WORDS];
    fqsi_checksum checksum = {0, 0};
    if (!fqsi_starts_with(&reader->source, FQSI_NATIVE_MAGIC, 8))
        return FQSI_MALFORMED(reader, "expected the magic number of an fqslice file; was it copied as text?");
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

FQSI_CHECKED fqs_status fqsi_read_native(fqsi_reader *reader) {
    FQSI_TRY(fqsi_read_native_header(reader));
    const size_t run_cols = (size_t)64 * 1024, planes = reader->ring->planes;
    fqsi_promise(&reader->source, fqsi_size_mul(reader->rows, fqsi_words(reader->cols) * planes * sizeof(uint64_t)));
    fqsi_checksum checksum = {0, 0};
    bool canonical = true;
    for (size_t i = 0; i < reader->rows && reader->cols > 0; i++) {
        for (size_t d = 0; d < planes; d++)
            for (size_t col = 0; col < reader->cols; col += run_cols) {
                fqs_mat run;
                FQSI_TRY(fqsi_reserve_run(&run, reader, i, col, run_cols));
                uint64_t *const words = run.words + d * run.plane_stride;
                FQSI_TRY(fqsi_read_words(reader, words, fqsi_words(run.cols), &checksum));
                canonical = canonical && (run.cols % 64 == 0 || words[run.cols / 64] >> run.cols % 64 == 0);
            }
        const fqsi_block all = fqsi_block_of(&reader->matrix), row = fqsi_block_rows(&all, i, 1);
        canonical = canonical && fqsi_is_canonical(reader->ring, &row);
    }
    FQSI_TRY(fqsi_verify_checksum(reader, checksum, "entries"));
    return canonical ? FQS_OK : FQSI_FAIL(reader, FQS_ERR_RANGE, "the planes hold bits that are no element's encoding");
}

static inline void fqsi_put_word(fqsi_writer *writer, uint64_t word, fqsi_checksum *checksum) {
    fqsi_put_little_endian(writer, word, sizeof word);
    fqsi_checksum_add(checksum, word);
}

FQSI_CHECKED fqs_status fqsi_write_native(fqsi_writer *writer) {
    const fqs_ring *const ring = writer->m->ring;
    const fqsi_block block = fqsi_block_of(writer->m);
    const uint64_t header[FQSI_HEADER_WORDS] = {
        FQSI_NATIVE_VERSION,    fqs_ring_order(ring), fqs_ring_characteristic(ring),
        fqs_ring_modulus(ring), block.rows,           block.cols};
    fqsi_checksum of_header = {0, 0}, of_entries = {0, 0};
    fqsi_put_text(writer, FQSI_NATIVE_MAGIC);
    for (size_t i = 0; i < FQSI_HEADER_WORDS; i++)
        fqsi_put_word(writer, header[i], &of_header);
    fqsi_put_little_endian(writer, of_header.sum, 8);
    for (size_t i = 0; i < block.rows && block.cols > 0 && !writer->failed; i++)
        for (size_t d = 0; d < ring->planes; d++)
            for (size_t col = 0; col < block.cols; col += 64)
                fqsi_put_word(writer, fqsi_block_row(&block, d, i)[col / 64] & fqsi_low_bits(block.cols - col),
                              &of_entries);
    fqsi_put_little_endian(writer, of_entries.sum, 8);
    return FQS_OK;
}

#endif
