// The C calls that whole_jobs.py compares the package with. Each returns whether it succeeded.
#include <fqslice.h>

static fqs_ring *ring;
static fqs_mat a, c;

bool prepare(uint32_t order, size_t n);
bool multiply(size_t times);
bool import_bytes(const uint8_t *bytes);
bool export_bytes(uint8_t *bytes);

bool prepare(uint32_t order, size_t n) {
    fqs_mat_clear(&a);
    fqs_mat_clear(&c);
    fqs_ring_free(ring);
    return !fqs_ring_gf(&ring, order) && !fqs_mat_init(&a, ring, n, n) && !fqs_mat_init(&c, ring, n, n) &&
           !fqs_mat_random(&a, 1);
}

bool multiply(size_t times) {
    while (times > 0 && fqs_mul(&c, &a, &a) == FQS_OK)
        times--;
    return times == 0;
}

bool import_bytes(const uint8_t *bytes) {
    fqs_mat_clear(&c);
    return !fqs_mat_init(&c, ring, a.rows, a.cols) && !fqs_mat_from_u8(&c, bytes, c.cols);
}

bool export_bytes(uint8_t *bytes) {
    return !fqs_mat_to_u8(bytes, a.cols, &a);
}
