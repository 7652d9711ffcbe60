#include "fixture.h"

#define WRAPPING_RINGS ZMOD(4), ZMOD(8), ZMOD(16), ZMOD(32), ZMOD(64), ZMOD(128), ZMOD(256)

#define OTHER_PRIMES 11, 13, 17, 101, 131, 251, 257, 2039, 2053, 4093, 4099, 32771, 65521

const int base_rings[] = {2, 3, 5, 7, 31, 127, WRAPPING_RINGS, OTHER_PRIMES, 0};
const int all_rings[] = {2,
                         4,
                         8,
                         16,
                         32,
                         64,
                         128,
                         256,
                         512,
                         1024,
                         2048,
                         4096,
                         8192,
                         16384,
                         32768,
                         65536,
                         AES,
                         3,
                         9,
                         27,
                         81,
                         243,
                         729,
                         2187,
                         6561,
                         19683,
                         59049,
                         5,
                         25,
                         125,
                         625,
                         3125,
                         15625,
                         7,
                         49,
                         343,
                         2401,
                         16807,
                         31,
                         961,
                         29791,
                         127,
                         16129,
                         121,
                         14641,
                         2197,
                         50653,
                         63001,
                         WRAPPING_RINGS,
                         OTHER_PRIMES,
                         0};
const int sample_fields[] = {2, 3, 5, 7, 31, 127, 4, 9, 125, 49, 961, AES, 512, 11, 251, 65521, 63001, 0};
const int sample_rings[] = {2, 3, 5, 7, 127, ZMOD(4), ZMOD(256), 4, 27, 25, AES, 16129, 1024, 13, 65521, 0};

enum { FRAME_ROW = 2, FRAME_COL = 64 };

typedef struct possession {
    struct possession *next;
    dense entries;
    fqs_mat matrix, frame, frame_before; // the last two if the matrix is a view
} possession;

typedef union receipt {
    size_t bytes;
    max_align_t alignment;
} receipt;

// Fresh memory is dirty, so that nothing can lean on zeros.
static void *allocate(void *context, size_t bytes) {
    ledger *const books = context;
    receipt *const memory = ++books->calls == books->failing_call ? NULL : malloc(sizeof(receipt) + bytes);
    if (!memory)
        return NULL;
    memory->bytes = bytes;
    books->live++;
    books->bytes += bytes;
    books->peak = books->bytes > books->peak ? books->bytes : books->peak;
    return memset(memory + 1, 0xa5, bytes);
}

static void release(void *context, void *memory) {
    ledger *const books = context;
    receipt *const start = (receipt *)memory - 1;
    books->live--;
    books->bytes -= start->bytes;
    free(start);
}

void fixture_open(fixture *f, int ring) {
    *f = (fixture){.random_state = (uint64_t)ring};
    OK(ring == AES ? new_gf_modulus(&f->ring, 256, 0x11b)
       : ring < 0  ? new_zmod(&f->ring, (uint32_t)-ring)
                   : new_gf(&f->ring, (uint32_t)ring));
    f->naive = (naive_ring){fqs_ring_order(f->ring), fqs_ring_characteristic(f->ring), fqs_ring_degree(f->ring),
                            fqs_ring_modulus(f->ring)};
    f->features = f->ring->base.features;
    OK(fqs_ring_set_allocator(f->ring, &(fqs_allocator){allocate, release, &f->ledger}));
}

void fixture_close(fixture *f) {
    sweep(f);
    cr_assert(f->ledger.live == 0, "%zu allocations leaked", f->ledger.live);
    fqs_ring_free(f->ring);
}

void for_each_ring(const int *rings, void (*check)(fixture *f)) {
    for (; *rings; rings++) {
        fixture f;
        fixture_open(&f, *rings);
        check(&f);
        fixture_close(&f);
    }
}

void for_each_field_to_256(void (*check)(fixture *f)) {
    for (int order = 2; order <= 256; order++) {
        int prime = 2, power = 1;
        while (order % prime)
            prime++;
        while (power < order)
            power *= prime;
        if (power == order)
            for_each_ring((const int[]){order, 0}, check);
    }
}

bool next_tier(fixture *f) {
    while (f->next_isa < FQS_ISA_COUNT)
        if (fqs_ring_set_isa(f->ring, (fqs_isa)f->next_isa++) == FQS_OK)
            return true;
    f->next_isa = 0;
    return false;
}

void take_next_tier(fixture *f) {
    if (!next_tier(f))
        (void)next_tier(f);
}

bool next_variant(fixture *f) {
    static const struct {
        fqs_isa isa;
        unsigned masked, flipped;
    } variants[] = {{FQS_ISA_AVX512, FQSI_CPU_VNNI, 0},
                    {FQS_ISA_AVX512, 0, FQSI_CPU_SPARE_ADDERS},
                    {FQS_ISA_NEON, FQSI_CPU_I8MM, 0},
                    {FQS_ISA_NEON, FQSI_CPU_I8MM | FQSI_CPU_DOTPROD | FQSI_CPU_SHA3, 0}};
    if (f->next_variant == 0 && next_tier(f))
        return true;
    while (f->next_variant < COUNT_OF(variants)) {
        const size_t i = f->next_variant++;
        f->ring->base.features = (f->features & ~variants[i].masked) ^ variants[i].flipped;
        if (f->ring->base.features != f->features && fqs_ring_set_isa(f->ring, variants[i].isa) == FQS_OK)
            return true;
    }
    f->next_variant = 0;
    f->ring->base.features = f->features;
    OK(fqs_ring_set_isa(f->ring, fqs_ring_isa(f->ring)));
    return false;
}

fqsi_kernel *force_kernel(fixture *f, size_t index) {
    static const double no_cycles[FQSI_MOST_KINDS_OF_WORK];
    fqsi_base *const base = &f->ring->base;
    fqsi_ring_bind(f->ring, fqs_ring_isa(f->ring));
    if (index >= base->kernel_count)
        return NULL;
    fqsi_kernel *const kernel = &base->kernels[base->kernels[index].whole];
    *kernel = base->kernels[index];
    kernel->cycles = no_cycles;
    base->base_kernels = 1;
    base->kernel_count = 1 + (size_t)kernel->whole;
    return kernel;
}

static void expect_frame_intact(possession *p) {
    fqs_mat inside = view_of(&p->frame_before, FRAME_ROW, FRAME_COL, p->matrix.rows, p->matrix.cols);
    OK(fqs_mat_copy(&inside, &p->matrix));
    cr_assert(fqs_mat_equal(&p->frame, &p->frame_before), "a write went outside a %zu x %zu view", inside.rows,
              inside.cols);
}

void sweep(fixture *f) {
    for (possession *p; (p = f->possessions); free(p)) {
        f->possessions = p->next;
        if (fqs_mat_ring(&p->frame))
            expect_frame_intact(p);
        fqs_mat_clear(&p->matrix);
        fqs_mat_clear(&p->frame);
        fqs_mat_clear(&p->frame_before);
        free(p->entries.entries);
    }
}

// The high bits of a linear congruential generator, which are not linear over GF(2).
size_t below(fixture *f, size_t limit) {
    f->random_state = f->random_state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (size_t)((f->random_state >> 32) * limit >> 32);
}

size_t awkward_size(fixture *f, size_t most) {
    const size_t size = below(f, most + 1), kind = below(f, 8);
    return kind == 0 ? below(f, 4) : kind < 4 && size >= 64 ? size / 64 * 64 + kind - 2 : size;
}

size_t rounds(size_t usual) {
    const char *const effort = getenv("FQS_TEST_EFFORT");
    return effort ? 1 + usual * strtoul(effort, NULL, 10) / 100 : usual;
}

static possession *possess(fixture *f) {
    possession *const p = calloc(1, sizeof *p);
    if (!p)
        abort();
    p->next = f->possessions;
    return f->possessions = p;
}

dense dense_filled(fixture *f, size_t rows, size_t cols, uint32_t value) {
    const dense m = {rows, cols, malloc((rows * cols + 1) * sizeof(uint32_t))};
    if (!m.entries)
        abort();
    for (size_t i = 0; i < rows * cols; i++)
        m.entries[i] = value;
    return possess(f)->entries = m;
}

dense dense_random(fixture *f, size_t rows, size_t cols) {
    const dense m = dense_filled(f, rows, cols, 0);
    for (size_t i = 0; i < rows * cols; i++)
        m.entries[i] = (uint32_t)below(f, f->naive.order);
    return m;
}

dense dense_identity(fixture *f, size_t n) {
    const dense m = dense_filled(f, n, n, 0);
    for (size_t i = 0; i < n; i++)
        *at(m, i, i) = 1;
    return m;
}

dense dense_part(fixture *f, dense m, size_t row, size_t col, size_t rows, size_t cols) {
    const dense part = dense_filled(f, rows, cols, 0);
    for (size_t i = 0; i < rows; i++)
        memcpy(at(part, i, 0), at(m, row + i, col), cols * sizeof(uint32_t));
    return part;
}

dense dense_copy(fixture *f, dense m) {
    return dense_part(f, m, 0, 0, m.rows, m.cols);
}

dense dense_transpose(fixture *f, dense m) {
    const dense t = dense_filled(f, m.cols, m.rows, 0);
    for (size_t i = 0; i < m.rows; i++)
        for (size_t j = 0; j < m.cols; j++)
            *at(t, j, i) = *at(m, i, j);
    return t;
}

void dense_paste(dense to, size_t row, size_t col, dense part) {
    for (size_t i = 0; i < part.rows; i++)
        memcpy(at(to, row + i, col), at(part, i, 0), part.cols * sizeof(uint32_t));
}

dense dense_stack(fixture *f, dense top, dense bottom) {
    const dense both = dense_filled(f, top.rows + bottom.rows, top.cols, 0);
    dense_paste(both, 0, 0, top);
    dense_paste(both, top.rows, 0, bottom);
    return both;
}

size_t dense_rank(fixture *f, dense m) {
    return naive_rref(&f->naive, dense_copy(f, m), NULL);
}

dense dense_product(fixture *f, dense a, dense b) {
    const dense c = dense_filled(f, a.rows, b.cols, 0);
    naive_addmul(&f->naive, c, a, b);
    return c;
}

// L U, with ones on both diagonals and L's rows rotated.
dense dense_invertible(fixture *f, size_t n) {
    const dense lower = dense_filled(f, n, n, 0), upper = dense_identity(f, n);
    const size_t turn = below(f, n);
    for (size_t i = 0; i < n; i++) {
        *at(lower, (i + turn) % n, i) = 1;
        for (size_t j = 0; j < i; j++) {
            *at(lower, (i + turn) % n, j) = (uint32_t)below(f, f->naive.order);
            *at(upper, j, i) = (uint32_t)below(f, f->naive.order);
        }
    }
    return dense_product(f, lower, upper);
}

dense dense_of(fixture *f, const fqs_mat *m) {
    const dense entries = dense_filled(f, m->rows, m->cols, 0);
    OK(fqs_mat_to_u32(entries.entries, m->cols, m));
    return entries;
}

fqs_mat *adopt(fixture *f) {
    return &possess(f)->matrix;
}

fqs_mat *matrix_of(fixture *f, dense m) {
    fqs_mat *const matrix = adopt(f);
    OK(fqs_mat_init(matrix, f->ring, m.rows, m.cols));
    OK(fqs_mat_from_u32(matrix, m.entries, m.cols));
    return matrix;
}

fqs_mat view_of(const fqs_mat *m, size_t row, size_t col, size_t rows, size_t cols) {
    fqs_mat view = {0};
    OK(fqs_mat_view(&view, m, row, col, rows, cols));
    return view;
}

fqs_mat *random_operand(fixture *f, size_t rows, size_t cols) {
    possession *const p = possess(f);
    const size_t seed = below(f, UINT32_MAX);
    if (below(f, 2)) {
        OK(fqs_mat_init(&p->matrix, f->ring, rows, cols));
        OK(fqs_mat_random(&p->matrix, seed));
        return &p->matrix;
    }
    OK(fqs_mat_init(&p->frame, f->ring, FRAME_ROW + rows + below(f, 3), FRAME_COL + cols + below(f, 100)));
    OK(fqs_mat_init(&p->frame_before, f->ring, p->frame.rows, p->frame.cols));
    OK(fqs_mat_random(&p->frame, seed));
    OK(fqs_mat_copy(&p->frame_before, &p->frame));
    p->matrix = view_of(&p->frame, FRAME_ROW, FRAME_COL, rows, cols);
    return &p->matrix;
}

fqs_mat *operand_of(fixture *f, dense m) {
    fqs_mat *const matrix = random_operand(f, m.rows, m.cols);
    OK(fqs_mat_from_u32(matrix, m.entries, m.cols));
    return matrix;
}

void expect_status(fqs_status found, fqs_status expected, const char *call, const char *file, int line) {
    if (found != expected)
        cr_assert_fail("%s:%d: %s gave \"%s\", not \"%s\"", file, line, call, fqs_status_string(found),
                       fqs_status_string(expected));
}

void expect_entries(fixture *f, const fqs_mat *m, dense expected, const char *file, int line) {
    cr_assert(m->rows == expected.rows && m->cols == expected.cols, "%s:%d: the shape is %zu x %zu, not %zu x %zu",
              file, line, m->rows, m->cols, expected.rows, expected.cols);
    const dense found = dense_of(f, m);
    for (size_t i = 0; i < m->rows * m->cols; i++)
        if (found.entries[i] != expected.entries[i])
            cr_assert_fail("%s:%d: order %u, characteristic %u, %s: entry (%zu, %zu) of %zu x %zu is %u, not %u", file,
                           line, f->naive.order, f->naive.radix, fqs_isa_name(fqs_ring_isa(f->ring)), i / m->cols,
                           i % m->cols, m->rows, m->cols, found.entries[i], expected.entries[i]);
    cr_assert(fqs_mat_equal(m, matrix_of(f, expected)), "%s:%d: an entry is not canonical", file, line);
}

dense dense_dependent(fixture *f, size_t rows, size_t cols) {
    const size_t inner = below(f, 2) ? rows : below(f, rows + 1), rarity = (size_t)2 << below(f, 8);
    const dense left = dense_random(f, rows, inner), m = dense_product(f, left, dense_random(f, inner, cols));
    for (size_t i = 1; i < rows; i++)
        if (below(f, rarity) == 0)
            dense_paste(m, i, 0, dense_part(f, m, below(f, i), 0, 1, cols));
    for (size_t j = 1; j < cols; j++)
        if (below(f, rarity) == 0)
            dense_paste(m, 0, j, dense_part(f, m, 0, below(f, j), rows, 1));
    return m;
}

// By the library's own products, which the other tests cover.
dense dense_in_random_basis(fixture *f, dense m) {
    fqs_mat *const basis = random_operand(f, m.rows, m.rows), *const other = random_operand(f, m.rows, m.rows);
    while (fqs_inverse(other, basis) != FQS_OK)
        OK(fqs_mat_random(basis, below(f, 1 << 30)));
    OK(fqs_mul(other, other, matrix_of(f, m)));
    OK(fqs_mul(other, other, basis));
    return dense_of(f, other);
}
