// Writing, and the native format.
#include "support/files.h"

#include <unistd.h>

static bool can_hold(const fixture *f, fqs_format format, dense m) {
    const bool standard = fqs_ring_is_field(f->ring) && f->naive.modulus != 0x11b;
    switch (format) {
    case FQS_FORMAT_MEATAXE:
    case FQS_FORMAT_MEATAXE_TEXTUAL: return standard;
    case FQS_FORMAT_MEATAXE_BINARY: return standard && f->naive.order <= 256;
    case FQS_FORMAT_GAP: return standard && (m.rows > 0 || m.cols == 0);
    case FQS_FORMAT_ROWS:
    case FQS_FORMAT_CSV:
    case FQS_FORMAT_TABLE: return m.rows * m.cols > 0;
    case FQS_FORMAT_DIGITS: return m.rows * m.cols > 0 && f->naive.order <= 9;
    case FQS_FORMAT_MATRIX_MARKET: return f->naive.degree == 1;
    case FQS_FORMAT_MTX_EXPONENTS: return f->naive.modulus != 0x11b;
    case FQS_FORMAT_ALIST_ROWS:
    case FQS_FORMAT_ALIST: return m.rows * m.cols > 0 && f->naive.order == 2;
    default: return true;
    }
}

static void check_round_trips(fixture *f) {
    static const size_t shapes[][2] = {{3, 261}, {0, 0}, {2, 0}, {0, 3}, {1, 1}, {9, 7}};
    for (size_t i = 0; i < (f->naive.order <= 256 ? COUNT_OF(shapes) : 1); i++, sweep(f))
        for (fqs_format format = FQS_FORMAT_MEATAXE; format < FQS_FORMAT_COUNT; format++) {
            const dense x = dense_random(f, shapes[i][0], shapes[i][1]);
            const bytes content = written(operand_of(f, x), format);
            cr_assert((content.data != NULL) == can_hold(f, format, x), "%s, order %u", fqs_format_name(format),
                      f->naive.order);
            if (content.data)
                expect_reading(f, content, i == 5 ? format : FQS_FORMAT_AUTO, x);
            free(content.data);
        }
}

Test(write, every_format_reads_back) {
    for_each_ring(all_rings, check_round_trips);
}

// With no format named, a small matrix may look like something else. It must then be called ambiguous, and seldom.
static void check_small_round_trips(fixture *f) {
    const size_t count = 36 * (size_t)30; // too few would blur the rate, so the effort does not change this
    for (fqs_format format = FQS_FORMAT_MEATAXE; format < FQS_FORMAT_COUNT; format++) {
        size_t ambiguous = 0;
        for (size_t i = 0; i < (fqsi_parent_format(format) == FQS_FORMAT_ROWS ? count : count / 10); i++, sweep(f)) {
            const dense x = dense_random(f, 1 + i % 6, 1 + i / 6 % 6);
            if (!can_hold(f, format, x))
                continue;
            const bytes content = written(matrix_of(f, x), format);
            expect_reading(f, content, format, x);
            fqs_mat *m = NULL;
            const fqs_status status = read_bytes(f, &m, content, NULL, NULL);
            cr_assert(status == FQS_OK ? fqs_mat_equal(m, matrix_of(f, x)) : status == FQS_ERR_AMBIGUOUS, "%s",
                      content.data);
            ambiguous += status != FQS_OK && !(format == FQS_FORMAT_ALIST && x.rows > x.cols);
            free(content.data);
        }
        const size_t allowed = fqsi_parent_format(format) == FQS_FORMAT_ROWS ? count / 50 - 1 : 0;
        cr_assert(ambiguous <= allowed, "%zu as %s, order %u", ambiguous, fqs_format_name(format), f->naive.order);
    }
}

Test(write, small_matrices_read_back_or_are_ambiguous) {
    for_each_ring((const int[]){2, 3, 4, 5, 7, 9, 13, 251, ZMOD(8), 0}, check_small_round_trips);
}

// Each row of four entries below 7, by itself and above another.
Test(write, rows_are_never_read_as_a_meataxe_header) {
    for (unsigned row = 0; row < 2 * 7 * 7 * 7 * 7; row++) {
        char text[32];
        snprintf(text, sizeof text, "%u %u %u %u\n%s", row % 7, row / 7 % 7, row / 49 % 7, row / 343 % 7,
                 row / 2401 ? "1 0 1 1\n" : "");
        FILE *const in = open_bytes(text_of(text), false);
        fqs_ring *ring = NULL;
        fqs_mat m = {0};
        EXPECT_STATUS(read_stream(&m, &ring, in, NULL, NULL), FQS_ERR_NEED_RING);
        fclose(in);
    }
}

Test(write, a_format_is_chosen_or_refused) {
    static const struct {
        int ring;
        const char *path;
        fqs_format named, chosen; // the latter is FQS_FORMAT_AUTO for a refusal
    } cases[] = {{4, NULL, FQS_FORMAT_AUTO, FQS_FORMAT_MEATAXE},
                 {AES, "x.m1", FQS_FORMAT_AUTO, FQS_FORMAT_MTX_NUMBERS},
                 {7, "x.mtx", FQS_FORMAT_AUTO, FQS_FORMAT_MATRIX_MARKET},
                 {4, "x.mtx", FQS_FORMAT_MTX_EXPONENTS, FQS_FORMAT_MTX_EXPONENTS},
                 {7, "x.mat", FQS_FORMAT_ROWS, FQS_FORMAT_ROWS},
                 {4, "x.mtx", FQS_FORMAT_AUTO, FQS_FORMAT_AUTO},
                 {7, "x.mat", FQS_FORMAT_AUTO, FQS_FORMAT_AUTO},
                 {7, "x.csv.GZ", FQS_FORMAT_CSV, FQS_FORMAT_AUTO}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        fixture f;
        fixture_open(&f, cases[i].ring);
        fqs_format format = cases[i].named;
        EXPECT_STATUS(fqs_choose_format(&format, cases[i].path, f.ring, NULL),
                      cases[i].chosen ? FQS_OK : FQS_ERR_FORMAT);
        cr_assert(format == (cases[i].chosen ? cases[i].chosen : cases[i].named));
        fixture_close(&f);
    }
}

Test(write, headers_are_as_other_programs_expect) {
    static const struct {
        fqs_format format;
        const char *text;
    } cases[] = {
        {FQS_FORMAT_MEATAXE, " 1     4     2     2\n12\n03\n"},
        {FQS_FORMAT_MEATAXE_TEXTUAL, "matrix field=4 rows=2 cols=2\n12\n03\n"},
        {FQS_FORMAT_CSV, "1,2\n0,3\n"},
        {FQS_FORMAT_TABLE, ",0,1\n0,1,2\n1,0,3\n"},
        {FQS_FORMAT_SMS, "2 2 M\n1 1 1\n1 2 2\n2 2 3\n0 0 0\n"},
        {FQS_FORMAT_MTX_NUMBERS,
         "%%MatrixMarket matrix coordinate integer general\n% Ring: GF(2^2) Modulus(x): x^2+x+1\n"
         "% Values are numbers whose digits are coefficients\n2 2 3\n1 1 1\n1 2 2\n2 2 3\n"},
        {FQS_FORMAT_MTX_EXPONENTS,
         "%%MatrixMarket matrix coordinate integer general\n"
         "% Field: GF(2^2) PrimitiveP(x): x^2+x+1\n% Values are exponents of x\n2 2 3\n1 1 0\n1 2 1\n2 2 2\n"},
    };
    fixture f;
    fixture_open(&f, 4);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const bytes content = written(matrix_of(&f, dense_from_text(&f, "1 2; 0 3")), cases[i].format);
        cr_assert(strcmp(content.data, cases[i].text) == 0, "%s", content.data);
        free(content.data);
    }
    fixture_close(&f);
}

static void expect_start(int ring, size_t rows, size_t cols, fqs_format format, const char *start) {
    fixture f;
    fixture_open(&f, ring);
    const dense x = dense_filled(&f, rows, cols, 1);
    const bytes content = written(matrix_of(&f, x), format);
    cr_assert(strncmp(content.data, start, strlen(start)) == 0, "%.200s", content.data);
    expect_reading(&f, content, FQS_FORMAT_AUTO, x);
    free(content.data);
    fixture_close(&f);
}

Test(write, the_quirks_of_other_readers_are_met) {
    expect_start(2, 1, 100000, FQS_FORMAT_MEATAXE, " 1     2     1 100000\n");
    expect_start(2, 100000, 1, FQS_FORMAT_MEATAXE, " 1     2 100000     1\n");
    expect_start(9, 1, 2, FQS_FORMAT_MEATAXE_TEXTUAL, "matrix field=9 rows=1 cols=2\n1 1\n");
    expect_start(2, 1, 2, FQS_FORMAT_ALIST, "2 1\n1 2\n1 1\n2\n1\n1\n1 2\n");
    expect_start(2, 1, 2, FQS_FORMAT_ALIST_ROWS, "# rows first\n1 2\n2 1\n2\n1 1\n1 2\n1\n1\n");
    expect_start(7, 1, 2, FQS_FORMAT_MATRIX_MARKET,
                 "%%MatrixMarket matrix coordinate integer general\n% Field: GF(7)\n% ");
    expect_start(AES, 1, 2, FQS_FORMAT_MTX_NUMBERS,
                 "%%MatrixMarket matrix coordinate integer general\n% Ring: GF(2^8) Modulus(x): x^8+x^4+x^3+x+1\n");
}

Test(write, extensions_name_formats) {
    cr_assert(fqs_format_of_path("a.b/x.CSV") == FQS_FORMAT_CSV && fqs_format_of_path("x.g") == FQS_FORMAT_GAP);
    cr_assert(fqs_format_of_path("x.mtx.gz") == FQS_FORMAT_COUNT && fqs_format_of_path("x.xlsx") == FQS_FORMAT_COUNT);
    cr_assert(!fqs_format_of_path("x.m1") && !fqs_format_of_path("x.csv/y") && !fqs_format_of_path(NULL));
}

Test(write, a_full_disk_and_a_closed_pipe_are_reported) {
    fixture f;
    fixture_open(&f, 2);
    for (fqs_format format = FQS_FORMAT_MEATAXE; format < FQS_FORMAT_COUNT; format++) {
        int ends[2];
        cr_assert(pipe(ends) == 0 && close(ends[0]) == 0);
        FILE *const streams[] = {fopen("/dev/full", "wb"), fdopen(ends[1], "wb")};
        for (size_t i = 0; i < COUNT_OF(streams); i++) {
            EXPECT_STATUS(fqs_write(streams[i], random_operand(&f, format % 2 ? 2 : 400, 400), format), FQS_ERR_IO);
            cr_assert(errno == (i == 0 ? ENOSPC : EPIPE));
            fclose(streams[i]);
        }
    }
    fixture_close(&f);
}

// A file of format version 1, which every later release must read. Each target must also write the same bytes.
Test(write, the_native_sample_is_stable) {
    fixture f;
    fixture_open(&f, 9);
    const dense x = dense_filled(&f, 3, 70, 0);
    for (uint32_t i = 0; i < x.rows * x.cols; i++)
        x.entries[i] = (i * i + i / 7) % 9;
    const bytes sample = file_content("tests/io/data/version1.fqs");
    const bytes ours = written(matrix_of(&f, x), FQS_FORMAT_NATIVE);
    expect_reading(&f, sample, FQS_FORMAT_AUTO, x);
    cr_assert(ours.size == sample.size && memcmp(ours.data, sample.data, ours.size) == 0);
    for (size_t bit = 0; bit < 8 * ours.size; bit += 3) {
        fqs_mat *m = NULL;
        ours.data[bit / 8] = (char)(sample.data[bit / 8] ^ 1 << bit % 8);
        cr_assert(read_bytes(&f, &m, ours, NULL, NULL) != FQS_OK, "a flip of bit %zu went unnoticed", bit);
        ours.data[bit / 8] = sample.data[bit / 8];
    }
    free(sample.data);
    free(ours.data);
    fixture_close(&f);
}
