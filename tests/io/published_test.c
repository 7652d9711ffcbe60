// Public matrices with known answers. They are not part of the project: FQS_TEST_DATA names their folder, and
// without it these tests are skipped.
#include "support/files.h"

#include <unistd.h>

static const char *path_of(const char *name) {
    static char path[1024];
    snprintf(path, sizeof path, "%s/%s", getenv("FQS_TEST_DATA"), name);
    return path;
}

static void need_data(void) {
    if (getenv("FQS_TEST_DATA") && access(path_of("expected.tsv"), R_OK) == 0)
        return;
    fputs("A test on public matrices is skipped: FQS_TEST_DATA does not name their folder.\n", stderr);
    cr_skip_test("no data");
}

static fqs_mat *load(fixture *f, const char *name) {
    const bytes content = file_content(path_of(name));
    fqs_mat *m = NULL;
    fqs_read_error error = {0};
    const fqs_status status = read_bytes(f, &m, content, NULL, &error);
    cr_assert(status == FQS_OK, "%s:%zu: %s", name, error.line, error.message);
    free(content.data);
    return m;
}

static uint64_t checksum_of(dense m) {
    const uint64_t modulus = 1000000007;
    uint64_t sum = 0;
    for (uint64_t place = 1; place <= m.rows * m.cols; place++)
        sum = (sum + place * place % modulus * place % modulus * m.entries[place - 1]) % modulus;
    return sum;
}

static size_t next_number(void) {
    return strtoul(strtok(NULL, "\t"), NULL, 10);
}

Test(published, shapes_checksums_and_ranks_hold) {
    need_data();
    FILE *const table = fopen(path_of("expected.tsv"), "r");
    char line[256];
    size_t checked = 0;
    cr_assert(fgets(line, sizeof line, table));
    for (; fgets(line, sizeof line, table); checked++) {
        const char *const name = strtok(line, "\t");
        const size_t order = next_number(), rows = next_number(), cols = next_number(), checksum = next_number();
        const char *const known_rank = strtok(NULL, "\t");
        fixture f;
        fixture_open(&f, (int)order);
        const fqs_mat *const m = load(&f, name);
        cr_assert(m->rows == rows && m->cols == cols && checksum_of(dense_of(&f, m)) == checksum, "%s", name);
        size_t rank = 0;
        OK(fqs_rank(&rank, m));
        cr_assert(known_rank[0] == '-' || rank == strtoul(known_rank, NULL, 10), "%s has rank %zu", name, rank);
        fixture_close(&f);
    }
    fclose(table);
    cr_assert(checked > 100);
}

static unsigned order_of(fixture *f, const fqs_mat *m) {
    fqs_mat *const power = random_operand(f, m->rows, m->cols), *const identity = random_operand(f, m->rows, m->cols);
    OK(fqs_mat_identity(identity));
    OK(fqs_mat_copy(power, m));
    unsigned order = 1;
    for (; order < 100 && !fqs_mat_equal(power, identity); order++)
        OK(fqs_mul(power, power, m));
    return order;
}

Test(published, generators_have_their_orders) {
    static const struct {
        int field;
        unsigned orders[3];
        const char *a, *b;
    } pairs[] = {
        {2, {5, 3, 11}, "momtx-meataxe/text/m11.1.txt", "momtx-meataxe/text/m11.2.txt"},
        {2, {2, 7, 17}, "meataxe64/hea", "meataxe64/heb"},
        {3, {2, 3, 19}, "momtx-meataxe/text/Th-r.1.txt", "momtx-meataxe/text/Th-r.2.txt"},
        {5, {2, 13, 11}, "meataxe64/f22785a", "meataxe64/f22785b"},
        {7, {2, 4, 19}, "atlasrep/3L37d2G1-f7r6aB0.m1", "atlasrep/3L37d2G1-f7r6aB0.m2"},
        {4, {2, 3, 57}, "meataxe64/j33a", "meataxe64/j33b"},
        {9, {4, 7, 52}, "atlasrep/2O73d2G1-f9r8B0.m1", "atlasrep/2O73d2G1-f9r8B0.m2"},
    };
    need_data();
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        fixture f;
        fixture_open(&f, pairs[i].field);
        fqs_mat *const a = load(&f, pairs[i].a), *const b = load(&f, pairs[i].b);
        cr_assert(order_of(&f, a) == pairs[i].orders[0] && order_of(&f, b) == pairs[i].orders[1], "%s", pairs[i].a);
        OK(fqs_mul(a, a, b));
        cr_assert(order_of(&f, a) == pairs[i].orders[2], "%s", pairs[i].a);
        fixture_close(&f);
    }
}

Test(published, the_quantum_code_has_18_logical_qubits) {
    need_data();
    fixture f;
    fixture_open(&f, 2);
    const fqs_mat *const hx = load(&f, "qdistrnd/QX80.mtx"), *const hz = load(&f, "qdistrnd/QZ80.mtx");
    fqs_mat *const transposed = random_operand(&f, 80, 32), *const product = random_operand(&f, 32, 32);
    size_t rank_x = 0, rank_z = 0;
    OK(fqs_transpose(transposed, hz));
    OK(fqs_mul(product, hx, transposed));
    OK(fqs_rank(&rank_x, hx));
    OK(fqs_rank(&rank_z, hz));
    cr_assert(fqs_mat_is_zero(product) && 80 - rank_x - rank_z == 18);
    fixture_close(&f);
}

static const char *name_with(const char *before, unsigned order, const char *after) {
    static char name[100];
    snprintf(name, sizeof name, "momtx-meataxe/%s%u%s", before, order, after);
    return name;
}

static void expect_binary(const fqs_mat *m, const char *name) {
    const bytes ours = written(m, FQS_FORMAT_MEATAXE_BINARY), theirs = file_content(path_of(name));
    cr_assert(ours.size == theirs.size && memcmp(ours.data, theirs.data, ours.size) == 0, "%s", name);
    free(ours.data);
    free(theirs.data);
}

static void check_meataxe(fixture *f) {
    const unsigned q = f->naive.order;
    for (unsigned i = 1; i <= 2 && q == 3; i++) {
        const fqs_mat *const generator = load(f, name_with("text/Th-r.", i, ".txt"));
        expect_binary(generator, name_with("binary/Th-r.", i, ""));
    }
    if (q == 3)
        return;
    fqs_mat *const m = load(f, name_with("text/Mat", q, ".txt"));
    expect_binary(m, name_with("binary/Mat", q, ""));
    OK(fqs_addmul(m, m, m));
    cr_assert(fqs_mat_equal(m, load(f, name_with("expected/b", q, ".txt.expected"))));
}

Test(published, meataxe_results_are_reproduced_byte_for_byte) {
    need_data();
    for_each_ring((const int[]){2, 3, 5, 9, 25, 125, 256, 0}, check_meataxe);
}

// Each table has a sign in its corner, and the elements along its top and its side.
static void check_tables(fixture *f) {
    const uint32_t q = f->naive.order;
    const bytes content = file_content(path_of(name_with("expected/tables.", q, ".expected")));
    for (int multiply = 0; multiply < 2; multiply++) {
        char *next = strchr(strchr(content.data, multiply ? '*' : '+'), '\n');
        for (uint32_t x = 0; x < q; x++) {
            cr_assert(strtoul(next, &next, 10) == x);
            for (uint32_t y = 0, result = 0; y < q; y++) {
                OK((multiply ? fqs_element_mul : fqs_element_add)(&result, f->ring, x, y));
                cr_assert(strtoul(next, &next, 10) == result, "GF(%u): %u and %u", q, x, y);
            }
        }
    }
    free(content.data);
}

Test(published, field_tables_match) {
    need_data();
    for_each_ring((const int[]){25, 49, 64, 0}, check_tables);
}

// "[[1,0],[0,1]]"
static dense dense_from_lists(fixture *f, char *text) {
    char *end = text;
    for (const char *c = text; *c; c++)
        if (*c != '[' && *c != ']')
            *end++ = (char)(*c != ',' ? *c : c[1] == '[' ? ';' : ' ');
    *end = 0;
    return dense_from_text(f, text);
}

Test(published, saved_files_are_read_rightly_or_refused) {
    need_data();
    FILE *const table = fopen(path_of("../saved/expected.tsv"), "r");
    char line[1024], name[256];
    size_t checked = 0;
    cr_assert(table && fgets(line, sizeof line, table));
    for (; fgets(line, sizeof line, table); checked++) {
        snprintf(name, sizeof name, "../saved/%s", strtok(line, "\t"));
        const char *const ring = strtok(NULL, "\t"), *const must = strtok(NULL, "\t");
        const int order = (int)strtol(ring + (*ring == 'z'), NULL, 10);
        const bytes content = file_content(path_of(name));
        fixture f;
        fixture_open(&f, *ring == 'z' ? ZMOD(order) : order);
        fqs_mat *m = NULL;
        if (read_bytes(&f, &m, content, NULL, NULL) == FQS_OK)
            cr_assert(strcmp(must, "refuse") != 0 &&
                          fqs_mat_equal(m, matrix_of(&f, dense_from_lists(&f, strtok(NULL, "\n")))),
                      "%s", name);
        else
            cr_assert(strcmp(must, "read") != 0, "%s", name);
        free(content.data);
        fixture_close(&f);
    }
    fclose(table);
    cr_assert(checked > 0);
}

Test(published, lookalikes_are_read_rightly_or_refused) {
    static const struct {
        const char *names, *cause; // or the matrix
        int ring;
        fqs_status status;
    } cases[] = {
        {"supports.txt pairs.txt shifts.txt size-line-as-wide.txt", "format rows", 2, FQS_ERR_AMBIGUOUS},
        {"index-pairs.npy", "format npy", 2, FQS_ERR_AMBIGUOUS},
        {"named-i.txt", "square root", 9, FQS_ERR_AMBIGUOUS},
        {"counted-triples.smf", "sparse", 101, FQS_ERR_AMBIGUOUS},
        {"rows-first.alist", "alist-rows", 2, FQS_ERR_AMBIGUOUS},
        {"complex.mtx", "imaginary", 2, FQS_ERR_AMBIGUOUS},
        {"two-matrices.txt", "end of the file", 3, FQS_ERR_TRAILING},
        {"generators.g", "end of the file", 4, FQS_ERR_TRAILING},
        {"four-columns.txt", "1 2 0 0; 0 1 1 2; 2 0 1 0; 1 1 0 1", 3, FQS_OK},
        {"size-line.txt", "1 0 1; 0 1 1", 2, FQS_OK},
        {"field-title.txt", "3 4 5; 7 8 29", 31, FQS_OK},
        {"rational.sms", "4 1; 1 2", 7, FQS_OK},
        {"empty-cell.csv empty-first-cell.tsv", "empty cell", 7, FQS_ERR_SYNTAX},
        {"values-after.alist checks.mat count-then-sizes.txt row-lists.txt parameters-above-digits.txt "
         "numbers-then-digits.txt nonbinary.alist hexadecimal.txt object.json model.dem",
         ", found ", 2, FQS_ERR_SYNTAX},
    };
    need_data();
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        fixture f;
        fixture_open(&f, cases[i].ring);
        for (const char *next = cases[i].names; *next; next += strcspn(next, " "), next += *next == ' ') {
            char name[100];
            snprintf(name, sizeof name, "../lookalikes/%.*s", (int)strcspn(next, " "), next);
            fqs_mat *const m = adopt(&f);
            fqs_read_error error = {0};
            EXPECT_STATUS(read_path(m, &f.ring, path_of(name), NULL, &error), cases[i].status);
            cr_assert(cases[i].status == FQS_OK ? fqs_mat_equal(m, matrix_of(&f, dense_from_text(&f, cases[i].cause)))
                                                : strstr(error.message, cases[i].cause) != NULL,
                      "%s: %s", name, error.message);
        }
        fixture_close(&f);
    }
}

Test(published, a_vector_spins_to_the_whole_thompson_module) {
    need_data();
    fixture f;
    fixture_open(&f, 3);
    const fqs_mat generators[2] = {*load(&f, "momtx-meataxe/text/Th-r.1.txt"),
                                   *load(&f, "momtx-meataxe/text/Th-r.2.txt")};
    fqs_subspace *v = NULL;
    OK(fqs_subspace_new(&v, f.ring, generators[0].cols));
    OK(fqs_subspace_insert(v, NULL, random_operand(&f, 1, generators[0].cols)));
    OK(fqs_subspace_spin(v, generators, 2));
    cr_assert(fqs_subspace_dimension(v) == 248);
    fqs_subspace_free(v);
    fixture_close(&f);
}
