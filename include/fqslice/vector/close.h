// Closes the instruction set that a file in this folder opened.
#undef FQSI_ISA
#undef FQSI_VECTOR
#undef FQSI_LANES
#undef FQSI_CIRCUIT_TARGET
#undef FQSI_KERNEL_TARGET
#undef FQSI_LOGIC3
#undef FQSI_DOT_LIMIT
#undef FQSI_DOT_IN_PAIRS
#undef FQSI_DOT_FROM_REGISTERS
#undef FQSI_LOOKUP_ENTRIES
#undef FQSI_SQUARES_BY_WORD
