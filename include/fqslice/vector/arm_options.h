// AArch64's optional instructions, as words of machine code.
//
// A target attribute will not do. Older compilers declare the intrinsics only if the whole file may use them, and
// binutils wants a newer architecture named as well, which GCC cannot do without dropping the user's own flags.
// So the compiler chooses the registers, and the assembler's own directives turn their names into numbers.
#ifndef FQSI_VECTOR_ARM_OPTIONS_H
#define FQSI_VECTOR_ARM_OPTIONS_H

// clang-format off
#define FQSI_ARM_INSTRUCTION(code)                                                                                     \
    ".irp n,0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31\n"                   \
    ".set .Lfqsi_v\\n, \\n\n"                                                                                          \
    ".endr\n"                                                                                                          \
    ".inst " code " + .Lfqsi_%0 + 32 * .Lfqsi_%1 + 65536 * .Lfqsi_%2"
// clang-format on

#define FQSI_UDOT(sum, x, y) __asm__(FQSI_ARM_INSTRUCTION("0x6e809400") : "+w"(sum) : "w"(x), "w"(y))
#define FQSI_UMMLA(sum, x, y) __asm__(FQSI_ARM_INSTRUCTION("0x6e80a400") : "+w"(sum) : "w"(x), "w"(y))
#define FQSI_EOR3(sum, x, y, z)                                                                                        \
    __asm__(FQSI_ARM_INSTRUCTION("0xce000000 + 1024 * .Lfqsi_%3") : "=w"(sum) : "w"(x), "w"(y), "w"(z))

#endif
