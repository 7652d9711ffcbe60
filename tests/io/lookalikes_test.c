// Files that resemble a matrix, but may be something else: each is read rightly, or refused with a true cause.
#include "support/files.h"

#define COUNTED_TRIPLES "3 3 3\n1 1 5\n3 1 9\n2 3 1\n"
#define ROWS_FIRST "2 3\n2 2\n2 1\n1 0 2\n1 3\n3 0\n1 0\n0 0\n1 2\n"

Test(lookalikes, two_readings_need_the_format_named) {
    static const struct {
        int ring;
        fqs_format format;
        size_t line;
        const char *text, *matrix, *cause;
    } cases[] = {
        {2, FQS_FORMAT_ROWS, 2, "0 1 1\n1 5 6\n", "0 1 1; 1 1 0", "5 may be an integer to reduce modulo 2"},
        {3, FQS_FORMAT_ROWS, 1, "1 -3 1\n0 -1 2\n", "1 0 1; 0 2 2", "-3 may be"},
        {ZMOD(4), FQS_FORMAT_ROWS, 1, "4,1,1\n1,1,0\n", "0 1 1; 1 1 0", "modulo 4"},
        {5, FQS_FORMAT_ROWS, 3, "Checks\n1 0 1\n7 1 1\n1 1 1\n", "1 0 1; 2 1 1; 1 1 1", "modulo 5"},
        {5, FQS_FORMAT_ROWS, 3, ",a,b\n7,1,1\n8,1,5\n", "1 1; 1 0", "modulo 5"},
        {2, FQS_FORMAT_ROWS, 2, "[[0, 1],\n [2, 3]]\n", "0 1; 0 1", "modulo 2"},
        {7, FQS_FORMAT_ROWS, 1, "[[100000000000000000000001]]\n", "6", "a very large number"},
        {5, FQS_FORMAT_ROWS, 1, "2 2\n1 3\n0 4\n", "2 2; 1 3; 0 4", "sizes of the rest"},
        {3, FQS_FORMAT_ROWS, 1, "1 3 3\n1 2 0\n", "1 0 0; 1 2 0", "sizes of the rest"},
        {5, FQS_FORMAT_ROWS, 1, "1 3\n4 0 2\n", "4 0 2", "lacks an entry"},
        {9, FQS_FORMAT_ROWS, 2, "1 2 0\n0 i i+1\n", "1 2 0; 0 3 4", "i may be a square root of -1"},
        {9, FQS_FORMAT_ROWS, 1, "matrix(GF(9), [[j]])\n", "3", "j may be a square root of -1"},
        {11, FQS_FORMAT_ROWS, 1, COUNTED_TRIPLES, "3 3 3; 1 1 5; 3 1 9; 2 3 1", "sparse matrix"},
        {11, FQS_FORMAT_ROWS, 1, "0 0 7\n0 2 1\n1 1 4\n2 0 3\n2 2 9\n", "0 0 7; 0 2 1; 1 1 4; 2 0 3; 2 2 9", "sparse"},
        {7, FQS_FORMAT_ROWS, 1, "1 1\n3 1\n2 2\n1 4\n5 4\n", "1 1; 3 1; 2 2; 1 4; 5 4", "sparse matrix"},
        {13, FQS_FORMAT_ROWS, 1, "6 11 1 4\n10 0 3 1\n", "6 11 1 4; 10 0 3 1", "MeatAxe header"},
        {13, FQS_FORMAT_ROWS, 1, "6 11 1 4\n0 0 3 1\n6 11 1 4\n1 2 0 0\n", "6 11 1 4; 0 0 3 1; 6 11 1 4; 1 2 0 0",
         "header"},
        {7, FQS_FORMAT_DIGITS, 1, "00 01\n01 00\n", "0 0 0 1; 0 1 0 0", "row of digits"},
        {65521, FQS_FORMAT_DIGITS, 2, "101\n011\n", "1 0 1; 0 1 1", "row of digits"},
        {2, FQS_FORMAT_ALIST, 1, ROWS_FIRST, "1 0; 0 0; 1 1", "3 x 2, or the rows first, and be 2 x 3"},
        {2, FQS_FORMAT_ALIST_ROWS, 1, ROWS_FIRST, "1 0 1; 0 0 1", "the columns first"},
        {3, FQS_FORMAT_MATRIX_MARKET, 1, "%%MatrixMarket matrix array complex general\n1 1\n2 0\n", "2 0", "imaginary"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const refusal doubt = {cases[i].ring, FQS_ERR_AMBIGUOUS, cases[i].line, cases[i].text, cases[i].cause};
        const refusal remedy = {doubt.ring, doubt.status, doubt.line, doubt.text, fqs_format_name(cases[i].format)};
        expect_refusals((const refusal[]){doubt, remedy}, 2);
        fixture f;
        fixture_open(&f, cases[i].ring);
        expect_reading(&f, text_of(cases[i].text), cases[i].format, dense_from_text(&f, cases[i].matrix));
        fixture_close(&f);
    }
}

// The fast path takes most of a long row, so the stray entry stands at each place in one.
Test(lookalikes, an_entry_to_reduce_is_found_anywhere) {
    static const char *const entries[] = {"7", "-7", "7.0", "6", "-6"};
    fixture f;
    fixture_open(&f, 7);
    for (size_t e = 0; e < COUNT_OF(entries); e++)
        for (size_t place = 1100; place < 1320; place += 3, sweep(&f)) {
            char text[8192];
            size_t length = 0;
            for (size_t j = 0; j < 1320; j++)
                length += (size_t)snprintf(text + length, sizeof text - length, j % 220 == 219 ? "%s\n" : "%s ",
                                           j == place ? entries[e]
                                           : j % 50   ? "3"
                                                      : "-1");
            fqs_mat *m = NULL;
            fqs_read_error error = {0};
            EXPECT_STATUS(read_bytes(&f, &m, text_of(text), NULL, &error), e < 3 ? FQS_ERR_AMBIGUOUS : FQS_OK);
            cr_assert(e >= 3 || error.line == 6, "%s", entries[e]);
        }
    fixture_close(&f);
}

Test(lookalikes, what_is_certain_is_read) {
    static const struct {
        int ring;
        const char *text, *matrix;
    } cases[] = {
        {3, "1 -2 0\n-1 2 1\n", "1 1 0; 2 2 1"},
        {2, ",0,1,2,3\n5,1,0,0,1\n6,0,1,1,1\n", "1 0 0 1; 0 1 1 1"},
        {2, "   0  1  2\n0  1  0  1\n1  0  1  1\n2  1  1  1\n", "1 0 1; 0 1 1; 1 1 1"},
        {5, "matrix(GF(5), [[7, 1]])\n", "2 1"},
        {5, "[[7, 1]] * Z(5)^0;\n", "2 1"},
        {5, "1 2 M\n1 1 7\n0 0 0\n", "2 0"},
        {5, "%%MatrixMarket matrix coordinate integer general\n1 2 1\n1 2 7\n", "0 2"},
        {3, "%%MatrixMarket matrix array integer general\n1 1\n4\n", "1"},
        {3, "integer-matrix rows=1 cols=2\n1 4\n", "1 1"},
        {8, "t^2 1 0\n", "4 1 0"},
        {9, "[o 1; 2 o^2]\n", "3 1; 2 4"},
        {3, "1 2 0 0\n0 1 1 2\n", "1 2 0 0; 0 1 1 2"},
        {5, "1 2 3 3\n", "1 2 3 3"},
        {65521, "13 12345 12345 12345\n", "13 12345 12345 12345"},
        {11, "1 0 0\n1 1 1\n1 2 4\n1 3 9\n1 4 5\n", "1 0 0; 1 1 1; 1 2 4; 1 3 9; 1 4 5"},
        {2, "# rows first\n" ROWS_FIRST, "1 0 1; 0 0 1"},
        {9, "a 1 0\n2 a^2 0\n", "3 1 0; 2 4 0"},
        {2, "3 4\n1 0 0 1\n0 1 0 1\n0 0 1 1\n", "1 0 0 1; 0 1 0 1; 0 0 1 1"},
        {2, "# sizes\r\n2,4,,\r\n\r\n1,0,0,1\r\n0,1,0,1\r\n", "1 0 0 1; 0 1 0 1"},
        {3, "2 4 3\n1 2 0 1\n0 1 0 2\n", "1 2 0 1; 0 1 0 2"},
        {4, "1 3 4\n3 2 1\n", "3 2 1"},
        {4, "5 1\n3\n2\n1\n0\n1\n", "3; 2; 1; 0; 1"},
        {2, "2 5\n10110\n01011\n", "1 0 1 1 0; 0 1 0 1 1"},
        {25, "1 4\na + 1 a\n", "1 4; 6 5"},
        {5, "Field: GF(5)\n7 1\n0 3\n", "2 1; 0 3"},
        {4, "field = GF(2)\n1 1 0\n", "1 1 0"},
        {AES, "GF(2^8)\n200 1\n", "200 1"},
        {4, "Base field: GF(2)\nExtension: GF(4)\n3 1 0\n", "3 1 0"},
        {7, "GF(2),b,c\n1,1,0\n", "1 1 0"},
        {2, "Binary image of a GF(4) code\n1 1 0\n", "1 1 0"},
        {11, "1 3 R\n1 1 1/2\n1 2 -3/4\n1 3 14/1\n0 0 0\n", "6 2 3"},
        {ZMOD(8), "1 1 M\n1 1 2/3\n0 0 0\n", "6"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        fixture f;
        fixture_open(&f, cases[i].ring);
        expect_reading(&f, text_of(cases[i].text), FQS_FORMAT_AUTO, dense_from_text(&f, cases[i].matrix));
        fixture_close(&f);
    }
}

Test(lookalikes, sizes_are_found_above_long_rows) {
    fixture f;
    fixture_open(&f, 7);
    const dense x = dense_random(&f, 3, 400);
    static const fqs_format formats[] = {FQS_FORMAT_ROWS, FQS_FORMAT_CSV, FQS_FORMAT_DIGITS};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        char text[4096];
        const bytes rows = written(matrix_of(&f, x), formats[i]);
        snprintf(text, sizeof text, "3 400\n%s", rows.data);
        free(rows.data);
        expect_reading(&f, text_of(text), FQS_FORMAT_AUTO, x);
    }
    fixture_close(&f);
}

Test(lookalikes, the_rest_are_refused) {
    static const refusal cases[] = {
        {2, FQS_ERR_SYNTAX, 1, "3 4\n1 0 0 1\n0 1 0 1\n", "sizes, 3 x 4, found 2 x 4"},
        {2, FQS_ERR_SYNTAX, 2, "4 2\n1 0 0 1\n0 1 0 1\n", "expected 2 entries"},
        {3, FQS_ERR_RING_MISMATCH, 2, "Keys\nFinite field GF(13)\n1 12 4\n", "over GF(13)"},
        {3, FQS_ERR_RING_MISMATCH, 1, "Ring: Zmod(8)\n[[1, 2]]\n", "over Z/8"},
        {3, FQS_ERR_RANGE, 2, "1 1 R\n1 1 1/6\n0 0 0\n", "no unit"},
        {ZMOD(8), FQS_ERR_RANGE, 2, "1 1 R\n1 1 1/2\n0 0 0\n", "no unit"},
        {9, FQS_ERR_RANGE, 2, "1 1 R\n1 1 1/5\n0 0 0\n", "element numbers"},
        {2, FQS_ERR_SYNTAX, 4, "4\n7\n110\n011\n", "run of digits \"011\""},
        {2, FQS_ERR_RANGE, 1, "16\n110\n011\n", "below 2, found 6"},
        {8, FQS_ERR_SYNTAX, 3, "3 2 8\n1 2\n1 1 1\n2 1\n1 5\n1 2\n2 7\n", "expected 2 entries"},
        {2, FQS_ERR_SYNTAX, 8, "2 1\n1 2\n1 1\n2\n1\n1\n1 2\n3 2\n3\n2\n", "end of a binary alist file"},
        {256, FQS_ERR_RANGE, 2, "10 20 30\n0f e3 00\n", "from 1 to 1, found 0"},
        {251, FQS_ERR_SYNTAX, 1, "0x1f,0x02\n", "found \"x1f,0x02\""},
        {256, FQS_ERR_SYNTAX, 2, "fe ab\ncd ef\n", "only text"},
        {2, FQS_ERR_SYNTAX, 2, "{\n  \"H\": [[1, 0]]\n}\n", "found \"H\""},
        {7, FQS_ERR_SYNTAX, 3, ",a,b\nx,1,0\ny,,1\n", "empty cell"},
        {7, FQS_ERR_SYNTAX, 2, "a\tb\tc\n\t1\t0\n2\t3\t1\n", "empty cell"},
        {7, FQS_ERR_SYNTAX, 1, "4\t\t0\n2\t3\t1\n", "empty cell"},
        {2, FQS_ERR_AMBIGUOUS, 4, "1,0\n0,1\n,\n1,1\n0,1\n", "second section"},
        {5, FQS_ERR_SYNTAX, 1, "[[[1]], [[2]]] * Z(5)\n", "list of matrices"},
        {5, FQS_ERR_SYNTAX, 2, "[[[Z(5)]]\n", "ends the list"},
    };
    expect_refusals(cases, COUNT_OF(cases));
}

Test(lookalikes, a_title_may_name_the_ring) {
    static const struct {
        const char *text;
        uint32_t order, first;
    } cases[] = {{"Field : GF(13)\nSeed : 5\n12 1 0 ;\n", 13, 12},
                 {"GF(13)\n12\n", 13, 12},
                 {"K = GF(3**2)\n[[8]]\n", 9, 8},
                 {"Field: GF(7)\n1 2 2 3\n1 0 1 1\n", 7, 1},
                 {"Field: GF(4)\n[[Z(2)]]\n", 2, 1}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        feed source = {text_of(cases[i].text), SIZE_MAX, 0};
        const fqs_input in = input_of(&source);
        fqs_ring *ring = NULL;
        fqs_mat m = {0};
        uint32_t first = 0;
        OK(read_input(&m, &ring, &in, NULL, NULL));
        OK(fqs_mat_get(&first, &m, 0, 0));
        cr_assert(fqs_ring_order(ring) == cases[i].order && first == cases[i].first, "%s", cases[i].text);
        fqs_mat_clear(&m);
        fqs_ring_free(ring);
    }
}

Test(lookalikes, a_list_of_matrices_gives_one_to_each_read) {
    const bytes list = LITERAL("gens := [ [ [ Z(3), 0*Z(3) ] ], # the second\n  [ [ 1, 1 ] ] * Z(3)^0,\n"
                               "  [ [ 0*Z(3) ],\n    [ Z(3) ] ] ];\n[[Z(3)^0]];\n");
    static const char *const matrices[] = {"2 0", "1 1", "0; 2", "1"};
    fixture f;
    fixture_open(&f, 3);
    for (int as_pipe = 0; as_pipe < 2; as_pipe++) {
        FILE *const in = open_bytes(list, as_pipe);
        for (size_t i = 0; i < COUNT_OF(matrices); i++) {
            fqs_mat *const m = adopt(&f);
            OK(read_stream(m, &f.ring, in, NULL, NULL));
            EXPECT_ENTRIES(&f, m, dense_from_text(&f, matrices[i]));
        }
        EXPECT_STATUS(read_stream(adopt(&f), &f.ring, in, NULL, NULL), FQS_ERR_END_OF_INPUT);
        fclose(in);
    }
    fixture_close(&f);
}
