// Inputs that never end: each is refused after a bounded number of bytes, and within a bounded memory.
#include "support/files.h"

typedef struct endless {
    const char *start, *unit; // the unit repeats for ever
    fqs_status status;
    uint64_t given;
} endless;

static size_t give_endlessly(void *context, void *to, size_t most) {
    endless *const input = context;
    const size_t start = strlen(input->start), unit = strlen(input->unit);
    char *const text = to;
    for (size_t i = 0; i < most; i++, input->given++)
        text[i] = *(i >= start + unit      ? &text[i - unit]
                    : input->given < start ? &input->start[input->given]
                                           : &input->unit[(input->given - start) % unit]);
    return most;
}

Test(limits, an_endless_input_is_refused) {
    const uint64_t limit = 100000;
    endless inputs[] = {
        {"", "a title\n", FQS_ERR_TOO_LARGE, 0},  {"", "a", FQS_ERR_SYNTAX, 0},
        {"# ", "a comment ", FQS_ERR_SYNTAX, 0},  {"1 2 1 1\n1\n", "\n", FQS_ERR_TOO_LARGE, 0},
        {"1 2 1 1\n1\n", " ", FQS_ERR_SYNTAX, 0}, {"1 0\n", "# a tail\n", FQS_ERR_SYNTAX, 0},
        {"1 1 M\n1 1 ", "0", FQS_ERR_SYNTAX, 0},  {"1 1 M\n", "1 1 1\n", FQS_ERR_TOO_LARGE, 0},
        {"", "1 0 1\n", FQS_ERR_TOO_LARGE, 0},    {"", "1 ", FQS_ERR_TOO_LARGE, 0},
        {"", "10", FQS_ERR_TOO_LARGE, 0},         {"[[", "0,", FQS_ERR_TOO_LARGE, 0},
        {"[", "[],", FQS_ERR_TOO_LARGE, 0},
    };
    fixture f;
    fixture_open(&f, 2);
    for (endless *input = inputs; input < inputs + COUNT_OF(inputs); input++) {
        const fqs_input in = {.read = give_endlessly, .context = input};
        const fqs_status status =
            read_input(adopt(&f), &f.ring, &in, &(fqs_read_options){.max_bytes = limit, .whole = true}, NULL);
        cr_assert(status == input->status && input->given < (32 << 20), "%s%s: %s", input->start, input->unit,
                  fqs_status_string(status));
    }
    cr_assert(f.ledger.peak < 2 * (limit + (8 << 20)), "%zu bytes", f.ledger.peak);
    fixture_close(&f);
}

Test(limits, the_matrices_before_the_chosen_one_count) {
    endless input = {"", "2 2 1 700000\n1\n", FQS_ERR_TOO_LARGE, 0};
    const fqs_input in = {.read = give_endlessly, .context = &input};
    fixture f;
    fixture_open(&f, 2);
    const fqs_read_options options = {.max_bytes = 100000, .matrix = 10000};
    cr_assert(read_input(adopt(&f), &f.ring, &in, &options, NULL) == input.status);
    fixture_close(&f);
}

Test(limits, the_header_of_a_wide_table_is_no_endless_title) {
    fixture f;
    fixture_open(&f, 2);
    fqs_mat *const wide = adopt(&f), *const back = adopt(&f);
    OK(fqs_mat_init(wide, f.ring, 1, 1300000));
    OK(fqs_mat_random(wide, 1));
    const bytes content = written(wide, FQS_FORMAT_TABLE);
    FILE *const in = open_bytes(content, false);
    OK(read_stream(back, &f.ring, in, NULL, NULL));
    cr_assert(strchr(content.data, '\n') - content.data > FQSI_LONGEST_GAP && fqs_mat_equal(back, wide));
    fclose(in);
    free(content.data);
    fixture_close(&f);
}
