// Template: one case of a switch on a base ring's order.
#if FQSI_PLANES == 2 || FQSI_PLANES == 3
case FQSI_ORDER: return FQSI_OWN(registers)();
#endif
