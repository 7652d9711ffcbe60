// ./run demo squares the adjacency matrix of a Paley graph on each instruction set.
#include "common.h"

// Two residues modulo this prime are adjacent if they differ by a square.
enum { VERTICES = 2029, DEGREE = (VERTICES - 1) / 2, SHARED = (VERTICES - 1) / 4 };

// The matrix with these entries on the diagonal, for neighbours, and for the other pairs.
static fqs_mat paley_pattern(const fqs_ring *ring, unsigned diagonal, unsigned adjacent, unsigned apart) {
    const unsigned p = fqs_ring_order(ring);
    uint8_t by_difference[2 * VERTICES];
    memset(by_difference, (int)(apart % p), sizeof by_difference);
    for (size_t x = 0; x < VERTICES; x++)
        by_difference[x * x % VERTICES] = by_difference[x * x % VERTICES + VERTICES] =
            (uint8_t)((x ? adjacent : diagonal) % p);
    fqs_mat m = new_matrix(ring, VERTICES, VERTICES), row;
    for (size_t i = 0; i < VERTICES; i++) {
        check(fqs_mat_view(&row, &m, i, 0, 1, VERTICES));
        check(fqs_mat_from_u8(&row, by_difference + VERTICES - i, VERTICES));
    }
    return m;
}

// The graph is strongly regular: A^2 counts common neighbours, and that count depends only on adjacency.
static bool square_paley_graph(fqs_ring *ring) {
    fqs_mat a = paley_pattern(ring, 0, 1, 0), expected = paley_pattern(ring, DEGREE, SHARED - 1, SHARED);
    fqs_mat square = new_matrix(ring, VERTICES, VERTICES);
    bool right = true;
    printf("GF(%u) ", fqs_ring_order(ring));
    for (fqs_isa isa = FQS_ISA_SCALAR; isa < FQS_ISA_COUNT; isa++) {
        if (fqs_ring_set_isa(ring, isa) != FQS_OK)
            continue;
        check(fqs_mat_random(&square, 1));
        double best = 1e9;
        for (int run = 0; run < 3; run++) { // the first pays for fresh memory
            const double start = seconds();
            check(fqs_mul(&square, &a, &a));
            const double time = seconds() - start;
            best = time < best ? time : best;
        }
        printf("  %s %6.2f ms", fqs_isa_name(isa), 1e3 * best);
        right = right && fqs_mat_equal(&square, &expected);
    }
    puts(right ? "   identity holds" : "   WRONG");
    fqs_mat_clear(&a);
    fqs_mat_clear(&expected);
    fqs_mat_clear(&square);
    return right;
}

int main(void) {
    static const uint32_t fields[] = {2, 3, 5, 7};
    bool right = true;
    for (size_t i = 0; i < sizeof fields / sizeof *fields; i++) {
        fqs_ring *ring = NULL;
        check(fqs_ring_gf(&ring, fields[i]));
        if (i == 0)
            printf("fqslice %s chose %s on this CPU.\nSquaring the Paley graph on %d vertices, where A^2 = %d I + %d A "
                   "+ %d (J - I - A):\n",
                   FQS_VERSION_STRING, fqs_isa_name(fqs_ring_isa(ring)), VERTICES, DEGREE, SHARED - 1, SHARED);
        right = square_paley_graph(ring) && right;
        fqs_ring_free(ring);
    }
    return right ? EXIT_SUCCESS : EXIT_FAILURE;
}
