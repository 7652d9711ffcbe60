// Reading good files, however they were saved.
#include "support/samples.h"

#include <ctype.h>

Test(read, samples_give_their_matrices) {
    for (const sample *s = samples; s < samples + COUNT_OF(samples); s++) {
        fixture f;
        fixture_open(&f, s->ring);
        const dense expected = dense_from_text(&f, s->matrix);
        expect_reading(&f, text_of(s->text), FQS_FORMAT_AUTO, expected);

        fqs_ring *named = NULL;
        fqs_mat m = {0};
        FILE *const in = open_bytes(text_of(s->text), false);
        EXPECT_STATUS(read_stream(&m, &named, in, NULL, NULL), s->names_ring ? FQS_OK : FQS_ERR_NEED_RING);
        cr_assert(s->names_ring ? fqs_mat_equal(&m, matrix_of(&f, expected)) : !named, "%s", s->text);
        fclose(in);
        fqs_mat_clear(&m);
        fqs_ring_free(named);
        fixture_close(&f);
    }
}

// Long runs of plain numbers take a faster path, which any other spelling must leave at the right place.
static void check_spellings(fixture *f) {
    static const char *const spellings[] = {
        "+%u", "%07u", "%06u", "%u.0", "%u0e-1", "\"%u\"", "%09u", "%u.000000000000000000e+00", "%4u"};
    static const char *const separators[] = {" ", "\t", ",", ";", ", ", "  "};
    for (size_t i = 0; i <= COUNT_OF(separators); i++, sweep(f)) {
        const dense x = dense_random(f, 30, 700);
        const bool meataxe = i == COUNT_OF(separators);
        bytes content = {NULL, 0};
        FILE *const out = open_memstream(&content.data, &content.size);
        if (meataxe)
            fprintf(out, "6 %u 30 700\n", f->naive.order);
        for (size_t j = 0; j < x.rows * x.cols; j++) {
            const size_t spelling = below(f, 100);
            const unsigned excess = !meataxe && f->naive.degree == 1 && below(f, 20) == 0 ? f->naive.order : 0;
            if (excess && spelling % 2)
                fprintf(out, "-%u", excess * (unsigned)spelling - x.entries[j]);
            else
                fprintf(out, spelling < COUNT_OF(spellings) ? spellings[spelling] : "%u", x.entries[j] + excess);
            fputs((j + 1) % x.cols == 0 ? "\n" : separators[i % COUNT_OF(separators)], out);
        }
        fclose(out);
        expect_reading(f, content, meataxe ? FQS_FORMAT_AUTO : FQS_FORMAT_ROWS, x);
        free(content.data);
    }
}

Test(read, spellings_may_mix_in_long_rows) {
    for_each_ring((const int[]){3, 127, 251, 65521, 65536, 0}, check_spellings);
}

// As a program prints them: all in one format, and over a prime field of any size and sign.
static void check_formats(fixture *f) {
    static const char *const formats[] = {"%.0f ",  "%.0f,", "%9.0f\t", "%.0f, ",  "\"%.0f\";", "\"%.0f\" ", "%.1f,",
                                          "%#.0f ", "%f ",   "%.18e ",  "%16.8E ", "%.30f,",    "%40.1f "};
    const long order = f->naive.order;
    for (size_t i = 0; i < COUNT_OF(formats); i++, sweep(f)) {
        const dense x = dense_random(f, 8, 700);
        bytes content = {NULL, 0};
        FILE *const out = open_memstream(&content.data, &content.size);
        for (size_t j = 0; j < x.rows * x.cols; j++) {
            const long reach = f->naive.degree == 1 ? (300000000 >> below(f, 30)) / order : 0;
            const long laps = (long)below(f, (size_t)(2 * reach + 1)) - reach;
            fprintf(out, formats[i], (double)(laps * order + (long)x.entries[j]));
            fputs((j + 1) % x.cols == 0 ? "\n" : "", out);
        }
        fclose(out);
        expect_reading(f, content, f->naive.degree > 1 ? FQS_FORMAT_AUTO : FQS_FORMAT_ROWS, x);
        free(content.data);
    }
}

Test(read, numbers_may_have_any_print_format) {
    for_each_ring((const int[]){2, 7, 11, 127, 257, 65521, ZMOD(256), 65536, 0}, check_formats);
}

typedef struct saving {
    const char *start, *newline, *space;
    int (*recase)(int c);
    bool without_last_newline;
} saving;

static bytes saved(const char *text, const saving *how) {
    bytes content = {NULL, 0};
    FILE *const out = open_memstream(&content.data, &content.size);
    fputs(how->start ? how->start : "", out);
    for (const char *c = text; *c && (c[1] || !how->without_last_newline); c++) {
        const char same[2] = {*c, 0};
        for (const char *n = *c == '\n' && how->newline ? how->newline
                             : *c == ' ' && how->space  ? how->space
                                                        : same;
             *n; n++)
            putc(how->recase ? how->recase(*n) : *n, out);
    }
    fclose(out);
    return content;
}

Test(read, the_way_of_saving_makes_no_difference) {
    static const saving ways[] = {
        {.newline = "\r\n"},
        {.newline = "\r"},
        {.newline = "  \n"},
        {.newline = "\n\n"},
        {.space = "\t"},
        {.start = "\n \n"},
        {.start = "\xef\xbb\xbf"},
        {.start = "Generator one of the group\n"},
        {.without_last_newline = true},
        {.recase = toupper},
        {.recase = tolower},
    };
    for (const sample *s = samples; s < samples + COUNT_OF(samples); s++) {
        fixture f;
        fixture_open(&f, s->ring);
        for (const saving *how = ways; how < ways + COUNT_OF(ways); how++) {
            // White space after GAP's backslash, or after the break, changes the meaning in GAP too.
            if (strchr(s->text, '\\') && how->newline && how->newline[0] != '\r')
                continue;
            const bytes content = saved(s->text, how);
            expect_reading(&f, content, FQS_FORMAT_AUTO, dense_from_text(&f, s->matrix));
            free(content.data);
        }
        fixture_close(&f);
    }
}

static void expect_npy(fixture *f, const char *type, bool fortran, bytes data, const char *matrix) {
    char file[256] = "\x93NUMPY\x02\x00\x74";
    snprintf(file + 12, sizeof file - 12, "{'descr': '%s', 'fortran_order': %s, 'shape': (2, 2), }%80s", type,
             fortran ? "True" : "False", "");
    memcpy(file + 128, data.data, data.size);
    expect_reading(f, (bytes){file, 128 + data.size}, FQS_FORMAT_NPY, dense_from_text(f, matrix));
}

Test(read, binary_samples_give_their_matrices) {
    fixture f;
    fixture_open(&f, 5);
    expect_npy(&f, "|b1", false, LITERAL("\1\0\1\1"), "1 0; 1 1");
    expect_npy(&f, "|i1", true, LITERAL("\xff\2\x80\7"), "4 2; 2 2");
    expect_npy(&f, ">u2", false, LITERAL("\1\0\0\2\xff\xff\0\4"), "1 2; 0 4");
    expect_npy(&f, "<f4", false, LITERAL("\0\0\x80\x3f\0\0\0\xc0\0\0\0\x80\0\0\x80\x71"),
               "1 3; 0 1"); // 1, -2, -0, 2^100
    expect_reading(&f, LITERAL("\5\0\0\0\1\0\0\0\4\0\0\0\x26\x64"), FQS_FORMAT_AUTO, dense_from_text(&f, "1 2 3 4"));
    expect_reading(&f, LITERAL("\xff\xff\xff\xff\2\0\0\0\1\0\0\0\1\0\0\0\0\0\0\0"), FQS_FORMAT_AUTO,
                   dense_from_text(&f, "0 1; 1 0"));
    fixture_close(&f);
}

Test(read, options_settle_ambiguity) {
    fixture f;
    fixture_open(&f, 7);
    const bytes either = LITERAL("5 7 1 4\n1 2 3 4\n"), two = LITERAL("12 1 2 2\n1 2\n2 1\n");
    fqs_mat *m = NULL;
    EXPECT_STATUS(read_bytes(&f, &m, either, NULL, NULL), FQS_ERR_AMBIGUOUS);
    expect_reading(&f, either, FQS_FORMAT_MEATAXE, dense_from_text(&f, "1 2 3 4"));
    expect_reading(&f, either, FQS_FORMAT_ROWS, dense_from_text(&f, "5 0 1 4; 1 2 3 4"));
    const bytes column = LITERAL("id,a\n0,5\n1,0\n2,3\n");
    const bytes row = LITERAL("0,1,2,3\n0,6,0,1\n");
    const bytes runs = LITERAL("10 1\n02 3\n");
    expect_reading(&f, column, FQS_FORMAT_TABLE, dense_from_text(&f, "5; 0; 3"));
    expect_reading(&f, column, FQS_FORMAT_ROWS, dense_from_text(&f, "0 5; 1 0; 2 3"));
    expect_reading(&f, row, FQS_FORMAT_TABLE, dense_from_text(&f, "0 6 0 1"));
    expect_reading(&f, row, FQS_FORMAT_CSV, dense_from_text(&f, "0 1 2 3; 0 6 0 1"));
    expect_reading(&f, runs, FQS_FORMAT_DIGITS, dense_from_text(&f, "1 0 1; 0 2 3"));
    expect_reading(&f, runs, FQS_FORMAT_ROWS, dense_from_text(&f, "3 1; 2 3"));
    EXPECT_STATUS(read_bytes(&f, &m, two, NULL, NULL), FQS_ERR_AMBIGUOUS);
    OK(read_bytes(&f, &m, two, &(fqs_read_options){.permutation = 2}, NULL));
    EXPECT_ENTRIES(&f, m, dense_from_text(&f, "0 1; 1 0"));
    fixture_close(&f);
}

Test(read, binary_matrices_may_mix_fields) {
    static const uint32_t orders[] = {256, 2, 2, 25, 3, 127, 4};
    fixture f[COUNT_OF(orders)];
    const fqs_mat *matrices[COUNT_OF(orders)];
    bytes content = {NULL, 0};
    FILE *const out = open_memstream(&content.data, &content.size);
    for (size_t i = 0; i < COUNT_OF(orders); i++) {
        fixture_open(&f[i], (int)orders[i]);
        matrices[i] = random_operand(&f[i], 3, 3);
        OK(fqs_write(out, matrices[i], FQS_FORMAT_MEATAXE_BINARY));
    }
    fclose(out);
    for (int as_pipe = 0; as_pipe < 2; as_pipe++) {
        FILE *const in = open_bytes(content, as_pipe);
        for (size_t i = 0; i < COUNT_OF(orders); i++) {
            fqs_mat *const m = adopt(&f[i]);
            OK(read_stream(m, &f[i].ring, in, NULL, NULL));
            cr_assert(fqs_mat_equal(m, matrices[i]));
        }
        fclose(in);
    }
    for (size_t i = 0; i < COUNT_OF(orders); i++)
        fixture_close(&f[i]);
    free(content.data);
}

// Plain rows have no end, so they come last.
Test(read, matrices_may_follow_each_other) {
    static const fqs_format formats[] = {FQS_FORMAT_MEATAXE,
                                         FQS_FORMAT_MEATAXE_TEXTUAL,
                                         FQS_FORMAT_MEATAXE_BINARY,
                                         FQS_FORMAT_MATRIX_MARKET,
                                         FQS_FORMAT_SMS,
                                         FQS_FORMAT_NPY,
                                         FQS_FORMAT_GAP,
                                         FQS_FORMAT_NATIVE};
    fixture f;
    fixture_open(&f, 3);
    for (size_t i = 0; i < 2 * COUNT_OF(formats); i++, sweep(&f)) {
        const fqs_mat *const matrices[] = {random_operand(&f, 3, 90), random_operand(&f, 200, 300),
                                           random_operand(&f, 1, 1)};
        bytes content = {NULL, 0};
        FILE *const out = open_memstream(&content.data, &content.size);
        for (size_t n = 0; n < COUNT_OF(matrices); n++)
            OK(fqs_write(out, matrices[n], formats[i / 2]));
        fclose(out);
        FILE *const in = open_bytes(content, i % 2);
        for (size_t n = 0; n < COUNT_OF(matrices); n++) {
            fqs_mat *const m = adopt(&f);
            OK(read_stream(m, &f.ring, in, NULL, NULL));
            cr_assert(fqs_mat_equal(m, matrices[n]), "%s", fqs_format_name(formats[i / 2]));
        }
        EXPECT_STATUS(read_stream(adopt(&f), &f.ring, in, NULL, NULL), FQS_ERR_END_OF_INPUT);
        fclose(in);
        free(content.data);
    }
    fixture_close(&f);
}
