// Files across architectures. `FQS_TEST_FOLDER=folder exchange export` on one, and `exchange import` on another.
#include "support/files.h"

static FILE *open_file(const fixture *f, fqs_format format, const char *mode) {
    char path[1024];
    snprintf(path, sizeof path, "%s/%u-%u.%s", getenv("FQS_TEST_FOLDER"), f->naive.order, f->naive.modulus,
             fqs_format_name(format));
    FILE *const file = fopen(path, mode);
    cr_assert(file, "cannot open %s", path);
    return file;
}

static bool holds(const fixture *f, fqs_format format) {
    if (format == FQS_FORMAT_MATRIX_MARKET)
        return f->naive.degree == 1;
    return f->naive.order <= (fqsi_parent_format(format) == FQS_FORMAT_ALIST ? 2
                              : format == FQS_FORMAT_DIGITS                  ? 9
                                                                             : 256);
}

static void write_files(fixture *f) {
    const fqs_mat *const m = matrix_of(f, dense_random(f, 9, 131));
    for (fqs_format format = FQS_FORMAT_MEATAXE; format < FQS_FORMAT_COUNT; format++) {
        if (!holds(f, format))
            continue;
        FILE *const out = open_file(f, format, "wb");
        OK(fqs_write(out, m, format));
        fclose(out);
    }
}

static void read_files(fixture *f) {
    const dense expected = dense_random(f, 9, 131);
    for (fqs_format format = FQS_FORMAT_MEATAXE; format < FQS_FORMAT_COUNT; format++) {
        if (!holds(f, format))
            continue;
        FILE *const in = open_file(f, format, "rb");
        fqs_mat *const m = adopt(f);
        OK(read_stream(m, &f->ring, in, NULL, NULL));
        EXPECT_ENTRIES(f, m, expected);
        fclose(in);
    }
}

static const int fields[] = {2, 3, 7, 127, 25, 256, 251, 0};

Test(export, every_format) {
    for_each_ring(fields, write_files);
}

Test(import, every_format) {
    for_each_ring(fields, read_files);
}
