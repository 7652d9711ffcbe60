// oneDNN's product of bytes, not counting the reduction that a user would need afterwards.
#include "../peers.hpp"

#include <dnnl.h>
#include <omp.h>

static Job multiply(const Matrix &a, const Matrix &b) {
    const auto n = static_cast<dnnl_dim_t>(a->rows);
    omp_set_num_threads(1);
    return [n, x = bytes_of(a), y = bytes_of(b), z = std::vector<int32_t>(a->rows * a->rows)]() mutable {
        const int32_t no_offset = 0;
        dnnl_gemm_u8s8s32('N', 'N', 'F', n, n, n, 1, x.data(), n, 0, reinterpret_cast<const int8_t *>(y.data()), n, 0,
                          0, z.data(), n, &no_offset);
    };
}

static bool serves(int ring) {
    return ring < 0 || is_odd_prime(ring);
}

static const Enrolment product({"int8", "mul", serves, multiply});
