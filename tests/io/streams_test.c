// Reading and writing through callbacks, and through the system's own files and pipes. These run on Windows too.
#include "support/fixture.h"

#include <fcntl.h>
#include <unistd.h>

// A queue of bytes. Each callback fails once `patience` calls have been made.
typedef struct queue {
    unsigned char bytes[1 << 16];
    size_t start, end, patience;
} queue;

static bool push(void *context, const void *from, size_t count) {
    queue *const q = context;
    cr_assert(count <= sizeof q->bytes - q->end);
    memcpy(q->bytes + q->end, from, count);
    q->end += count;
    return q->patience-- > 0;
}

static size_t pop(void *context, void *to, size_t most) {
    queue *const q = context;
    const size_t count = fqsi_min(fqsi_min(most, 333), q->end - q->start);
    memcpy(to, q->bytes + q->start, count);
    q->start += count;
    return q->patience-- > 0 ? count : SIZE_MAX;
}

static bool put_back(void *context, const void *unread, size_t count) {
    queue *const q = context;
    q->start -= count;
    cr_assert(memcmp(q->bytes + q->start, unread, count) == 0);
    return q->patience-- > 0;
}

static const fqs_format self_ending[] = {FQS_FORMAT_MEATAXE, FQS_FORMAT_NATIVE,        FQS_FORMAT_GAP,
                                         FQS_FORMAT_NPY,     FQS_FORMAT_MATRIX_MARKET, FQS_FORMAT_MEATAXE_BINARY};

static void expect_each_format(fixture *f, const fqs_input *in, dense expected) {
    for (size_t i = 0; i < COUNT_OF(self_ending); i++) {
        fqs_mat *const m = adopt(f);
        OK(read_input(m, &f->ring, in, NULL, NULL));
        EXPECT_ENTRIES(f, m, expected);
    }
    EXPECT_STATUS(read_input(adopt(f), &f->ring, in, NULL, NULL), FQS_ERR_END_OF_INPUT);
}

Test(streams, callbacks_carry_one_matrix_after_another) {
    static queue q = {.patience = SIZE_MAX};
    fixture f;
    fixture_open(&f, 7);
    const dense x = dense_random(&f, 9, 70);
    for (size_t i = 0; i < COUNT_OF(self_ending); i++)
        OK(fqs_write_to(&(fqs_output){push, &q}, matrix_of(&f, x), self_ending[i]));
    expect_each_format(&f, &(fqs_input){.read = pop, .unread = put_back, .context = &q}, x);
    fixture_close(&f);
}

Test(streams, a_failing_callback_ends_the_call) {
    static queue q;
    fixture f;
    fixture_open(&f, 3);
    const fqs_output out = {push, &q};
    const fqs_input in = {.read = pop, .unread = put_back, .context = &q};
    fqs_mat *const zero = adopt(&f);
    OK(fqs_mat_init(zero, f.ring, 2100, 2100));
    q.patience = 1; // the header and the end are one piece, so the other calls come from the stretch of zeros
    EXPECT_STATUS(fqs_write_to(&out, zero, FQS_FORMAT_SMS), FQS_ERR_IO);

    q.end = 0;
    q.patience = SIZE_MAX;
    for (size_t i = 0; i < 2; i++)
        OK(fqs_write_to(&out, random_operand(&f, 20, 50), FQS_FORMAT_MEATAXE));
    for (size_t patience = 0; patience <= 4; patience++) { // four reads, and then the rest is given back
        q.start = 0;
        q.patience = patience;
        EXPECT_STATUS(read_input(adopt(&f), &f.ring, &in, NULL, NULL), FQS_ERR_IO);
    }
    const fqs_input none = fqs_file_input(NULL);
    EXPECT_STATUS(read_input(adopt(&f), &f.ring, &none, NULL, NULL), FQS_ERR_ARGUMENT);
    EXPECT_STATUS(read_input(adopt(&f), &f.ring, NULL, NULL, NULL), FQS_ERR_ARGUMENT);
    EXPECT_STATUS(fqs_write_to(NULL, zero, FQS_FORMAT_SMS), FQS_ERR_ARGUMENT);
    EXPECT_STATUS(fqs_write_to(&(fqs_output){NULL, NULL}, zero, FQS_FORMAT_SMS), FQS_ERR_ARGUMENT);
    fixture_close(&f);
}

static void open_pipe(FILE **in, FILE **out) {
    int ends[2];
#if defined(_WIN32)
    cr_assert(_pipe(ends, 4096, _O_BINARY) == 0);
#else
    cr_assert(pipe(ends) == 0);
#endif
    *in = fdopen(ends[0], "rb");
    *out = fdopen(ends[1], "wb");
}

Test(streams, files_and_pipes_carry_one_matrix_after_another) {
    fixture f;
    fixture_open(&f, 31);
    const dense x = dense_random(&f, 4, 9);
    *at(x, 0, 0) = '\n';
    *at(x, 0, 1) = 26; // Ctrl-Z
    for (int piped = 0; piped < 2; piped++) {
        FILE *in = NULL, *out = NULL;
        if (piped)
            open_pipe(&in, &out);
        else
            in = out = tmpfile();
        cr_assert(in && out);
        for (size_t i = 0; i < COUNT_OF(self_ending); i++)
            OK(fqs_write(out, matrix_of(&f, x), self_ending[i]));
        cr_assert((piped ? fclose(out) : fseek(in, 0, SEEK_SET)) == 0);
        const fqs_input input = fqs_file_input(in);
        cr_assert(input.sparing == piped);
        expect_each_format(&f, &input, x);
        fclose(in);
    }
    fixture_close(&f);
}
