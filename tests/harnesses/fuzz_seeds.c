// Fills FQS_TEST_FOLDER with seeds for fuzz_read.c: each sample as it stands, and in one of our output formats.
#include "support/samples.h"

static void put_seed(bytes content, int ring) {
    static unsigned count;
    char name[1024];
    snprintf(name, sizeof name, "%s/seed%u", getenv("FQS_TEST_FOLDER"), count++);
    FILE *const out = fopen(name, "wb");
    cr_assert(out && putc(ring, out) == ring && fwrite(content.data, 1, content.size, out) == content.size &&
              fclose(out) == 0);
}

Test(fuzz, seeds_are_written) {
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        fixture f;
        fixture_open(&f, samples[i].ring);
        put_seed(text_of(samples[i].text), samples[i].names_ring ? 0 : f.naive.degree > 1 ? 4 : 3);
        const fqs_format format = (fqs_format)(1 + i % (FQS_FORMAT_COUNT - 1));
        const bytes content = written(matrix_of(&f, dense_from_text(&f, samples[i].matrix)), format);
        if (content.data)
            put_seed(content,
                     format >= FQS_FORMAT_SMS && format != FQS_FORMAT_NATIVE && format != FQS_FORMAT_ALIST ? 3 : 0);
        free(content.data);
        fixture_close(&f);
    }
}

// The samples are too short to reach the fast paths along a row.
Test(fuzz, long_rows_are_written) {
    static const char *const cells[] = {"1 0 2 ", "12, -345,", "\"6\";\"-78\";", "9.0\t1.200000000000000000e+01\t"};
    for (size_t i = 0; i < 2 * COUNT_OF(cells); i++) {
        bytes content = {NULL, 0};
        FILE *const out = open_memstream(&content.data, &content.size);
        for (size_t j = 1; j <= 24; j++)
            fprintf(out, "%s%s", cells[i / 2], j % 12 ? "" : "\n");
        fclose(out);
        put_seed(content, i % 2 ? 3 : 5);
        free(content.data);
    }
}
