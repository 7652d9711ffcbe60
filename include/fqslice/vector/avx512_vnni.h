// Opens AVX-512 with VNNI, as Cascade Lake has it. See layer.h.
#define FQSI_ISA _avx512_vnni
#define FQSI_KERNEL_TARGET FQSI_TARGET("avx512f,avx512bw,avx512dq,avx512vl,avx512vnni,bmi2,popcnt" FQSI_EVEX512)
#define FQSI_NEEDS FQSI_CPU_VNNI
#define FQSI_DOT_LIMIT 255

#include "zmm.h"

FQSI_HELPER __m512i fqsi_dot_avx512_vnni(__m512i sum, __m512i x, __m512i y) {
    return _mm512_dpbusd_epi32(sum, x, y);
}

FQSI_HELPER __m512i fqsi_dot_halves_avx512_vnni(__m512i sum, __m512i x, __m512i y) {
    return _mm512_dpwssd_epi32(sum, x, y);
}
