// The cycles that each kind of a kernel's work takes on each tier, in the order in which the kernel counts them.
// Do not tune them by hand: `./run bench planner` prints the rows for the tier that it runs on. A kernel that has no
// row on a tier has the nearest one above. So a tier leaves out those that run just as they do on the tier it starts
// from.
//
// The x86 rows were fitted on an AMD Zen 5, with GCC 12. No Arm CPU has timed NEON's. They come from a fit on AVX2,
// but for the inner loops of the dot products, which are llvm-mca's estimates for a Neoverse V1.
#ifndef FQSI_TIERS_COSTS_H
#define FQSI_TIERS_COSTS_H

#include "../kernels/base_ring.h"

enum { FQSI_MOST_KINDS_OF_WORK = 25 };

typedef struct fqsi_cost_row {
    fqs_isa isa;
    unsigned needs, place; // the first tells the versions of a kernel apart
    double cycles[FQSI_MOST_KINDS_OF_WORK];
} fqsi_cost_row;

// The last row of a tier.
static inline const fqsi_cost_row *fqsi_costs_on(fqs_isa isa) {
    // clang-format off
    static const fqsi_cost_row rows[] = {
        {FQS_ISA_COUNT, 0, 0, {0}}, // for a new kernel, until it has been fitted

        {FQS_ISA_SCALAR, 0, FQSI_BINARY_WORD,
         {715, 0, 53.2, 0, 1.67, 1.96, 1.62, 16.2, 0, 1.19, 1.28}},
        {FQS_ISA_SCALAR, 0, FQSI_M4RM,
         {0, 131, 24.4, 0.797, 1.95, 2.5, 4.11, 0.977, 0.499, 0.267, 0.566, 0.386, 0.185, 3.09,
          0, 0, 0.0925}},
        {FQS_ISA_SCALAR, 0, FQSI_ROW_SUMS,
         {0, 42.1, 0, 34.1, 4.46, 0, 0.368, 0, 0.382, 0.972, 0.361, 0.606, 0.418, 0,
          0.587, 0.646}},
        {FQS_ISA_SCALAR, 0, FQSI_ROW_DOTS,
         {1370, 55, 33.4, 25.6, 97.2, 0, 319, 8.12, 10.3, 10.9, 3.7, 0.12, 0.405}},
        {FQS_ISA_SCALAR, 0, FQSI_BINARY_DOTS,
         {770, 48.9, 54.5, 15.1, 2.17, 1.68, 3.54, 5.78, 8.57, 0.591, 0.907, 0.686}},
        {FQS_ISA_SCALAR, 0, FQSI_UNPACKED,
         {1275, 0, 164, 1.21, 4.2, 0, 0, 0, 0, 0, 0, 0, 0, 3,
          6.5, 0.562, 1.67, 52.6, 28.5, 5.1, 2.68, 31.4, 51.3, 4.35, 15.7}},
        {FQS_ISA_SCALAR, 0, FQSI_SCHEME,
         {0, 0, 0, 0, 0, 0, 6351, 76.9, 0, 1.45, 1.49, 0, 0, 381,
          13.3, 1.76, 2, 0, 2.75, 0, 0.463, 0.196}},
        {FQS_ISA_SCALAR, 0, FQSI_BINARY_SUMS,
         {0, 55, 0, 7.09, 4.05, 17.6, 0, 1.1, 0, 0.74, 0.387, 0.451, 0.353}},
        {FQS_ISA_SCALAR, 0, FQSI_BYTE_DOTS,
         {155, 43.3, 0, 34.9, 3.72, 2.01, 20, 116, 0.554, 1.47, 2.4}},
        {FQS_ISA_SCALAR, 0, FQSI_BYTE_SUMS,
         {2065, 27.7, 82.1, 132, 15.4, 192, 317}},
        {FQS_ISA_SCALAR, 0, FQSI_DOT_HALVES,
         {1434, 49.5, 153, 0, 60.7, 54.8, 32.4, 9.88, 0, 27.2, 4.19, 6.01, 4.34}},

        {FQS_ISA_SSE2, 0, FQSI_M4RM,
         {0, 125, 19, 6.01, 1.97, 10.7, 0, 2, 0.556, 0.369, 0.477, 0.302, 0.545, 2.66,
          0.235, 0, 0.273}},
        {FQS_ISA_SSE2, 0, FQSI_ROW_SUMS,
         {0, 42.4, 0, 34, 2.65, 0, 0, 4.16, 0.301, 0.511, 0.316, 1.03, 0.441, 0,
          2.25, 1.76}},
        {FQS_ISA_SSE2, 0, FQSI_ROW_DOTS,
         {1318, 92.4, 22.5, 26.8, 41.9, 0, 362, 8.98, 12.7, 8.5, 12.6, 1.03, 0.478}},
        {FQS_ISA_SSE2, 0, FQSI_UNPACKED,
         {390, 0, 143, 1.42, 1.67, 0, 0, 0, 0, 0, 0, 0, 0, 0,
          7.76, 1.4, 1.44, 14.2, 11.9, 1.71, 1.27, 11.9, 23.4, 3.34, 5.54}},
        {FQS_ISA_SSE2, 0, FQSI_SCHEME,
         {0, 0, 0, 0, 0, 0, 6600, 67.3, 0, 1.95, 1.44, 0, 294, 290,
          22.4, 0.541, 1.28, 0.0502, 3.03, 0, 0.446}},
        {FQS_ISA_SSE2, 0, FQSI_BINARY_SUMS,
         {0, 52.5, 0, 6.17, 3.29, 18.1, 0, 0.174, 0, 0.363, 0.329, 0.799, 0, 10.8}},
        {FQS_ISA_SSE2, 0, FQSI_DOT_HALVES,
         {1571, 72.5, 140, 0, 18.1, 14, 8.28, 7.46, 2.9, 6.87, 2.47, 6.34, 2.03}},

        {FQS_ISA_AVX2, 0, FQSI_BINARY_WORD,
         {816, 0, 64, 0.658, 2.48, 4.54, 1.48, 21.7, 0, 2.65, 1.22}},
        {FQS_ISA_AVX2, 0, FQSI_M4RM,
         {0, 94.7, 29.6, 4.29, 2.38, 19.5, 0, 2.56, 0.596, 0.297, 0.681, 0.273, 0.895, 4.03,
          0.22, 0, 0.114}},
        {FQS_ISA_AVX2, 0, FQSI_ROW_SUMS,
         {0, 55.1, 0, 39.8, 2.2, 0, 0, 2.08, 0.475, 0.447, 0.496, 1.06, 0.445, 0,
          1.13, 5.4}},
        {FQS_ISA_AVX2, 0, FQSI_ROW_DOTS,
         {1963, 151, 6.21, 16.2, 22.9, 0, 197, 10.3, 15.2, 8.74, 1.4, 1.42, 0.375}},
        {FQS_ISA_AVX2, 0, FQSI_BINARY_DOTS,
         {4417, 29, 93.1, 11.4, 2.75, 3.3, 3.97, 2.29, 29.8, 0, 4.34, 0.856}},
        {FQS_ISA_AVX2, 0, FQSI_UNPACKED,
         {594, 10.2, 136, 3.18, 1.23, 4.26, 0, 0.4, 0.439, 18.7, 5.2, 0.477, 1.68, 9.73,
          8.42, 2.35, 1.91, 15.3, 14.9, 1.87, 0.853, 13.7, 20.7, 2.76, 4.48}},
        {FQS_ISA_AVX2, 0, FQSI_BYTE_DOTS,
         {0, 55.8, 28.4, 28.8, 3.01, 0.985, 26.9, 47.3, 2.56, 9.5, 1.37}},
        {FQS_ISA_AVX2, 0, FQSI_TERNARY,
         {0, 61.6, 4.21, 18.6, 12.3, 45.1, 1199, 8.27, 0.0816}},
        {FQS_ISA_AVX2, 0, FQSI_LOOKUP,
         {567, 76.7, 51.4, 5.23, 0, 11.4, 17.1, 2.21, 4.37, 3.98, 1.04}},
        {FQS_ISA_AVX2, 0, FQSI_DOT,
         {1210, 138, 41, 30.1, 7.01, 6.28, 0, 3.2, 0.995, 1.69, 1}},
        {FQS_ISA_AVX2, 0, FQSI_SCHEME,
         {0, 0, 0, 0, 0, 0, 11229, 0, 0, 3.04, 1.68, 3.58, 1248, 0,
          46.7, 2.6, 0, 3.14, 1.92, 0, 0.272, 0.343}},
        {FQS_ISA_AVX2, 0, FQSI_BINARY_SUMS,
         {0, 29.1, 0, 37.6, 0.862, 7.33, 0, 0, 1.41, 0.549, 0.396, 0.774, 0, 11.8}},
        {FQS_ISA_AVX2, 0, FQSI_BYTE_SUMS,
         {1119, 48, 0, 158, 2.93, 257, 116}},
        {FQS_ISA_AVX2, 0, FQSI_DOT_HALVES,
         {1332, 93.1, 155, 0, 9.22, 11.6, 6.66, 6.18, 0, 6.93, 1.84, 0, 1.89}},

        {FQS_ISA_AVX2_GFNI, 0, FQSI_AFFINE,
         {0, 230, 180, 3.19, 37.2, 3.18, 4.43, 9.61, 5.72, 6.23}},
        {FQS_ISA_AVX2_GFNI, 0, FQSI_UNPACKED,
         {565, 2.24, 137, 2.15, 1.41, 2.23, 0, 0.669, 0, 23.3, 5.06, 0.162, 2.08, 10.6,
          9.26, 2.36, 1.97, 8.89, 12.4, 1.74, 0.918, 14.7, 22.9, 2.96, 4.6}},
        {FQS_ISA_AVX2_GFNI, 0, FQSI_DOT,
         {1023, 146, 29.4, 15, 6.08, 0, 0, 2.57, 1.77, 1.78, 1.43}},
        {FQS_ISA_AVX2_GFNI, 0, FQSI_SCHEME,
         {460, 18.1, 8.67, 0, 3.03, 0, 4145, 238, 0, 2.89, 1.93, 3.26, 841, 78.1,
          53.5, 1.85, 0, 2.55, 1.34, 0, 0.598, 0.00735}},
        {FQS_ISA_AVX2_GFNI, 0, FQSI_DOT_HALVES,
         {1395, 97.8, 172, 0, 10.3, 14.6, 5.4, 7.84, 0, 9.95, 1.81, 0, 1.97}},

        {FQS_ISA_AVX512, 0, FQSI_M4RM,
         {9827, 140, 6.85, 0, 4.5, 11.7, 0, 4.99, 0.268, 0.772, 0.623, 0.432, 0.378, 4.88,
          0.267, 5.04, 0.0574}},
        {FQS_ISA_AVX512, 0, FQSI_ROW_SUMS,
         {0, 38, 0, 39.6, 2.01, 9.57, 0, 4.23, 0.534, 0.238, 1.7, 0.652, 0.534, 0.0194,
          0.897, 6.37}},
        {FQS_ISA_AVX512, 0, FQSI_ROW_DOTS,
         {1776, 108, 16.3, 12.5, 12.9, 0, 0, 9.77, 13.8, 10.3, 5.78, 0, 0.538}},
        {FQS_ISA_AVX512, 0, FQSI_UNPACKED,
         {516, 13.6, 132, 2.56, 1.63, 3.08, 1.08, 0, 1.01, 12, 9.82, 0.963, 1.44, 25.7,
          8.37, 1.64, 2.04, 12.9, 11.9, 1.43, 0.952, 18.4, 21.1, 1.85, 5.61}},
        {FQS_ISA_AVX512, FQSI_CPU_VNNI, FQSI_DOT,
         {820, 144, 40.4, 43, 11.4, 10.2, 0, 1.76, 6.56, 0.98, 0.916}},
        {FQS_ISA_AVX512, 0, FQSI_LOOKUP,
         {312, 41.1, 75.4, 4.31, 4.14, 29.4, 26.3, 0.821, 0, 4.21, 0.213}},
        {FQS_ISA_AVX512, 0, FQSI_DOT,
         {738, 119, 30.7, 77.5, 13, 15.8, 0, 0, 6.68, 1.13, 0.319}},
        {FQS_ISA_AVX512, 0, FQSI_SCHEME,
         {0, 0, 0, 0, 0, 0, 12900, 0, 0, 0.0384, 3.1, 5.73, 925, 0,
          73.1, 3.16, 0, 5.63, 0, 1.42, 0.776, 0.0659}},
        {FQS_ISA_AVX512, 0, FQSI_BINARY_SUMS,
         {0, 35.1, 0, 21.7, 4.42, 0, 20.2, 1.84, 10.4, 0.862, 0.527, 0.44, 3.88}},
        {FQS_ISA_AVX512, 0, FQSI_DOT_HALVES,
         {1266, 145, 244, 0, 1.28, 9.51, 12.4, 13.6, 0, 5.48, 2.35, 0, 2.13}},
        {FQS_ISA_AVX512, FQSI_CPU_VNNI, FQSI_DOT_HALVES,
         {1324, 181, 263, 0, 0, 0, 8.69, 22.3, 0, 0, 3.07, 0, 2.47}},

        {FQS_ISA_AVX512_GFNI, 0, FQSI_AFFINE,
         {1670, 193, 109, 3.8, 41.7, 1.01, 0, 9.07, 76.8, 2.39}},
        {FQS_ISA_AVX512_GFNI, 0, FQSI_AFFINE_WORD,
         {590, 0, 78.6, 32.7, 0.319, 2.19, 1.04, 1.87}},
        {FQS_ISA_AVX512_GFNI, 0, FQSI_UNPACKED,
         {509, 0, 150, 2.79, 1.06, 0, 0, 0.769, 0, 9.58, 9.37, 1.88, 1.22, 6.93,
          9.05, 2.74, 2.1, 12.5, 12.6, 1.52, 1.15, 10.4, 23.3, 2.88, 5.72}},
        {FQS_ISA_AVX512_GFNI, FQSI_CPU_VNNI, FQSI_DOT,
         {944, 159, 32.6, 28.7, 11.1, 10.1, 0, 1.24, 4.52, 0.709, 1.68}},
        {FQS_ISA_AVX512_GFNI, 0, FQSI_LOOKUP,
         {286, 48.5, 112, 9.11, 1.3, 12.2, 15.7, 1.2, 21.7, 0, 0.656}},
        {FQS_ISA_AVX512_GFNI, 0, FQSI_M4RM_REGISTERS,
         {0, 0, 411, 4.38, 145, 0, 8.1, 8.53, 0.938, 1.81}},
        {FQS_ISA_AVX512_GFNI, 0, FQSI_SCHEME,
         {182, 115, 0, 0, 2.23, 0, 9153, 0, 0, 1.98, 2.7, 0, 600, 0,
          100, 1.29, 0, 5.14, 0.232, 2.19, 0.932}},
        {FQS_ISA_AVX512_GFNI, FQSI_CPU_VNNI, FQSI_DOT_HALVES,
         {1382, 129, 289, 0, 0, 0.606, 9.92, 19.6, 0, 0.189, 2.23, 0, 2.22}},

        {FQS_ISA_NEON, 0, FQSI_BINARY_WORD,
         {884, 0, 56.3, 0, 3.68, 3.4, 1.92, 17.8, 0.217, 0.328, 1.89}},
        {FQS_ISA_NEON, 0, FQSI_M4RM,
         {0, 98.3, 33.8, 6.96, 1.73, 13.7, 0.0765, 2.62, 0.668, 0.326, 0.538, 0.301, 0.384, 4.41,
          0.32, 0, 0.192}},
        {FQS_ISA_NEON, 0, FQSI_ROW_SUMS,
         {0, 44.2, 0, 33.8, 3.2, 0, 0, 3.16, 0.387, 0.659, 0.417, 0.925, 0.426, 0,
          2.35, 3.4}},
        {FQS_ISA_NEON, 0, FQSI_ROW_DOTS,
         {1433, 94.1, 22.4, 20.2, 24, 0, 149, 10.2, 16.3, 8.72, 0.692, 1.14, 0.469}},
        {FQS_ISA_NEON, 0, FQSI_BINARY_DOTS,
         {6867, 50.8, 62.5, 17.6, 2.02, 3.04, 2.66, 2.28, 21.8, 0, 3.4, 0.877}},
        {FQS_ISA_NEON, 0, FQSI_UNPACKED,
         {483, 0, 136, 2.78, 1.28, 3.74, 0, 0.204, 0.546, 14.3, 6.39, 1.64, 1.13, 4.97,
          9.55, 2.95, 1.94, 7.59, 12, 1.72, 0.994, 19.9, 24.9, 3.4, 4.99}},
        {FQS_ISA_NEON, 0, FQSI_BYTE_SUMS,
         {626, 30.4, 13.4, 154, 15.9, 157, 119, 0.535}},
        {FQS_ISA_NEON, 0, FQSI_BYTE_DOTS,
         {947, 55.7, 0, 53.3, 3.69, 0.544, 31.6, 44.2, 3.81, 9.8, 1.43}},
        {FQS_ISA_NEON, FQSI_CPU_I8MM, FQSI_DOT,
         {895, 120, 43.4, 31.2, 4.2, 0, 0, 2.16, 4.47, 1.07, 0.957}},
        {FQS_ISA_NEON, FQSI_CPU_DOTPROD, FQSI_DOT,
         {895, 120, 43.4, 31.2, 8, 0, 0, 2.16, 4.47, 1.07, 0.957}},
        {FQS_ISA_NEON, 0, FQSI_DOT,
         {895, 120, 43.4, 31.2, 27, 0, 0, 2.16, 4.47, 1.07, 0.957}},
        {FQS_ISA_NEON, 0, FQSI_LOOKUP,
         {427, 66.3, 48.4, 5.14, 0, 14.4, 20.7, 3.25, 10.6, 2.29, 1.3}},
        {FQS_ISA_NEON, 0, FQSI_SCHEME,
         {0, 0, 0, 0, 0, 0, 8814, 13.3, 0, 2.68, 2.14, 0, 0, 391,
          20.8, 3.17, 0, 2.17, 1.03, 0, 0.647}},
        {FQS_ISA_NEON, 0, FQSI_BINARY_SUMS,
         {0, 57.5, 1.55, 5.34, 3.46, 20.3, 0, 0, 1.18, 0.353, 0.434, 0.778, 0, 10.4}},
        {FQS_ISA_NEON, 0, FQSI_DOT_HALVES,
         {1487, 106, 168, 0, 10.3, 8.39, 22, 12.5, 0, 5.83, 2.15, 0, 2.08}},
    };
    // clang-format on
    const fqsi_cost_row *row = &rows[FQSI_COUNT_OF(rows) - 1];
    while (row->isa != isa && row->isa != FQS_ISA_COUNT)
        row--;
    return row;
}

static inline const double *fqsi_cycles_of(const fqsi_cost_row *row, size_t place, unsigned needs) {
    while (row->isa != FQS_ISA_COUNT && (row->place != place || row->needs != needs))
        row--;
    return row->cycles;
}

#endif
