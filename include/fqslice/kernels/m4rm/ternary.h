// Template: the Four Russians over GF(3), with tables of every combination of five rows up to its sign.
// Parameters: an open instruction set with vectors of at most 32 bytes, and the tier's FQSI_TERNARY_CUTOFF.
//
// One lookup then does for five rows what two do for seven in m4rm.h. An entry is a plane of the +1s and a plane of
// the -1s, so its negative is the same two addresses the other way round.
//
// The inner dimension is cut into five parts, and group s takes entry s of each. As balanced ternary digits they make
// a number from -121 to 121, whose size picks the table's entry.

enum { FQSI_TIER(ternary_entries) = 122, FQSI_TIER(ternary_tables) = 4 };

static inline size_t FQSI_TIER(ternary_groups)(size_t inner) {
    return fqsi_ceil_div(inner, 20) * FQSI_TIER(ternary_tables);
}

static inline double FQSI_TIER(ternary_cost)(const double *cycles, const fqsi_base *base, const fqsi_shape *shape) {
    const double passes = fqsi_units(shape->inner, 20), rows = fqsi_units(shape->rows, 1);
    const double strips = fqsi_units(shape->cols, FQSI_VECTOR_BITS), builds = strips * fqsi_units(shape->rows, 2048);
    const double fullness = fqsi_units(shape->inner, 1) / (20 * passes), squared = fullness * fullness;
    const double counts[] = {1,
                             rows * passes,
                             rows * fqsi_units(shape->inner, 320),
                             strips * rows,
                             builds * passes,
                             builds * passes * squared * squared,
                             strips * passes * rows,
                             rows * fqsi_row_work_for(base, shape->cols).gates};
    return FQSI_WEIGH(cycles, counts);
}

static inline fqsi_footprint FQSI_TIER(ternary_footprint)(const fqsi_base *base, const fqsi_shape *shape) {
    const size_t tables = FQSI_TIER(ternary_tables), entries = tables * FQSI_TIER(ternary_entries);
    (void)base;
    return FQSI_MAKE(fqsi_footprint, shape->rows * FQSI_TIER(ternary_groups)(shape->inner) * sizeof(uint16_t), 0,
                     (entries + shape->rows) * 2 * FQSI_VECTOR_BYTES);
}

// Pass by pass and row by row, where in each table the plane of +1s is.
FQSI_KERNEL void FQSI_TIER(ternary_pack)(const fqsi_task *task) {
    const fqsi_block a = task->a;
    const size_t groups = FQSI_TIER(ternary_groups)(a.cols);
    for (size_t first = 0; first < groups; first += 64)
        for (size_t i = 0; i < a.rows; i++) {
            FQSI_TIER(bytes) numbers = FQSI_TIER(no_bytes)();
            FQSI_NO_UNROLL
            for (size_t part = 0, place = 1; part < 5; part++, place *= 3) {
                const size_t k = first + part * groups;
                if (k >= a.cols)
                    break;
                const size_t count = fqsi_min(64, a.cols - k);
                FQSI_TIER(add_bits)(&numbers, fqsi_read_bits(fqsi_block_row(&a, 0, i), k, count), (uint8_t)place);
                FQSI_TIER(add_bits)(&numbers, fqsi_read_bits(fqsi_block_row(&a, 1, i), k, count),
                                    (uint8_t)(0 - 2 * place));
            }
            uint64_t offsets[16];
            FQSI_UNROLL
            for (size_t v = 0; v < FQSI_PER_WORD; v++) {
                const FQSI_TIER(u8) x = (FQSI_TIER(u8))numbers.part[v], negative = (FQSI_TIER(u8))(x > 127);
                FQSI_VECTOR halves[2] = {(FQSI_VECTOR)(((x ^ negative) - negative) * 2 - negative), FQSI_TIER(zero)()};
                FQSI_TIER(zip_bytes)(&halves[0], &halves[1]);
                for (size_t h = 0; h < 2; h++)
                    FQSI_TIER(store)(offsets + (2 * v + h) * FQSI_LANES,
                                     (FQSI_VECTOR)((FQSI_TIER(u16))halves[h] * FQSI_VECTOR_BYTES));
            }
            for (size_t pass = 0; pass < fqsi_min(groups - first, 64) / 4; pass++)
                memcpy((uint64_t *)task->left + (first / 4 + pass) * a.rows + i, &offsets[pass], sizeof *offsets);
        }
}

// Both are a plane of +1s and a plane of -1s.
FQSI_HELPER void FQSI_TIER(store_ternary_sum)(FQSI_VECTOR *to, FQSI_VECTOR x0, FQSI_VECTOR x1, FQSI_VECTOR y0,
                                              FQSI_VECTOR y1) {
    const FQSI_VECTOR t = x0 ^ y0, u = x1 ^ y1;
    to[0] = (x1 ^ t) & ~u;
    to[1] = (x0 ^ u) & ~t;
}

FQSI_HELPER void FQSI_TIER(ternary_tabulate)(FQSI_VECTOR *table, const fqsi_block *strip, size_t group, size_t groups) {
    table[0] = table[1] = FQSI_TIER(zero)();
    for (size_t k = group, place = 1; k < strip->rows && place < FQSI_TIER(ternary_entries); k += groups, place *= 3) {
        const FQSI_VECTOR minus = FQSI_TIER(load_words)(fqsi_block_row(strip, 1, k), fqsi_words(strip->cols));
        const FQSI_VECTOR plus = FQSI_TIER(load_words)(fqsi_block_row(strip, 0, k), fqsi_words(strip->cols)) ^ minus;
        fqsi_block_prefetch(strip, 2, k + FQSI_TIER(ternary_tables), 0);
        for (size_t i = 0; 2 * i < place; i++) {
            const FQSI_VECTOR y0 = table[2 * i], y1 = table[2 * i + 1];
            FQSI_TIER(store_ternary_sum)(table + 2 * (place + i), plus, minus, y0, y1);
            FQSI_TIER(store_ternary_sum)(table + 2 * (place - i), plus, minus, y1, y0);
        }
    }
}

// The sums are in the stored encoding of units and signs.
FQSI_HELPER void FQSI_TIER(ternary_pass)(FQSI_VECTOR *sums, size_t rows, const FQSI_VECTOR *tables,
                                         const uint16_t *offsets) {
    for (size_t i = 0; i < rows; i++, sums += 2, offsets += FQSI_TIER(ternary_tables)) {
        FQSI_VECTOR unit = sums[0], sign = sums[1];
        FQSI_UNROLL
        for (size_t t = 0; t < FQSI_TIER(ternary_tables); t++) {
            const char *const table = (const char *)(tables + t * 2 * FQSI_TIER(ternary_entries));
            const size_t offset = fqsi_keep_scalar(offsets[t]);
            const FQSI_VECTOR u = sign ^ FQSI_TIER(load)(table + offset);
            const FQSI_VECTOR v = unit ^ FQSI_TIER(load)(table + (offset ^ FQSI_VECTOR_BYTES));
            const FQSI_VECTOR next = u | (sign ^ v);
            sign = v & ~(unit ^ u);
            unit = next;
        }
        sums[0] = unit;
        sums[1] = sign;
    }
}

FQSI_KERNEL void FQSI_TIER(ternary_multiply)(const fqsi_task *task) {
    const size_t rows = task->c.rows;
    const size_t groups = FQSI_TIER(ternary_groups)(task->b.rows);
    const size_t size = (size_t)2 * FQSI_TIER(ternary_entries);
    FQSI_VECTOR *const tables = (FQSI_VECTOR *)task->scratch, *const sums = tables + size * FQSI_TIER(ternary_tables);
    for (size_t col = 0; col < task->c.cols; col += FQSI_VECTOR_BITS) {
        const size_t cols = fqsi_min(FQSI_VECTOR_BITS, task->c.cols - col);
        const fqsi_block b = fqsi_block_part(&task->b, 0, col, task->b.rows, cols);
        const fqsi_block c = fqsi_block_part(&task->c, 0, col, rows, cols);
        memset(sums, 0, rows * 2 * sizeof *sums);
        for (size_t group = 0; group < groups; group += FQSI_TIER(ternary_tables)) {
            for (size_t t = 0; t < FQSI_TIER(ternary_tables); t++)
                FQSI_TIER(ternary_tabulate)(tables + t * size, &b, group + t, groups);
            FQSI_TIER(ternary_pass)(sums, rows, tables, (const uint16_t *)task->left + group * rows);
        }
        const fqsi_block strip = {(uint64_t *)sums, rows, cols, (size_t)2 * FQSI_LANES, FQSI_LANES};
        fqsi_combine(task->base, &c, task->accumulate ? &c : NULL, &strip, 1);
    }
}

static inline const fqsi_kernel *FQSI_TIER(ternary)(void) {
    FQSI_DESCRIPTOR fqsi_kernel kernel = {
        .name = "ternary",
        .block = {.rows = 2048, .inner = 2560, .cols = 1 << 14},
        .cost = FQSI_TIER(ternary_cost),
        .multiply = FQSI_TIER(ternary_multiply),
        .pack_left = FQSI_TIER(ternary_pack),
        .footprint = FQSI_TIER(ternary_footprint),
        .col_unit = FQSI_VECTOR_BITS,
        .strassen_cutoff = FQSI_TERNARY_CUTOFF,
    };
    return &kernel;
}

#undef FQSI_TERNARY_CUTOFF
