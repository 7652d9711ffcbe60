// The measurements behind the paper's table and figures. report.py presents them.
#include "peers.hpp"

#include <benchmark/benchmark.h>

static void add_all_at(int ring, size_t n) {
    const std::string stem = path("paper", ring_name(ring), n), ours = add_product(stem, ring, n);
    for (const std::string peer : {"m4rie", "fflas", "flint", "int8", "packed-double"})
        compare({add_peer_product(stem, peer, ring, n), ours, n >= 500 ? 1.0 : 0.0});
}

// Both add rows of GF(3) in scalar words. The classical packing has 21 entries of three bits in each.
static void add_row_addition() {
    constexpr size_t entries = size_t{21} * 64 * 16;
    const std::string classical = add("paper/row-addition/classical", entries, []() -> Job {
        return [x = std::vector<uint64_t>(entries / 21, 1), y = std::vector<uint64_t>(entries / 21, 2)]() mutable {
            constexpr uint64_t ones = UINT64_C(0111111111111111111111);
            uint64_t *const to = x.data();
            const uint64_t *const from = y.data();
            for (size_t i = 0; i < entries / 21; i++) {
                const uint64_t sum = to[i] + from[i];
                to[i] = (sum & 3 * ones) + ((sum & 4 * ones) >> 2);
                benchmark::ClobberMemory();
            }
        };
    });
    const std::string bitsliced = add("paper/row-addition/bitsliced", entries, []() -> Job {
        return
            [x = std::vector<fqs_gf3_scalar>(entries / 64), y = std::vector<fqs_gf3_scalar>(entries / 64)]() mutable {
                fqs_gf3_scalar *const to = x.data();
                const fqs_gf3_scalar *const from = y.data();
                for (size_t i = 0; i < entries / 64; i++) {
                    to[i] = fqs_gf3_add_scalar(to[i], from[i]);
                    benchmark::ClobberMemory();
                }
            };
    });
    compare({classical, bitsliced});
}

void add_paper() {
    for (const int ring : {3, 5, 7, 4, 8, 9})
        for (const size_t n : {100U, 500U, 1000U, 2500U})
            add_all_at(ring, n);
    for (const int ring : {3, 8})
        for (size_t n = 200; n < 2500; n += 200)
            if (n != 1000)
                add_all_at(ring, n);
    add_row_addition();
}
