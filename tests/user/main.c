// A user's program in C or C++, for the checks of languages and packaging. This unit makes the ring.
#include <fqslice.h>
#include <fqslice.h> // a second time is harmless

#include <stdio.h>

bool inverts_and_reads_back(fqs_ring *ring);

int main(void) {
    fqs_ring *ring = NULL;
    const bool right = fqs_ring_gf(&ring, 9) == FQS_OK && inverts_and_reads_back(ring);
    printf("fqslice %s on %s: %s\n", FQS_VERSION_STRING, fqs_isa_name(fqs_ring_isa(ring)), right ? "right" : "WRONG");
    fqs_ring_free(ring);
    return right ? 0 : 1;
}
