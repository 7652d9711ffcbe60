// The unit of main.c's program that only uses the ring.
#include <fqslice.h>

bool inverts_and_reads_back(fqs_ring *ring);

bool inverts_and_reads_back(fqs_ring *ring) {
    enum { A, INVERSE, PRODUCT, IDENTITY, READ, MATRICES };
    fqs_mat m[MATRICES];
    memset(m, 0, sizeof m);
    FILE *const file = tmpfile();
    bool right = file != NULL;
    for (int i = 0; i < READ; i++)
        right = right && fqs_mat_init(&m[i], ring, 150, 150) == FQS_OK;
    right = right && fqs_mat_random(&m[A], 1) == FQS_OK && fqs_inverse(&m[INVERSE], &m[A]) == FQS_OK &&
            fqs_mul(&m[PRODUCT], &m[A], &m[INVERSE]) == FQS_OK && fqs_mat_identity(&m[IDENTITY]) == FQS_OK &&
            fqs_write(file, &m[PRODUCT], FQS_FORMAT_MEATAXE) == FQS_OK && fseek(file, 0, SEEK_SET) == 0 &&
            fqs_read(&m[READ], &ring, file, NULL) == FQS_OK && fqs_mat_equal(&m[READ], &m[IDENTITY]);
    fqs_mat corner;
    fqs_distance_bounds bounds;
    right = right && fqs_mat_view(&corner, &m[A], 0, 0, 6, 14) == FQS_OK &&
            fqs_distance(&bounds, NULL, FQS_CODE_GENERATORS, &corner, NULL, NULL) == FQS_OK && bounds.lower > 3;
    for (int i = 0; i < MATRICES; i++)
        fqs_mat_clear(&m[i]);
    return file && fclose(file) == 0 && right;
}
