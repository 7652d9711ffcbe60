// Files of several matrices: refusing the second, choosing one, and taking each.
#include "support/files.h"

typedef struct collection {
    fixture *f;
    fqs_mat *matrices[2];
    size_t count, wanted;
} collection;

static bool collect(void *context, fqs_mat *m, fqs_ring *made) {
    collection *const c = context;
    cr_assert(!made && c->count < COUNT_OF(c->matrices));
    *(c->matrices[c->count++] = adopt(c->f)) = *m;
    return c->count != c->wanted;
}

static fqs_status collect_each(collection *c, bytes content, uint64_t limit) {
    feed source = {content, 7, 0};
    const fqs_input in = input_of(&source);
    c->count = 0;
    return read_each(collect, c, c->f->ring, &in, &(fqs_read_options){.max_bytes = limit});
}

Test(several, a_second_matrix_is_refused_or_chosen) {
    const struct {
        bytes content;
        fqs_status status; // with none chosen
        size_t line;
    } pairs[] = {
        {LITERAL("1 3 2 2\n01\n10\n1 3 2 2\n10\n01\n"), FQS_ERR_TRAILING, 4},
        {LITERAL("2 2 M\r\n1 2 1\r\n2 1 1\r\n0 0 0\r\n\r\n2 2 M\r\n1 1 1\r\n2 2 1\r\n0 0 0\r\n"), FQS_ERR_TRAILING, 6},
        {LITERAL("[ [ [ 0, 1 ],\n[ 1, 0 ] ] * Z(3)^0,\n[ [ 1, 0 ], [ 0, 1 ] ] * Z(3)^0 ]\n"), FQS_ERR_TRAILING, 2},
        {LITERAL("A = [0 1; 1 0]\n\nB = [1 0; 0 1]\n"), FQS_ERR_TRAILING, 3},
        {LITERAL("\3\0\0\0\2\0\0\0\2\0\0\0\x1b\x51\3\0\0\0\2\0\0\0\2\0\0\0\x51\x1b"), FQS_ERR_TRAILING, 0},
        {LITERAL("12 1 2 2\n2\n1\n1\n2\n"), FQS_ERR_AMBIGUOUS, 1},
        {LITERAL("\xff\xff\xff\xff\2\0\0\0\2\0\0\0\1\0\0\0\0\0\0\0\1\0\0\0\2\0\0\0"), FQS_ERR_AMBIGUOUS, 0},
        {LITERAL("0 1\n1 0\n\n1 0\n0 1\n\n"), FQS_ERR_AMBIGUOUS, 4},
        {LITERAL("# a\n01\n10\n# b\n10\n01\n"), FQS_ERR_AMBIGUOUS, 5},
        {LITERAL("[0 1]\n[1 0]\n\n[1 0]\n[0 1]\n"), FQS_ERR_AMBIGUOUS, 4},
    };
    fixture f;
    fixture_open(&f, 3);
    const dense expected[2] = {dense_from_text(&f, "0 1; 1 0"), dense_from_text(&f, "1 0; 0 1")};
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        const bytes content = pairs[i].content;
        fqs_mat *m = NULL;
        fqs_read_error error = {0};
        EXPECT_STATUS(read_bytes(&f, &m, content, &(fqs_read_options){.whole = true}, &error), pairs[i].status);
        cr_assert(error.line == pairs[i].line, "%s: line %zu", content.data, error.line);
        collection all = {.f = &f};
        OK(collect_each(&all, content, 0));
        cr_assert(all.count == 2);
        for (size_t k = 0; k < 2; k++) {
            OK(read_bytes(&f, &m, content, &(fqs_read_options){.matrix = k + 1, .whole = true}, NULL));
            EXPECT_ENTRIES(&f, m, expected[k]);
            EXPECT_ENTRIES(&f, all.matrices[k], expected[k]);
        }
        EXPECT_STATUS(read_bytes(&f, &m, content, &(fqs_read_options){.matrix = 3}, &error), FQS_ERR_END_OF_INPUT);
        cr_assert(strstr(error.message, "found 2"));
    }
    fixture_close(&f);
}

Test(several, taking_each_can_be_cancelled_and_limits_the_sum) {
    const bytes two = LITERAL("1 3 1 1\n2\n1 3 1 1\n1\n");
    fixture f;
    fixture_open(&f, 3);
    collection all = {.f = &f};
    EXPECT_STATUS(collect_each(&all, two, 200), FQS_ERR_TOO_LARGE);
    cr_assert(all.count == 1);
    EXPECT_STATUS(collect_each(&all, LITERAL("# nothing\n"), 0), FQS_ERR_END_OF_INPUT);
    EXPECT_STATUS(collect_each(&all, LITERAL("1 3 1 1\n2\nthe end\n"), 0), FQS_ERR_SYNTAX);
    all.wanted = 1;
    EXPECT_STATUS(collect_each(&all, two, 0), FQS_ERR_CANCELLED);
    EXPECT_STATUS(read_each(NULL, NULL, f.ring, NULL, NULL), FQS_ERR_ARGUMENT);
    fixture_close(&f);
}

Test(several, only_white_space_and_comments_may_follow_the_only_matrix) {
    static const char *const tails[] = {"",  "\n \t\r\n", "# by me\n% and you", "\x1a",
                                        "x", "1\n",       "\n0 0 0\n",          "%\n\x1a."};
    fixture f;
    fixture_open(&f, 2);
    const fqs_mat *const original = random_operand(&f, 3, 5);
    for (fqs_format format = FQS_FORMAT_MEATAXE; format < FQS_FORMAT_COUNT; format++) {
        const bytes one = written(original, format);
        const bool endless = fqsi_parent_format(format) == FQS_FORMAT_ROWS || format == FQS_FORMAT_DIGITS;
        for (size_t i = 0; i < COUNT_OF(tails); i++) {
            char text[512];
            memcpy(text, one.data, one.size);
            const bytes content = {text, one.size +
                                             (size_t)snprintf(text + one.size, sizeof text - one.size, "%s", tails[i])};
            fqs_mat *m = NULL;
            const fqs_status status = read_bytes(&f, &m, content, &(fqs_read_options){.whole = true}, NULL);
            const bool padding = fqsi_parent_format(format) == FQS_FORMAT_ALIST && i == 6;
            const bool may_refuse = (endless && i >= 2) || (format == FQS_FORMAT_MEATAXE_BINARY && i >= 1);
            cr_assert(status == FQS_OK ? (i < 4 || padding) && fqs_mat_equal(m, original) : i >= 4 || may_refuse,
                      "%s, tail %zu", fqs_format_name(format), i);
        }
        free(one.data);
    }
    fixture_close(&f);
}

static fqs_status read_text_over(fqs_ring **ring, const char *text) {
    FILE *const in = open_bytes(text_of(text), false);
    fqs_mat m = {0};
    const fqs_status status = read_stream(&m, ring, in, NULL, NULL);
    fqs_mat_clear(&m);
    fclose(in);
    return status;
}

Test(several, the_field_of_gaps_entries_is_only_a_subfield) {
    static const char *const gap[] = {"[[Z(2)]]", "[[Z(4)]]", "z = Z(4)\nz^1 ."};
    static const char *const doubtful[] = {"1 1 M\n1 1 2\n0 0 0\n",
                                           "%%MatrixMarket matrix array integer general\n1 1\n3\n",
                                           "integer-matrix rows=1 cols=2\n1 2\n", "1 0 1 1 0 3\n"};
    for (size_t i = 0; i < COUNT_OF(gap); i++) {
        fqs_ring *ring = NULL;
        OK(read_text_over(&ring, gap[i]));
        cr_assert(fqs_ring_is_inferred(ring));
        for (size_t j = 0; j < COUNT_OF(doubtful); j++)
            EXPECT_STATUS(read_text_over(&ring, doubtful[j]), FQS_ERR_NEED_RING);
        OK(read_text_over(&ring, "1 1 M\n1 1 1\n0 0 0\n"));
        fqs_ring_free(ring);
    }
    fqs_ring *ring = NULL;
    OK(read_text_over(&ring, "NewVector(IsPlistVectorRep,GF(2),[ Z(2) ])"));
    cr_assert(!fqs_ring_is_inferred(ring));
    OK(read_text_over(&ring, doubtful[0]));
    fqs_ring_free(ring);
}
