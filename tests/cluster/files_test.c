// Distributed reading and writing, against the serial calls.
#include "ranks.h"

#include "support/files.h"

#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

static char folder[64], path[128];

static void make_folder(void) {
    strcpy(folder, "/tmp/fqslice-test-XXXXXX");
    cr_assert(own_rank != 0 || mkdtemp(folder));
    MPI_Bcast(folder, sizeof folder, MPI_CHAR, 0, MPI_COMM_WORLD);
    snprintf(path, sizeof path, "%s/the matrix", folder);
}

// Fails if any other file has been left there.
static void remove_folder(void) {
    MPI_Barrier(MPI_COMM_WORLD);
    if (own_rank == 0) {
        remove(path);
        cr_assert(rmdir(folder) == 0);
    }
}

static void put_file(bytes content) {
    MPI_Barrier(MPI_COMM_WORLD);
    if (own_rank == 0) {
        FILE *const file = fopen(path, "wb");
        cr_assert(file && fwrite(content.data, 1, content.size, file) == content.size && fclose(file) == 0);
    }
    MPI_Barrier(MPI_COMM_WORLD);
}

static void expect_file(bytes expected) {
    const bytes found = file_content(path);
    cr_assert(found.size == expected.size && memcmp(found.data, expected.data, found.size) == 0);
    free(found.data);
    MPI_Barrier(MPI_COMM_WORLD);
}

static fqs_read_options as_format(fqs_format format) {
    return (fqs_read_options){.format = format};
}

// From the file and from a stream, the read must come to what the serial one does, errors included.
static fqs_status expect_serial_reading(fixture *f, bytes content, fqs_read_options options, const fqs_mpi_grid *grid) {
    options.whole = true;
    fqs_read_error expected_error = {0};
    fqs_mat *const expected = adopt(f);
    feed source = {content, 1 << 16, 0};
    const fqs_input in = input_of(&source);
    const fqs_status status = fqs_read_from(expected, &f->ring, &in, &options, &expected_error);
    put_file(content);
    for (int streamed = 0; streamed < 2; streamed++) {
        fqs_mpi_mat m = {0};
        fqs_read_error error = {0};
        source.position = 0;
        EXPECT_STATUS(streamed ? fqs_mpi_read_from(&m, &f->ring, own_rank ? NULL : &in, &options, &error, grid)
                               : fqs_mpi_read(&m, &f->ring, path, &options, &error, grid),
                      status);
        cr_assert(error.line == expected_error.line && strcmp(error.message, expected_error.message) == 0, "%s",
                  error.message);
        if (status == FQS_OK)
            expect_whole(f, &m, expected, grid);
        cr_assert(status == FQS_OK || !m.local.ring);
        fqs_mpi_mat_clear(&m);
    }
    return status;
}

static void check_format(fixture *f, fqs_mpi_grid *grid, fqs_format format, size_t rows, size_t cols) {
    const fqs_mat *const whole = random_operand(f, rows, cols);
    const bytes expected = written(whole, format);
    fqs_mpi_mat m = deal(f, whole, grid);
    draw_weights(f, grid);
    EXPECT_STATUS(fqs_mpi_write(path, &m, format, NULL, grid), expected.data ? FQS_OK : FQS_ERR_FORMAT);
    if (expected.data) {
        expect_file(expected);
        OK(expect_serial_reading(f, expected, as_format(format), grid));
    }
    free(expected.data);
    fqs_mpi_mat_clear(&m);
    sweep(f);
}

static void check_formats(fixture *f, fqs_mpi_grid *grid) {
    static const size_t shapes[][2] = {{0, 0}, {0, 9}, {9, 0}, {1, 1}, {2000, 3}, {3, 70000}, {300, 513}};
    make_folder();
    for (size_t i = 0; i < COUNT_OF(shapes); i++)
        check_format(f, grid, FQS_FORMAT_NATIVE, shapes[i][0], shapes[i][1]);
    for (fqs_format format = FQS_FORMAT_MEATAXE; format < FQS_FORMAT_COUNT; format++)
        if (grid->rows == 1 && below(f, 2))
            check_format(f, grid, format, 400, 70 + below(f, 70));
        else
            check_format(f, grid, format, awkward_size(f, 70), awkward_size(f, 70));
    remove_folder();
}

Test(mpi_files, files_equal_the_serial_ones) {
    on_every_grid((const int[]){2, 3, 9, 251, 0}, check_formats);
}

// Every format, in more rows than one band has.
Test(mpi_files, every_format_is_dealt_in_bands) {
    fixture f;
    fqs_mpi_grid grid = join(&f, 2, 0);
    make_folder();
    for (fqs_format format = FQS_FORMAT_MEATAXE; format < FQS_FORMAT_COUNT; format++)
        check_format(&f, &grid, format, 1100, 64);
    remove_folder();
    leave(&f, &grid);
}

Test(mpi_files, layouts_that_are_only_read) {
    static const bytes texts[] = {
        LITERAL("%%MatrixMarket matrix array integer skew-symmetric\n3 3\n1\n2\n3\n"),
        LITERAL("%%MatrixMarket matrix coordinate complex symmetric\n99 99 3\n99 1 1 2\n70 70 3 4\n99 1 1 1\n"),
        LITERAL("12 1 4 1\n2\n3\n4\n1\n"),
        LITERAL("2 5 3 200\n200\n1\n77\n"),
        LITERAL("\x93NUMPY\1\0\x39\0{'descr': '|u1', 'fortran_order': True, 'shape': (2, 3)}\n\1\2\3\4\0\1"),
        LITERAL("1 2 -4\n4 0 3\n"),
        LITERAL("[[], []]")};
    fixture f;
    fqs_mpi_grid grid = join(&f, 5, 0);
    make_folder();
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        OK(expect_serial_reading(&f, texts[i], as_format(FQS_FORMAT_AUTO), &grid));
    remove_folder();
    leave(&f, &grid);
}

Test(mpi_files, a_second_matrix_is_refused_or_chosen) {
    static const fqs_format formats[] = {FQS_FORMAT_NATIVE, FQS_FORMAT_MEATAXE, FQS_FORMAT_SMS, FQS_FORMAT_GAP};
    fixture f;
    fqs_mpi_grid grid = join(&f, 3, 0);
    make_folder();
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        bytes content = {NULL, 0};
        FILE *const out = open_memstream(&content.data, &content.size);
        OK(fqs_write(out, random_operand(&f, 70, 9), formats[i]));
        OK(fqs_write(out, random_operand(&f, 5, 70), formats[i]));
        fclose(out);
        for (size_t k = 0; k <= 3; k++)
            EXPECT_STATUS(expect_serial_reading(&f, content, (fqs_read_options){.matrix = k}, &grid),
                          k == 0   ? FQS_ERR_TRAILING
                          : k == 3 ? FQS_ERR_END_OF_INPUT
                                   : FQS_OK);
        fqs_mpi_mat unread = {0};
        EXPECT_STATUS(fqs_mpi_read(&unread, &f.ring, path, NULL, NULL, &grid), FQS_ERR_TRAILING);
        free(content.data);
    }
    remove_folder();
    leave(&f, &grid);
}

Test(mpi_files, damage_is_reported_as_by_the_serial_reader) {
    static const fqs_format formats[] = {FQS_FORMAT_NATIVE, FQS_FORMAT_MEATAXE, FQS_FORMAT_SMS, FQS_FORMAT_CSV};
    fixture f;
    fqs_mpi_grid grid = join(&f, 3, 0);
    make_folder();
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        const bytes content = written(random_operand(&f, 400, 70), formats[i]);
        cr_assert(expect_serial_reading(&f, (bytes){content.data, content.size - 9}, as_format(formats[i]), &grid) !=
                  FQS_OK);
        content.data[content.size * 3 / 4] ^= 'p';
        cr_assert(expect_serial_reading(&f, content, as_format(formats[i]), &grid) != FQS_OK);
        free(content.data);
    }
    // A sign without its unit is no element, and nor is a bit past the last column. The checksums are right.
    for (size_t col = 5; col < 100; col += 90) {
        fqs_mat *const m = matrix_of(&f, dense_filled(&f, 400, 70, 0));
        const bytes content = written(m, FQS_FORMAT_NATIVE);
        uint64_t *const words = (uint64_t *)(content.data + FQSI_NATIVE_HEADER_BYTES);
        fqsi_checksum checksum = {0, 0};
        words[4 * 399 + 2 + col / 64] = UINT64_C(1) << col % 64;
        for (size_t i = 0; i < 1600; i++)
            fqsi_checksum_add(&checksum, words[i]);
        words[1600] = checksum.sum;
        EXPECT_STATUS(expect_serial_reading(&f, content, as_format(FQS_FORMAT_AUTO), &grid), FQS_ERR_RANGE);
        free(content.data);
    }
    EXPECT_STATUS(expect_serial_reading(&f, LITERAL(""), as_format(FQS_FORMAT_AUTO), &grid), FQS_ERR_END_OF_INPUT);
    remove_folder();
    leave(&f, &grid);
}

Test(mpi_files, a_rank_without_a_ring_gets_the_files) {
    static const int rings[] = {9, AES, ZMOD(8)};
    for (size_t i = 0; i < 2 * COUNT_OF(rings); i++) {
        fixture f, other;
        fqs_mpi_grid grid = join(&f, rings[i / 2], 0);
        fixture_open(&other, 5);
        make_folder();
        const fqs_mat *const whole = random_operand(&f, 100, 200);
        fqs_mpi_mat m = deal(&f, whole, &grid), copy = {0};
        OK(fqs_mpi_write(path, &m, FQS_FORMAT_NATIVE, NULL, &grid));
        fqs_ring *ring = own_rank == ranks - 1 ? other.ring : NULL;
        EXPECT_STATUS(fqs_mpi_read(&copy, &ring, path, NULL, NULL, &grid), FQS_ERR_RING_MISMATCH);
        cr_assert(ring == (own_rank == ranks - 1 ? other.ring : NULL));
        ring = ((size_t)own_rank + i) % 2 ? f.ring : NULL;
        OK(fqs_mpi_read(&copy, &ring, path, NULL, NULL, &grid));
        cr_assert(fqs_ring_equal(ring, f.ring) && fqs_mat_ring(&copy.local) == ring && ring->conway == f.ring->conway);
        expect_whole(&f, &copy, whole, &grid);
        fqs_mpi_mat_clear(&m);
        fqs_mpi_mat_clear(&copy);
        fqs_ring_free(ring == f.ring ? NULL : ring);
        remove_folder();
        leave(&f, &grid);
        fixture_close(&other);
    }
}

static void expect_blame(const fqs_read_error *error, int culprit, const char *action) {
    char start[64];
    snprintf(start, sizeof start, "MPI rank %d cannot %s", culprit, action);
    cr_assert(strncmp(error->message, start, strlen(start)) == 0, "%s", error->message);
}

Test(mpi_files, a_file_that_fails_on_one_rank_fails_on_all) {
    fixture f;
    fqs_mpi_grid grid = join(&f, 3, 0);
    make_folder();
    char nowhere[128];
    snprintf(nowhere, sizeof nowhere, "%s/missing/matrix", folder);
    const bytes old = written(random_operand(&f, 500, 500), FQS_FORMAT_NATIVE);
    fqs_mpi_mat m = deal(&f, random_operand(&f, 500, 500), &grid), unread = {0};
    fqs_read_error error;
    put_file(old);
    for (int culprit = 0; culprit < ranks; culprit++) {
        const char *const own = own_rank == culprit ? nowhere : path;
        EXPECT_STATUS(fqs_mpi_read(&unread, &f.ring, own, NULL, &error, &grid), FQS_ERR_IO);
        expect_blame(&error, culprit, "open");
        EXPECT_STATUS(fqs_mpi_write(own, &m, FQS_FORMAT_NATIVE, &error, &grid), FQS_ERR_IO);
        expect_blame(&error, culprit, culprit == 0 ? "create" : "open");
        EXPECT_STATUS(fqs_mpi_write(own_rank == culprit ? NULL : path, &m, FQS_FORMAT_SMS, NULL, &grid),
                      FQS_ERR_ARGUMENT);
        EXPECT_STATUS(fqs_mpi_read(&unread, own_rank == culprit ? NULL : &f.ring, path, NULL, NULL, &grid),
                      FQS_ERR_ARGUMENT);
    }
    EXPECT_STATUS(fqs_mpi_write(folder, &m, FQS_FORMAT_NATIVE, &error, &grid), FQS_ERR_IO);
    EXPECT_STATUS(fqs_mpi_write_to(NULL, &m, FQS_FORMAT_NATIVE, &grid), FQS_ERR_ARGUMENT);

    // A limit on the size of files stands in for a full disk. The last rank's part ends just short of the file's end.
    struct rlimit before;
    getrlimit(RLIMIT_FSIZE, &before);
    signal(SIGXFSZ, SIG_IGN);
    for (int native = 0; native < 2; native++) {
        const int culprit = native ? ranks - 1 : 0;
        if (own_rank == culprit)
            setrlimit(RLIMIT_FSIZE, &(struct rlimit){old.size - 100, before.rlim_max});
        const fqs_status status = fqs_mpi_write(path, &m, native ? FQS_FORMAT_NATIVE : FQS_FORMAT_CSV, &error, &grid);
        setrlimit(RLIMIT_FSIZE, &before);
        EXPECT_STATUS(status, FQS_ERR_IO);
        expect_blame(&error, culprit, "write");
    }
    expect_file(old);
    cr_assert(!unread.local.ring);
    free(old.data);
    fqs_mpi_mat_clear(&m);
    remove_folder();
    leave(&f, &grid);
}

// Only the last rank takes this way to the file.
static void check_awkward_path(fixture *f, const char *awkward, const fqs_mpi_grid *grid) {
    const char *const own = own_rank == ranks - 1 ? awkward : path;
    const fqs_mat *const whole = random_operand(f, 300, 70);
    const bytes expected = written(whole, FQS_FORMAT_NATIVE);
    fqs_mpi_mat m = deal(f, whole, grid), copy = {0};
    OK(fqs_mpi_write(own, &m, FQS_FORMAT_NATIVE, NULL, grid));
    expect_file(expected);
    OK(fqs_mpi_read(&copy, &f->ring, own, NULL, NULL, grid));
    expect_whole(f, &copy, whole, grid);
    free(expected.data);
    fqs_mpi_mat_clear(&m);
    fqs_mpi_mat_clear(&copy);
}

Test(mpi_files, paths_that_mpi_io_cannot_take_still_work) {
    fixture f;
    fqs_mpi_grid grid = join(&f, 3, 0);
    make_folder();
    char start[FILENAME_MAX], slashes[300] = {0}, awkward[500];
    memset(slashes, '/', sizeof slashes - 1);
    snprintf(awkward, sizeof awkward, "%s%s", slashes, path);
    check_awkward_path(&f, awkward, &grid);

    // To MPICH, the first of these folders is an unknown file system, and the second is the root.
    static const char *const folders[] = {"12:00", "ufs:"};
    cr_assert(getcwd(start, sizeof start) && chdir(folder) == 0);
    for (size_t i = 0; i < COUNT_OF(folders); i++) {
        cr_assert(own_rank != ranks - 1 || mkdir(folders[i], 0700) == 0);
        snprintf(awkward, sizeof awkward, "%s/..%s", folders[i], strrchr(path, '/'));
        check_awkward_path(&f, awkward, &grid);
        cr_assert(own_rank != ranks - 1 || rmdir(folders[i]) == 0);
    }
    cr_assert(chdir(start) == 0);
    remove_folder();
    leave(&f, &grid);
}

Test(mpi_files, a_new_file_has_the_old_ones_permissions) {
    fixture f;
    fqs_mpi_grid grid = join(&f, 3, 0);
    make_folder();
    fqs_mpi_mat m = deal(&f, random_operand(&f, 200, 9), &grid);
    put_file(LITERAL("old"));
    cr_assert(own_rank != 0 || chmod(path, 0640) == 0);
    OK(fqs_mpi_write(path, &m, FQS_FORMAT_NATIVE, NULL, &grid));
    struct stat about;
    cr_assert(stat(path, &about) == 0 && (about.st_mode & 0777) == 0640 && about.st_size > 3);
    fqs_mpi_mat_clear(&m);
    remove_folder();
    leave(&f, &grid);
}

typedef struct copying {
    fixture f;
    fqs_mpi_grid grid;
    fqs_format format;
    const fqs_mat *whole;
    fqs_mpi_mat m, copy;
    bytes content;
} copying;

static fqs_status write_matrix(void *context) {
    copying *const c = context;
    put_file(LITERAL("old"));
    return fqs_mpi_write(path, &c->m, c->format, NULL, &c->grid);
}

static void check_written(void *context, fqs_status status) {
    expect_file(status == FQS_OK ? ((copying *)context)->content : LITERAL("old"));
}

static fqs_status read_matrix(void *context) {
    copying *const c = context;
    return fqs_mpi_read(&c->copy, &c->f.ring, path, NULL, NULL, &c->grid);
}

static void check_read(void *context, fqs_status status) {
    copying *const c = context;
    cr_assert(status == FQS_OK ? fqs_mat_equal(&c->copy.local, &c->m.local) : !c->copy.local.ring);
    fqs_mpi_mat_clear(&c->copy);
}

Test(mpi_files, an_interruption_on_one_rank_reaches_all) {
    static const fqs_format formats[] = {FQS_FORMAT_NATIVE, FQS_FORMAT_TABLE, FQS_FORMAT_SMS};
    copying c = {0};
    c.grid = join(&c.f, 3, 0);
    make_folder();
    c.whole = random_operand(&c.f, 600, 20);
    c.m = deal(&c.f, c.whole, &c.grid);
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        c.format = formats[i];
        c.content = written(c.whole, c.format);
        interrupt_everywhere(&c.f, &(interruption){write_matrix, check_written, &c});
        put_file(c.content);
        interrupt_everywhere(&c.f, &(interruption){read_matrix, check_read, &c});
        free(c.content.data);
    }
    fqs_mpi_mat_clear(&c.m);
    remove_folder();
    leave(&c.f, &c.grid);
}

// No rank may come near holding the whole matrix, which a share of a sixth or less shows.
Test(mpi_files, memory_stays_within_three_shares) {
    static const fqs_format formats[] = {FQS_FORMAT_NATIVE, FQS_FORMAT_MEATAXE_BINARY, FQS_FORMAT_DIGITS};
    enum { N = 3072 };
    fixture f;
    fqs_mpi_grid grid = join(&f, 2, 0);
    make_folder();
    fqs_mpi_mat m = {0};
    OK(fqs_mpi_mat_init(&m, f.ring, N, N, &grid));
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        OK(fqs_mpi_write(path, &m, formats[i], NULL, &grid));
        fqs_mpi_mat_clear(&m);
        OK(fqs_mpi_read(&m, &f.ring, path, &(fqs_read_options){.format = formats[i]}, NULL, &grid));
        cr_assert(m.rows == N && f.ledger.peak <= (size_t)3 * N * N / 8 / (size_t)ranks, "%zu bytes", f.ledger.peak);
    }
    fqs_mpi_mat_clear(&m);
    remove_folder();
    leave(&f, &grid);
}
