// Reading bad files: each gets its line and cause, and nothing is kept.
#include "support/samples.h"

#define BANNER "%%MatrixMarket matrix coordinate integer general\n"

Test(read, mistakes_are_named) {
    static const refusal cases[] = {
        {3, FQS_ERR_END_OF_INPUT, 1, "", "end of the file"},
        {3, FQS_ERR_RING_MISMATCH, 1, "matrix field=4 rows=1 cols=1\n1\n", "GF(4), but expected GF(3)"},
        {ZMOD(4), FQS_ERR_RING_MISMATCH, 1, " 1     4     1     1\n1\n", "Z/4"},
        {AES, FQS_ERR_RING_MISMATCH, 1, "matrix field=256 rows=1 cols=1\n1\n", "modulus 283"},
        {4, FQS_ERR_RING_MISMATCH, 1, "[[Z(8)]]", "GF(8)"},
        {3, FQS_ERR_RANGE, 3, "matrix field=3 rows=2 cols=2\n12\n13\n", "below 3"},
        {3, FQS_ERR_RANGE, 4, "matrix field=3 rows=2 cols=2\r\n12\r\n\r\n13\r\n", "below 3"},
        {3, FQS_ERR_SYNTAX, 2, " 1     3     2     2\n121\n11\n", "found more"},
        {3, FQS_ERR_SYNTAX, 1, "13     1     2     1\n1\n2\n", "mode 13"},
        {3, FQS_ERR_SYNTAX, 2, "permutation degree=2\n1 1\n", "repeats"},
        {4, FQS_ERR_RANGE, 2, "1 2\n3 4\n", "from 0 to 3"},
        {4, FQS_ERR_RANGE, 1, "1 -1\n", "from 0 to 3"},
        {5, FQS_ERR_SYNTAX, 2, "1 2\n3 0.5\n", "whole numbers"},
        {5, FQS_ERR_SYNTAX, 2, "1 2\n3\n", "expected 2 entries"},
        {5, FQS_ERR_SYNTAX, 1, "1,,2\n", "empty cell"},
        {5, FQS_ERR_SYNTAX, 1, "1 nan\n", "nan"},
        {5, FQS_ERR_AMBIGUOUS, 1, "1,0;2,0\n", "decimal marks"},
        {2, FQS_ERR_AMBIGUOUS, 1, "0,1,2,3,4\n1,0,0,1,1\n", "columns' numbers"},
        {7, FQS_ERR_AMBIGUOUS, 1, "0,1,2,3\n1,0,6,1\n", "columns' numbers"},
        {7, FQS_ERR_AMBIGUOUS, 2, "id,a\n1,5\n2,0\n3,3\n", "labels or data"},
        {7, FQS_ERR_AMBIGUOUS, 2, "name,a,b\nx,5,1\ny,0,1\n", "labels or data"},
        {7, FQS_ERR_AMBIGUOUS, 2, ",5,3\n1,5,1\n2,0,1\n", "labels or data"},
        {7, FQS_ERR_SYNTAX, 1, "a,b,c\n1,5,\n2,0,\n", "empty columns"},
        {7, FQS_ERR_SYNTAX, 1, "a,b,c\n0,1,5,\n1,2,0,\n", "empty columns"},
        {31, FQS_ERR_AMBIGUOUS, 2, "1011\n0110\n", "row of digits"},
        {31, FQS_ERR_AMBIGUOUS, 1, "10|11\n11|10\n", "row of digits"},
        {2, FQS_ERR_AMBIGUOUS, 1, "101 10\n110 11\n", "row of digits"},
        {2, FQS_ERR_AMBIGUOUS, 1, "3\n101\n110\n", "3 may be an integer"},
        {2, FQS_ERR_AMBIGUOUS, 1, "H = 1011\n    0110\n", "row with text"},
        {2, FQS_ERR_AMBIGUOUS, 1, "H: [1 0]\n   [0 1]\n", "row with text"},
        {2, FQS_ERR_AMBIGUOUS, 4, "1 0\n0 1\n\n1 1\n0 1\n", "second section"},
        {2, FQS_ERR_AMBIGUOUS, 4, "# G\n1 0\n# H\n1 1\n", "second section"},
        {2, FQS_ERR_AMBIGUOUS, 2, "[1 0\n 0 1]\n", "wrapped"},
        {2, FQS_ERR_SYNTAX, 2, "# name: D\n# type: diagonal matrix\n# rows: 2\n# columns: 2\n1\n1\n", "Octave"},
        {2, FQS_ERR_SYNTAX, 2, "# name: A\n# type: int8 matrix\n# ndims: 2\n 1 2\n 1\n 0\n", "Octave"},
        {2, FQS_ERR_SYNTAX, 1, "transpose([[1, 0]])\n", "transpose"},
        {2, FQS_ERR_SYNTAX, 1, "A = [1 0; 1 1]';\n", "end of the line"},
        {2, FQS_ERR_SYNTAX, 3, "[\n[1 0]\n[0 1],\n[1 1]\n[0 1]\n]\n", "comma after every row"},
        {2, FQS_ERR_SYNTAX, 1, "[3, 2, 2] Linear Code over GF(2)\n[1 0 1]\n", "2 x 3"},
        {2, FQS_ERR_SYNTAX, 1, "matrix(GF(2), 2, [1, 0, 0, 1])\n", "sizes"},
        {2, FQS_ERR_SYNTAX, 0, "\x1f\x8b\x08\x08", "gunzip"},
        {2, FQS_ERR_SYNTAX, 0, "PK\3\4", "unzip"},
        {2, FQS_ERR_SYNTAX, 8, "3 2\n1 2\n1 1 1\n2 1\n1\n1\n2\n1 3\n2\n", "disagree"},
        {4, FQS_ERR_AMBIGUOUS, 1, "matrix(GF(4), [[1, 2]])\n", "would reduce"},
        {4, FQS_ERR_AMBIGUOUS, 2, "3 1\n1 a\n", "one notation"},
        {4, FQS_ERR_SYNTAX, 1, "[a b]\n", "one generator"},
        {4, FQS_ERR_SYNTAX, 1, "GF([[1]], order=4, irreducible_poly=7)\n", "irreducible_poly"},
        {16, FQS_ERR_RING_MISMATCH, 1, "[z2 1]\n", "another degree"},
        {2, FQS_ERR_RING_MISMATCH, 1, "GF([[1, 0]], order=7)\n", "GF(7)"},
        {5, FQS_ERR_SYNTAX, 1, "#DIV/0!,2,3\n1,2,3\n", "#DIV/0!"},
        {5, FQS_ERR_SYNTAX, 2, "1,2,3\n#VALUE!,2,3\n", "#VALUE!"},
        {5, FQS_ERR_SYNTAX, 1, "1,2,#N/A\n1,2,#N/A\n", "#N/A"},
        {5, FQS_ERR_AMBIGUOUS, 1, "about 1,2,3\n1,2,3\n", "row with text"},
        {5, FQS_ERR_SYNTAX, 1, "> " BANNER "1 1 1\n1 1 1\n", "banner"},
        {5, FQS_ERR_SYNTAX, 1, "\033[1m1 1 M\033[0m\n1 1 1\n0 0 0\n", "byte 0x1b"},
        {5, FQS_ERR_SYNTAX, 1, "[[1 2 ... 3]]\n", "elided"},
        {5, FQS_ERR_SYNTAX, 2, "[[Z(5),\n1]]\n", "integer among them"},
        {5, FQS_ERR_RANGE, 3, BANNER "2 2 1\n3 1 1\n", "a row from 1 to 2"},
        {5, FQS_ERR_SYNTAX, 4, BANNER "2 2 1\n1 1 1\n2 2 1\n", "more entries"},
        {5, FQS_ERR_SYNTAX, 3, "2 2 M\n1 1 1\n", "0 0 0"},
        {5, FQS_ERR_TOO_LARGE, 2, BANNER "4000000000 4000000000 0\n", "limit"},
        {5, FQS_ERR_TOO_LARGE, 1, "99999999999999999999999 1 M\n0 0 0\n", "too large"},
    };
    expect_refusals(cases, COUNT_OF(cases));
}

Test(read, text_in_another_encoding_gets_the_way_to_convert_it) {
    const bytes files[] = {LITERAL("\xff\xfe"
                                   "1\0 \0"
                                   "0\0\n\0"),
                           LITERAL("\xfe\xff\0[\0"
                                   "1\0]"),
                           LITERAL("1\0,\0"
                                   "1\0"),
                           LITERAL("#\0 \0x\0\r\0\n\0"
                                   "1\0"),
                           LITERAL("\xff\xfe\0\0"
                                   "1\0\0\0")};
    fixture f;
    fixture_open(&f, 2);
    for (size_t i = 0; i < 2 * COUNT_OF(files); i++) {
        fqs_mat *m = NULL;
        fqs_read_error error = {0};
        const fqs_read_options options = {.format = i % 2 ? FQS_FORMAT_ROWS : FQS_FORMAT_AUTO};
        EXPECT_STATUS(read_bytes(&f, &m, files[i / 2], &options, &error), FQS_ERR_SYNTAX);
        cr_assert(strstr(error.message, "iconv"), "%s", error.message);
    }
    fixture_close(&f);
}

// The fast paths see 64 characters at once, so each mistake stands at each place among them.
Test(read, mistakes_are_found_in_long_rows) {
    static const char *const neighbours[] = {"1,", "12,", "\"1\",", "1.0,"};
    static const char *const mistakes[] = {
        "",      "-",       "--1",      "- 1",         "1-",
        "1-1",   "1 1",     "1;1",      "1:",          "1.5",
        "1.0.0", "1.0e-01", "1e+0x",    "\"1",         "1\"",
        "\"\"",  "\"1\"1",  "1\"1\"",   "\xb1",        "16",
        "-1",    "1.6e+01", "1.25e+01", "1.000000005", "1.00000000000000000000000000000000000001"};
    fixture f;
    fixture_open(&f, 16);
    for (size_t n = 0; n < COUNT_OF(neighbours); n++)
        for (size_t i = 0; i < COUNT_OF(mistakes); i++)
            for (size_t place = 1; place < 40; place++, sweep(&f)) {
                char text[512];
                size_t length = 0;
                for (size_t j = 0; j < 90; j++)
                    length += (size_t)snprintf(text + length, sizeof text - length, j == place ? "%s," : "%s",
                                               j == place ? mistakes[i] : neighbours[n]);
                fqs_mat *m = NULL;
                const fqs_read_options rows = {.format = FQS_FORMAT_ROWS};
                cr_assert(read_bytes(&f, &m, text_of(text), &rows, NULL) != FQS_OK, "%s", text);
            }
    fixture_close(&f);
}

// Reads a binary file, which must give this status and, if it fails, the cause in its message.
static void expect_binary_outcome(int ring, bytes file, fqs_status status, const char *cause) {
    fixture f;
    fixture_open(&f, ring);
    fqs_mat *m = NULL;
    fqs_read_error error = {0};
    EXPECT_STATUS(read_bytes(&f, &m, file, NULL, &error), status);
    cr_assert(status == FQS_OK || strstr(error.message, cause), "%s", error.message);
    fixture_close(&f);
}

Test(read, logarithms_are_not_taken_for_packed_bytes) {
    expect_binary_outcome(25, LITERAL("\x19\0\0\0\1\0\0\0\2\0\0\0\3\0\4\0"), FQS_ERR_SYNTAX, "logarithms");
}

// Two rows of 11 entries over GF(3). Each takes three bytes, of which the last holds one entry.
Test(read, packed_bytes_out_of_range_are_named) {
    for (size_t place = 0; place < 6; place++)
        for (unsigned value = 242; value < 256; value++) {
            char file[18] = {3, 0, 0, 0, 2, 0, 0, 0, 11}, cause[64];
            file[12 + place] = (char)value;
            snprintf(cause, sizeof cause, "below 243 in row %zu, found %u", place / 3 + 1, value);
            expect_binary_outcome(3, (bytes){file, sizeof file}, value < 243 ? FQS_OK : FQS_ERR_RANGE, cause);
        }
}

Test(read, a_byte_that_is_one_entry_is_named_too) {
    expect_binary_outcome(31, LITERAL("\x1f\0\0\0\1\0\0\0\2\0\0\0\x1e\x1f"), FQS_ERR_RANGE,
                          "below 31 in row 1, found 31");
}

Test(read, a_header_alone_costs_little) {
    static const char *const headers[] = {"matrix field=3 rows=300000 cols=300000\n1201", " 5     3300000300000\n1 2",
                                          "%%MatrixMarket matrix array integer general\n300000 300000\n1\n",
                                          "permutation degree=300000\n1 2"};
    fixture f;
    fixture_open(&f, 3);
    fqs_mat *m = NULL;
    for (size_t i = 0; i < COUNT_OF(headers); i++) {
        EXPECT_STATUS(read_bytes(&f, &m, text_of(headers[i]), NULL, NULL),
                      sizeof(size_t) < 8 ? FQS_ERR_TOO_LARGE : FQS_ERR_SYNTAX);
        EXPECT_STATUS(read_bytes(&f, &m, text_of(headers[i]), &(fqs_read_options){.max_bytes = 1 << 30}, NULL),
                      FQS_ERR_TOO_LARGE);
    }
    cr_assert(f.ledger.peak < 100000, "%zu bytes", f.ledger.peak);
    fixture_close(&f);
}

Test(read, memory_is_the_matrix_and_a_buffer) {
    static const fqs_format formats[] = {FQS_FORMAT_MEATAXE, FQS_FORMAT_MEATAXE_BINARY, FQS_FORMAT_NPY,
                                         FQS_FORMAT_NATIVE};
    fixture f;
    fixture_open(&f, 7);
    const fqs_mat *const original = random_operand(&f, 800, 1024);
    for (size_t i = 0; i < 2 * COUNT_OF(formats); i++) {
        const bytes content = written(original, formats[i / 2]);
        const size_t before = f.ledger.peak = f.ledger.bytes;
        FILE *const in = open_bytes(content, i % 2);
        fqs_mat *const m = adopt(&f);
        OK(read_stream(m, &f.ring, in, NULL, NULL));
        cr_assert(fqs_mat_equal(m, original) &&
                  f.ledger.peak - f.ledger.bytes <= (i % 2 ? (f.ledger.bytes - before) / 15 : 0));
        fclose(in);
        free(content.data);
    }
    fixture_close(&f);
}

// A cut can leave a valid file: one with fewer plain rows, with a shorter last number, or without a trailing factor.
// The first lines of an alist file are plain rows too.
// Whatever is accepted must then agree with the whole, up to the entry that was cut.
static void check_truncations(fixture *f, bytes content, dense whole, bool binary) {
    for (size_t size = 0; size < content.size; size++) {
        fqs_mat *m = NULL;
        fqs_read_error error = {0};
        if (read_bytes(f, &m, (bytes){content.data, size}, NULL, &error) != FQS_OK) {
            cr_assert(error.message[0]);
            continue;
        }
        cr_assert(!binary, "%zu of %zu bytes were accepted", size, content.size);
        const dense part = dense_of(f, m);
        size_t differences = 0;
        for (size_t i = 0; i < fqsi_min(part.rows * part.cols, whole.rows * whole.cols); i++)
            differences += part.entries[i] != whole.entries[i];
        const bool first_line_only = !memchr(content.data, '\n', size);
        const bool without_factor = memmem(content.data, content.size, "] * Z", 5);
        const bool alist_sizes = part.cols == 2 && whole.cols != 2 && part.rows <= 3 && f->naive.order == 2;
        cr_assert(differences <= 1 || first_line_only || alist_sizes || without_factor, "%.*s", (int)size,
                  content.data);
    }
}

Test(read, truncation_is_never_misread) {
    for (const sample *s = samples; s < samples + COUNT_OF(samples); s++) {
        fixture f;
        fixture_open(&f, s->ring);
        const dense whole = dense_from_text(&f, s->matrix);
        check_truncations(&f, text_of(s->text), whole, false);
        static const fqs_format binary[] = {FQS_FORMAT_MEATAXE_BINARY, FQS_FORMAT_NPY, FQS_FORMAT_NATIVE};
        const bytes content = written(matrix_of(&f, whole), binary[(size_t)(s - samples) % COUNT_OF(binary)]);
        check_truncations(&f, content, whole, true);
        free(content.data);
        fixture_close(&f);
    }
}

Test(read, a_failed_allocation_loses_nothing) {
    for (const sample *s = samples; s < samples + COUNT_OF(samples); s++) {
        fixture f;
        fixture_open(&f, s->ring);
        for (fqs_status status = FQS_ERR_NO_MEMORY; status != FQS_OK;) {
            FILE *const in = open_bytes(text_of(s->text), false);
            f.ledger.calls = 0;
            f.ledger.failing_call++;
            status = read_stream(adopt(&f), &f.ring, in, NULL, NULL);
            EXPECT_STATUS(status, f.ledger.calls >= f.ledger.failing_call ? FQS_ERR_NO_MEMORY : FQS_OK);
            cr_assert(f.ledger.live == (status == FQS_OK));
            fclose(in);
        }
        fixture_close(&f);
    }
}
