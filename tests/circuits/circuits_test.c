// The public field operations, on every pair of encodings, in every lane.
#include "support/fixture.h"

enum { ADD, SUB, MUL, NEG, DOUBLE, REDUCE, OPERATIONS };
enum { MAX_WORDS = 8 * 8 };

typedef struct circuit {
    fqs_isa isa;
    unsigned order, planes, lanes;
    void (*apply)(uint64_t *results, const uint64_t *x, const uint64_t *y);
} circuit;

// GF(3) has three encodings. In the other rings every pattern of bits is one.
static unsigned encoding(const circuit *c, unsigned number) {
    return c->order == 3 && number == 2 ? 3 : number;
}

static unsigned value_of(const circuit *c, unsigned bits) {
    static const unsigned unit_sign[4] = {0, 1, UINT32_MAX, 2};
    return c->order == 3 ? unit_sign[bits] : bits % c->order;
}

static void put(const circuit *c, uint64_t *slice, unsigned place, unsigned bits) {
    for (unsigned d = 0; d < c->planes; d++)
        slice[d * c->lanes + place / 64] |= (uint64_t)((bits >> d) & 1) << place % 64;
}

static unsigned get(const circuit *c, const uint64_t *slice, unsigned place) {
    unsigned bits = 0;
    for (unsigned d = 0; d < c->planes; d++)
        bits |= (unsigned)((slice[d * c->lanes + place / 64] >> place % 64) & 1) << d;
    return bits;
}

static void check_every_input(const circuit *c) {
    if (!fqs_isa_available(c->isa))
        cr_skip_test("this CPU lacks %s", fqs_isa_name(c->isa));
    const unsigned q = c->order, count = q == 3 ? 3 : 1U << c->planes, width = 64 * c->lanes;
    for (unsigned first = 0; first < count * count; first += width) {
        uint64_t x[MAX_WORDS] = {0}, y[MAX_WORDS] = {0}, results[OPERATIONS * MAX_WORDS];
        for (unsigned i = 0; i < width; i++) {
            put(c, x, i, encoding(c, (first + i) % count));
            put(c, y, i, encoding(c, (first + i) / count % count));
        }
        c->apply(results, x, y);
        for (unsigned i = 0; i < width; i++) {
            const unsigned a = value_of(c, get(c, x, i)), b = value_of(c, get(c, y, i));
            const unsigned expected[OPERATIONS] = {(a + b) % q, (a + q - b) % q, a * b % q, (q - a) % q, 2 * a % q, a};
            for (size_t op = 0; op < OPERATIONS; op++) {
                const unsigned bits = get(c, results + op * c->planes * c->lanes, i);
                if (value_of(c, bits) != expected[op] || (op == REDUCE && bits != encoding(c, a)))
                    cr_assert_fail("operation %zu on %u and %u gave the bits %u", op, get(c, x, i), get(c, y, i), bits);
            }
        }
    }
}

#define CIRCUIT_TEST(name) Test(circuits, name) // expands the name
#define PER_CIRCUIT "circuits/circuits_case.h"
#include "support/each_circuit.h"
