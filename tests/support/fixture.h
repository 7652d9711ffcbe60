// A ring with its naive twin, seeded randomness, and matrices that live until the next sweep.
#ifndef TESTS_SUPPORT_FIXTURE_H
#define TESTS_SUPPORT_FIXTURE_H

#include "naive.h"
#include "rings.h"

#include <criterion/criterion.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define EXPECT_STATUS(call, status) expect_status(call, status, #call, __FILE__, __LINE__)
#define OK(call) EXPECT_STATUS(call, FQS_OK)
#define EXPECT_ENTRIES(f, m, expected) expect_entries(f, m, expected, __FILE__, __LINE__)

// A ring is named by a number: q for GF(q), ZMOD(n) for Z/n. Lists end in 0.
#define ZMOD(n) (-(n))
enum { AES = 1 << 20 }; // GF(256) with a modulus that is not primitive
extern const int base_rings[], all_rings[];
extern const int sample_fields[], sample_rings[]; // one of each kind

// The library's allocations for the fixture's ring.
typedef struct ledger {
    size_t calls, live, bytes, peak;
    size_t failing_call; // from 1; 0 for none
} ledger;

typedef struct fixture {
    fqs_ring *ring;
    naive_ring naive;
    uint64_t random_state;
    ledger ledger;
    int next_isa;
    unsigned features; // of the CPU
    size_t next_variant;
    struct possession *possessions;
} fixture;

void fixture_open(fixture *f, int ring);
void fixture_close(fixture *f); // sweeps, and checks that the library has leaked nothing
void for_each_ring(const int *rings, void (*check)(fixture *f));
void for_each_field_to_256(void (*check)(fixture *f));

// while (next_tier(f)) visits each available instruction set.
bool next_tier(fixture *f);

// Moves on to the next one, and from the last to the first, for a test whose rounds take them in turn.
void take_next_tier(fixture *f);

// As next_tier, and then the tiers again as CPUs with other features would run them.
bool next_variant(fixture *f);

// Gives every product to one kernel of the tier, whatever its cost. After the last it returns NULL, and restores them
// all.
fqsi_kernel *force_kernel(fixture *f, size_t index);

// Frees the matrices, after checking that nothing around a view has changed.
void sweep(fixture *f);

size_t below(fixture *f, size_t limit);
size_t awkward_size(fixture *f, size_t most); // often 0, 1, or next to a multiple of 64

// How often to repeat a random test. FQS_TEST_EFFORT scales it, in percent, for emulators and for long runs.
size_t rounds(size_t usual);

dense dense_filled(fixture *f, size_t rows, size_t cols, uint32_t value);
dense dense_random(fixture *f, size_t rows, size_t cols);
dense dense_identity(fixture *f, size_t n);
dense dense_part(fixture *f, dense m, size_t row, size_t col, size_t rows, size_t cols);
dense dense_copy(fixture *f, dense m);
dense dense_transpose(fixture *f, dense m);
dense dense_stack(fixture *f, dense top, dense bottom);
dense dense_product(fixture *f, dense a, dense b);
dense dense_invertible(fixture *f, size_t n);
dense dense_dependent(fixture *f, size_t rows, size_t cols); // of any rank, with some rows and columns repeated
dense dense_in_random_basis(fixture *f, dense m);
dense dense_of(fixture *f, const fqs_mat *m);
size_t dense_rank(fixture *f, dense m);
void dense_paste(dense to, size_t row, size_t col, dense part);

fqs_mat *adopt(fixture *f);               // a cleared matrix for a call to initialise
fqs_mat *matrix_of(fixture *f, dense m);  // with storage of its own
fqs_mat *operand_of(fixture *f, dense m); // half the time, a view inside a larger matrix
fqs_mat *random_operand(fixture *f, size_t rows, size_t cols);
fqs_mat view_of(const fqs_mat *m, size_t row, size_t col, size_t rows, size_t cols);

void expect_status(fqs_status found, fqs_status expected, const char *call, const char *file, int line);
void expect_entries(fixture *f, const fqs_mat *m, dense expected, const char *file, int line);

#endif
