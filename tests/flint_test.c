// Results beside FLINT's.
#include "support/fixture.h"

#include <flint/nmod_mat.h>

// With room for the rows that a Howell form may gain.
static void convert(nmod_mat_t to, fixture *f, dense m, size_t rows) {
    nmod_mat_init(to, (slong)rows, (slong)m.cols, f->naive.order);
    for (size_t i = 0; i < m.rows * m.cols; i++)
        to->entries[i] = m.entries[i];
}

static void check_howell_forms(fixture *f) {
    for (size_t round = 0; round < rounds(20); round++, sweep(f)) {
        const size_t rows = 1 + awkward_size(f, 100), rarity = 1 + below(f, 4);
        const dense a = dense_random(f, rows, 1 + awkward_size(f, 140));
        for (size_t i = 0; i < a.rows * a.cols; i++)
            a.entries[i] = (a.entries[i] << (i / a.cols % rarity + i % a.cols % rarity)) % f->naive.order;
        nmod_mat_t theirs;
        convert(theirs, f, a, fqsi_max(a.rows, a.cols));
        const dense expected = dense_filled(f, (size_t)nmod_mat_howell_form(theirs), a.cols, 0);
        for (size_t i = 0; i < expected.rows * a.cols; i++)
            expected.entries[i] = (uint32_t)nmod_mat_entry(theirs, i / a.cols, i % a.cols);
        nmod_mat_clear(theirs);
        fqs_mat *const form = adopt(f);
        OK(fqs_howell_form(form, operand_of(f, a)));
        EXPECT_ENTRIES(f, form, expected);
    }
}

Test(flint, howell_forms_agree) {
    for_each_ring((const int[]){ZMOD(4), ZMOD(8), ZMOD(16), ZMOD(32), ZMOD(64), ZMOD(128), ZMOD(256), 2, 11, 0},
                  check_howell_forms);
}
