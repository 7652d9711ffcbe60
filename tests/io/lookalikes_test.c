// Files that resemble plain rows, but are something else: each is read rightly, noted, or refused by name.
#include "support/files.h"

Test(lookalikes, an_assumption_draws_a_note) {
    static const struct {
        int ring;
        fqs_format format;
        size_t line;
        const char *text, *matrix, *remark;
    } cases[] = {
        {2, FQS_FORMAT_ROWS, 2, "0 1 1\n1 5 6\n", "0 1 1; 1 1 0", "modulo 2"},
        {3, FQS_FORMAT_ROWS, 1, "1 -3 1\n0 -1 2\n", "1 0 1; 0 2 2", "outside -2 to 2"},
        {ZMOD(4), FQS_FORMAT_CSV, 1, "4,1,1\n1,1,0\n", "0 1 1; 1 1 0", "modulo 4"},
        {5, FQS_FORMAT_ROWS, 3, "Checks\n1 0 1\n7 1 1\n1 1 1\n", "1 0 1; 2 1 1; 1 1 1", "modulo 5"},
        {5, FQS_FORMAT_TABLE, 3, ",a,b\n7,1,1\n8,1,5\n", "1 1; 1 0", "modulo 5"},
        {2, FQS_FORMAT_GAP, 2, "[[0, 1],\n [2, 3]]\n", "0 1; 0 1", "modulo 2"},
        {7, FQS_FORMAT_GAP, 1, "[[100000000000000000000001]]\n", "6", "modulo 7"},
        {3, FQS_FORMAT_MEATAXE, 2, "integer-matrix rows=1 cols=2\n1 4\n", "1 1", "modulo 3"},
        {3, FQS_FORMAT_MATRIX_MARKET, 3, "%%MatrixMarket matrix array integer general\n1 1\n4\n", "1", "modulo 3"},
        {5, FQS_FORMAT_ROWS, 1, "2 2\n1 3\n0 4\n", "2 2; 1 3; 0 4", "sizes of the rest"},
        {3, FQS_FORMAT_ROWS, 1, "1 3 3\n1 2 0\n", "1 0 0; 1 2 0", "sizes of the rest"},
        {5, FQS_FORMAT_ROWS, 1, "1 3\n4 0 2\n", "4 0 2", "lacks an entry"},
        {9, FQS_FORMAT_ROWS, 2, "1 2 0\n0 i i+1\n", "1 2 0; 0 3 4", "i was taken for the generator"},
        {9, FQS_FORMAT_GAP, 1, "matrix(GF(9), [[j]])\n", "3", "square root of -1"},
        {8, FQS_FORMAT_ROWS, 1, "t^2 1 0\n", "4 1 0", "t was taken"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        fixture f;
        fixture_open(&f, cases[i].ring);
        const bytes text = text_of(cases[i].text);
        expect_reading(&f, text, FQS_FORMAT_AUTO, dense_from_text(&f, cases[i].matrix));
        const fqs_read_notes notes = notes_on(&f, text, FQS_FORMAT_AUTO);
        cr_assert(notes.count > 0 && notes.notes[0].line == cases[i].line &&
                      strstr(notes.notes[0].message, cases[i].remark),
                  "%s gave line %zu: %s", cases[i].text, notes.notes[0].line, notes.notes[0].message);
        cr_assert(notes_on(&f, text, cases[i].format).count == 0, "%s", cases[i].text);
        fixture_close(&f);
    }
}

// The fast path takes most of a long row, so the stray entry stands at each place in one.
Test(lookalikes, a_reduced_entry_is_found_anywhere) {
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
                                           : j % 5    ? "3"
                                                      : "-1");
            const fqs_read_notes notes = notes_on(&f, text_of(text), FQS_FORMAT_AUTO);
            cr_assert(e < 3 ? notes.count == 1 && notes.notes[0].line == 6 : notes.count == 0, "%s", entries[e]);
        }
    fixture_close(&f);
}

Test(lookalikes, what_is_certain_draws_none) {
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
        cr_assert(notes_on(&f, text_of(cases[i].text), FQS_FORMAT_AUTO).count == 0, "%s", cases[i].text);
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

Test(lookalikes, the_rest_are_refused_by_name) {
    static const refusal cases[] = {
        {2, FQS_ERR_SYNTAX, 1, "3 4\n1 0 0 1\n0 1 0 1\n", "sizes, 3 x 4"},
        {2, FQS_ERR_SYNTAX, 2, "4 2\n1 0 0 1\n0 1 0 1\n", "rows and then the columns"},
        {3, FQS_ERR_RING_MISMATCH, 2, "Keys\nFinite field GF(13)\n1 12 4\n", "over GF(13)"},
        {3, FQS_ERR_RING_MISMATCH, 1, "Ring: Zmod(8)\n[[1, 2]]\n", "over Z/8"},
        {3, FQS_ERR_RANGE, 2, "1 1 R\n1 1 1/6\n0 0 0\n", "no unit"},
        {ZMOD(8), FQS_ERR_RANGE, 2, "1 1 R\n1 1 1/2\n0 0 0\n", "no unit"},
        {9, FQS_ERR_RANGE, 2, "1 1 R\n1 1 1/5\n0 0 0\n", "element numbers"},
        {2, FQS_ERR_SYNTAX, 1, "4\n7\n110\n011\n", "no row of the matrix"},
        {2, FQS_ERR_RANGE, 1, "16\n110\n011\n", "no row of the matrix"},
        {8, FQS_ERR_SYNTAX, 1, "3 2 8\n1 2\n1 1 1\n2 1\n1 5\n1 2\n2 7\n", "non-binary alist"},
        {256, FQS_ERR_RANGE, 2, "10 20 30\n0f e3 00\n", "hexadecimal"},
        {251, FQS_ERR_SYNTAX, 1, "0x1f,0x02\n", "hexadecimal"},
        {256, FQS_ERR_SYNTAX, 3, "fe ab\ncd ef\n", "hexadecimal"},
        {2, FQS_ERR_SYNTAX, 1, "{\n  \"H\": [[1, 0]]\n}\n", "JSON object"},
        {2, FQS_ERR_SYNTAX, 1, "[{'rows': 1}]\n", "dictionary"},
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
        OK(read_input(&m, &ring, &in, NULL, NULL, NULL));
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
