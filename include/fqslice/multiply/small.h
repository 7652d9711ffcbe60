// Products of a few microseconds or less, in one call of a kernel.
//
// Planning can take longer than such a product, so a ring remembers its latest plans in a hash table. Threads may share
// the ring, so a plan and its key make one word that is read and written whole.
#ifndef FQSI_MULTIPLY_SMALL_H
#define FQSI_MULTIPLY_SMALL_H

#include "planned.h"

// A word holds, from its top: 18 bits of the key, whose other 12 are the word's place in the table; 4 bits for the
// kernel's number from 1; and 5 bits each for where the kernel's second and third buffers start, in steps.
enum { FQSI_NO_PLAN_YET = 0, FQSI_NEEDS_FULL_PLAN = 15, FQSI_BUFFER_STEP = 2048 + 64 };
FQSI_STATIC_ASSERT(FQSI_SMALL_PLANS == 1 << 12 && FQSI_STACK_BYTES <= 32 * FQSI_BUFFER_STEP, "a plan must fit a word");

// For sides from 1 to 1024. The factor is odd, so no two shapes have the same 30 bits.
static inline uint32_t fqsi_key_of_shape(size_t rows, size_t inner, size_t cols) {
    return (uint32_t)((rows - 1) << 20 | (inner - 1) << 10 | (cols - 1)) * UINT32_C(0x278dde6f) % (UINT32_C(1) << 30);
}

// The lower 14 bits of a plan's word.
FQSI_NEVER_INLINE uint32_t fqsi_make_small_plan(const fqs_ring *ring, size_t rows, size_t inner, size_t cols) {
    const fqsi_shape shape = {rows, inner, cols};
    const fqsi_choice choice = fqsi_choose(ring, &shape);
    const fqsi_plan plan = fqsi_serial_plan_with(ring, &shape, choice.kernel);
    const fqsi_shape step = plan.blocking.step;
    const fqsi_footprint ends = plan.blocking.ends;
    const size_t number = (size_t)(choice.kernel - ring->base.kernels) + 1;
    const size_t right = fqsi_ceil_div(ends.left, FQSI_BUFFER_STEP);
    const size_t scratch = right + fqsi_ceil_div(ends.right - ends.left, FQSI_BUFFER_STEP);
    const bool is_one_call = !plan.strassen && !fqsi_needs_scheme(ring, &plan) && step.rows == rows &&
                             step.inner == inner && step.cols == cols;
    const bool fits = scratch * FQSI_BUFFER_STEP + ends.scratch - ends.right < FQSI_STACK_BYTES;
    if (choice.cost > FQSI_SHORT_PRODUCT_CYCLES || !is_one_call || !fits || number >= FQSI_NEEDS_FULL_PLAN)
        return FQSI_NEEDS_FULL_PLAN << 10;
    return (uint32_t)(number << 10 | right << 5 | scratch);
}

// False if the product needs a full plan. `stack` has FQSI_STACK_BYTES.
static inline bool fqsi_multiply_small(const fqs_ring *ring, const fqs_mat *c, const fqs_mat *a, const fqs_mat *b,
                                       bool accumulate, unsigned char *stack) {
    if (((a->rows - 1) | (a->cols - 1) | (b->cols - 1)) >= 1024 || !ring->small_plans)
        return false;
    const uint32_t key = fqsi_key_of_shape(a->rows, a->cols, b->cols);
    uint32_t *const word = &ring->small_plans[key >> 18];
    uint32_t plan = __atomic_load_n(word, __ATOMIC_RELAXED) ^ key << 14;
    if (plan >> 14 != 0 || plan >> 10 == FQSI_NO_PLAN_YET) {
        plan = fqsi_make_small_plan(ring, a->rows, a->cols, b->cols);
        __atomic_store_n(word, key << 14 | plan, __ATOMIC_RELAXED);
    }
    if (plan >> 10 == FQSI_NEEDS_FULL_PLAN)
        return false;
    const fqsi_kernel *const kernel = &ring->base.kernels[(plan >> 10) - 1];
    unsigned char *const right = stack + (size_t)FQSI_BUFFER_STEP * (plan >> 5 & 31);
    unsigned char *const scratch = stack + (size_t)FQSI_BUFFER_STEP * (plan & 31);
    const fqsi_task task = {
        &ring->base, fqsi_block_of(c), fqsi_block_of(a), fqsi_block_of(b), accumulate, {1, 1}, stack, right, scratch};
    if (kernel->pack_left)
        kernel->pack_left(&task);
    if (kernel->pack_right)
        kernel->pack_right(&task);
    kernel->multiply(&task);
    return true;
}

#endif
