// A call's temporaries: when each is freed, and which are kept.
#include "support/fixture.h"

static fqs_mat temporary_square(fqsi_call *call, size_t n) {
    fqs_mat m = {0};
    OK(fqsi_temporary(&m, call, n, n));
    return m;
}

static fqs_status fail_with_temporaries(fixture *f) {
    FQSI_CALL call = fqsi_call_on(f->ring);
    size_t *indices = NULL;
    temporary_square(&call, 10);
    FQSI_TRY(fqsi_temporary_indices(&indices, &call, 5));
    FQSI_TRY(fqsi_workspace_reserve(&call.workspace, &f->ring->allocator, 100));
    cr_assert(f->ledger.live == 3 && indices[4] == 0);
    FQSI_TRY(fqsi_temporary_indices(&indices, &call, SIZE_MAX / 4));
    return FQS_OK;
}

Test(call, an_early_return_frees_everything) {
    fixture f;
    fixture_open(&f, 3);
    EXPECT_STATUS(fail_with_temporaries(&f), FQS_ERR_NO_MEMORY);
    cr_assert(f.ledger.live == 0);
    fixture_close(&f);
}

static void check_marks(fixture *f) {
    FQSI_CALL call = fqsi_call_on(f->ring);
    const fqs_mat oldest = temporary_square(&call, 10);
    fqs_mat before_mark = temporary_square(&call, 20);
    const fqsi_mark mark = fqsi_take_mark(&call);
    temporary_square(&call, 30);
    temporary_square(&call, 0);

    fqs_mat view = fqsi_row_range(&oldest, 0, 5);
    fqsi_discard(&call, &view);
    cr_assert(f->ledger.live == 3, "discarding a view freed its matrix");
    fqsi_discard(&call, &before_mark);
    fqsi_release_to(&call, mark);
    cr_assert(f->ledger.live == 1 && fqs_mat_is_zero(&oldest), "a mark must outlast the temporary before it");

    temporary_square(&call, 40);
    const fqs_mat result = temporary_square(&call, 50);
    temporary_square(&call, 60);
    fqsi_release_all_but(&call, mark, &result);
    cr_assert(f->ledger.live == 2 && fqs_mat_is_zero(&result));
    OK(fqsi_hand_over(adopt(f), &call, &result, NULL));
}

Test(call, marks_free_what_is_newer) {
    fixture f;
    fixture_open(&f, 3);
    check_marks(&f);
    cr_assert(f.ledger.live == 1, "only the result may outlive the call");
    fixture_close(&f);
}
