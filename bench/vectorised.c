#include "textbook.h"

#include <string.h>

size_t vectorised_rref_gf2(uint64_t m[256][8]) {
    typedef uint64_t half __attribute__((vector_size(32), aligned(8), may_alias));
    size_t rank = 0;
    for (size_t col = 0; col < 512 && rank < 256; col++) {
        size_t found = rank;
        while (found < 256 && !((m[found][col / 64] >> col % 64) & 1))
            found++;
        if (found == 256)
            continue;
        const half left = ((half *)m[found])[0], right = ((half *)m[found])[1];
        memmove(m[found], m[rank], sizeof m[0]);
        for (size_t i = 0; i < 256; i++) {
            const uint64_t mask = 0 - ((m[i][col / 64] >> col % 64) & 1);
            ((half *)m[i])[0] ^= left & mask;
            ((half *)m[i])[1] ^= right & mask;
        }
        ((half *)m[rank])[0] = left;
        ((half *)m[rank])[1] = right;
        rank++;
    }
    return rank;
}

size_t vectorised_rref_gf127(uint16_t m[126][256]) {
    size_t rank = 0;
    for (size_t col = 0; col < 252 && rank < 126; col++) {
        size_t found = rank;
        while (found < 126 && !m[found][col])
            found++;
        if (found == 126)
            continue;
        uint16_t reciprocal = 1, pivot[256];
        for (unsigned e = 125, x = m[found][col]; e; e /= 2, x = x * x % 127)
            reciprocal = (uint16_t)(e % 2 ? reciprocal * x % 127 : reciprocal);
        for (size_t j = 0; j < 256; j++)
            pivot[j] = (uint16_t)(m[found][j] * reciprocal) % 127;
        memmove(m[found], m[rank], sizeof m[0]);
        for (size_t i = 0; i < 126; i++) {
            const uint16_t factor = (uint16_t)(127 - m[i][col]);
            for (size_t j = col / 32 * 32; j < 256; j++)
                m[i][j] = (uint16_t)(m[i][j] + factor * pivot[j]) % 127;
        }
        memcpy(m[rank++], pivot, sizeof pivot);
    }
    return rank;
}
