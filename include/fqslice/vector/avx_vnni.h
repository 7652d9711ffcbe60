// AVX-VNNI's two dot products, as bytes of machine code.
//
// Binutils knows them only from 2.36, and a header cannot ask which assembler follows the compiler: RHEL 9 pairs GCC 11
// with 2.35. So the compiler chooses the registers, and the assembler's own directives turn their names into numbers.
#ifndef FQSI_VECTOR_AVX_VNNI_H
#define FQSI_VECTOR_AVX_VNNI_H

#include "layer.h"

#if defined(FQSI_EMULATE)
#define FQSI_VPDPBUSD(sum, x, y) ((sum) = _mm256_dpbusd_avx_epi32(sum, x, y))
#define FQSI_VPDPWSSD(sum, x, y) ((sum) = _mm256_dpwssd_avx_epi32(sum, x, y))
#else

// clang-format off
// Sets an assembler symbol to the number of an operand's register, in AT&T or Intel syntax.
#define FQSI_REGISTER_NUMBER(symbol, operand)                                                                          \
    ".set " symbol ", 16\n"                                                                                            \
    ".irp n,0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15\n"                                                                   \
    ".ifc " operand ",{%%|}ymm\\n\n .set " symbol ", \\n\n .endif\n"                                                   \
    ".endr\n"                                                                                                          \
    ".if " symbol " == 16\n .error \"fqslice: unknown register\"\n .endif\n"

// VEX.256.66.0F38.W0 opcode /r. The prefix holds the top bits of two registers and all of the third, inverted.
#define FQSI_AVX_VNNI(opcode, sum, x, y)                                                                               \
    __asm__(FQSI_REGISTER_NUMBER(".Lfqsi_sum", "%0")                                                                   \
            FQSI_REGISTER_NUMBER(".Lfqsi_x", "%1")                                                                     \
            FQSI_REGISTER_NUMBER(".Lfqsi_y", "%2")                                                                     \
            ".byte 0xc4, 0xe2 - 0x80 * (.Lfqsi_sum >> 3) - 0x20 * (.Lfqsi_y >> 3), 0x7d - 8 * .Lfqsi_x\n"              \
            ".byte " opcode ", 0xc0 + 8 * (.Lfqsi_sum & 7) + (.Lfqsi_y & 7)"                                           \
            : "+x"(sum) : "x"(x), "x"(y))
// clang-format on

#define FQSI_VPDPBUSD(sum, x, y) FQSI_AVX_VNNI("0x50", sum, x, y)
#define FQSI_VPDPWSSD(sum, x, y) FQSI_AVX_VNNI("0x52", sum, x, y)
#endif

#endif
