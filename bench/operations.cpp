// Field operations, row kernels and bare inner loops, on each tier, with their data in the cache.
#include "harness.hpp"

#include <benchmark/benchmark.h>

#include <array>

enum Operation { ADD, SUB, MUL, NEG, DOUBLE, REDUCE, OPERATIONS };
constexpr size_t ENTRIES = 8192;

struct Operands {
    alignas(64) uint64_t x[ENTRIES / 8], y[ENTRIES / 8], result[ENTRIES / 8];
};

struct Circuit {
    using Sweeps = std::array<void (*)(Operands &), OPERATIONS>;
    static inline std::vector<const Circuit *> all;
    int ring;
    fqs_isa isa;
    Sweeps sweeps;

    Circuit(int ring_number, fqs_isa tier, const Sweeps &functions) : ring(ring_number), isa(tier), sweeps(functions) {
        all.push_back(this);
    }
};

#define PER_CIRCUIT "operations_case.hpp"
#include "../tests/support/each_circuit.h"

static void add_row_kernels(int ring, fqs_isa isa) {
    for (const std::string kernel : {"add", "add-multiple", "dot"})
        if (kernel != "dot" || make_ring(ring, isa)->base.wide->row_dots)
            add(path("row", ring_name(ring), kernel, fqs_isa_name(isa)), ENTRIES, [=]() -> Job {
                const Ring k = make_ring(ring, isa);
                const unsigned scalar = kernel == "add" ? 1 : k->base.order / 2;
                return [k, scalar, dot = kernel == "dot", a = random_matrix(k, 1, ENTRIES),
                        b = random_matrix(k, 1, ENTRIES)] {
                    const fqsi_block x = fqsi_block_of(a.get()), y = fqsi_block_of(b.get());
                    uint8_t sum = 0;
                    if (dot)
                        fqsi_add_row_dots(&k->base, &sum, &x, &y);
                    else
                        fqsi_combine(&k->base, &x, &x, &y, scalar);
                };
            });
}

// The kernel that a large product gets, on one packed block. For M4RM, only its pass over tables that are built.
static void add_inner_loop(int ring, fqs_isa isa) {
    const Ring k = make_ring(ring, isa);
    const fqsi_shape large = {2048, 2048, 2048};
    const fqsi_kernel *const kernel = fqsi_choose_for_base(&k->base, &large).kernel;
    const fqsi_m4rm_loops *const loops = k->base.m4rm;
    const bool only_pass = std::string(kernel->name) == "m4rm";
    const fqsi_shape shape = only_pass ? fqsi_shape{2040, size_t{loops->bits} * loops->tables, kernel->col_unit}
                                       : fqsi_shape{1536, 1024, 512};
    add(path("loop", ring_name(ring), fqs_isa_name(isa), kernel->name), fqsi_volume(&shape), [=]() -> Job {
        const Matrix a = random_matrix(k, shape.rows, shape.inner), b = random_matrix(k, shape.inner, shape.cols);
        const Matrix c = random_matrix(k, shape.rows, shape.cols);
        const fqsi_blocking blocking = fqsi_blocking_of(&k->base, kernel, &shape);
        const std::shared_ptr<char> memory(
            static_cast<char *>(fqsi_allocate(&k->allocator, blocking.ends.scratch, true)), fqsi_release);
        const fqsi_task task = {&k->base,
                                fqsi_block_of(c.get()),
                                fqsi_block_of(a.get()),
                                fqsi_block_of(b.get()),
                                false,
                                {1, 1},
                                memory.get(),
                                memory.get() + blocking.ends.left,
                                memory.get() + blocking.ends.right};
        for (const auto step : {kernel->pack_left, kernel->pack_right, kernel->multiply})
            if (step)
                step(&task);
        return [=, keep = std::make_tuple(a, b, c, memory)] {
            auto *const tables = static_cast<uint64_t *>(task.scratch);
            if (only_pass)
                loops->pass(task.base, tables + (loops->tables * fqsi_m4rm_slice_words(task.base) << loops->bits),
                            shape.rows, tables, task.left, loops->bits);
            else
                kernel->multiply(&task);
        };
    });
}

void add_operations() {
    static const char *const names[OPERATIONS] = {"add", "sub", "mul", "neg", "double", "reduce"};
    for (const fqs_isa isa : available_tiers())
        for (const Circuit *circuit : Circuit::all) {
            if (circuit->isa != isa)
                continue;
            for (size_t op = 0; op < OPERATIONS; op++)
                add(path("op", ring_name(circuit->ring), names[op], fqs_isa_name(isa)), ENTRIES, [=]() -> Job {
                    return [sweep = circuit->sweeps[op], data = std::make_shared<Operands>()] { sweep(*data); };
                });
            add_row_kernels(circuit->ring, isa);
            add_inner_loop(circuit->ring, isa);
        }
}
