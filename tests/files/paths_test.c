// Reading and writing by path. project/replacing.py has what a write must keep, for every program that writes.
#include "support/files.h"

#include <fqslice/replace.h>
#include <signal.h>
#include <sys/resource.h>

typedef struct place {
    char folder[32], path[64], link[64];
} place;

static place new_place(void) {
    place p = {"/tmp/fqslice-test-XXXXXX", "", ""};
    cr_assert(mkdtemp(p.folder));
    snprintf(p.path, sizeof p.path, "%s/a.csv", p.folder);
    snprintf(p.link, sizeof p.link, "%s/b.csv", p.folder);
    return p;
}

// Fails if any other file has been left there.
static void remove_place(const place *p) {
    remove(p->path);
    remove(p->link);
    cr_assert(rmdir(p->folder) == 0);
}

static void expect_text(const char *path, const char *text) {
    const bytes found = file_content(path);
    cr_assert(strcmp(found.data, text) == 0, "%s", found.data);
    free(found.data);
}

Test(paths, a_matrix_goes_to_a_path_and_back) {
    fixture f;
    fixture_open(&f, 5);
    const place p = new_place();
    const dense x = dense_from_text(&f, "2 1; 3 4");
    fqs_mat *const m = adopt(&f);
    fqs_read_error error = {0};
    EXPECT_STATUS(read_path(m, &f.ring, p.path, NULL, &error), FQS_ERR_IO);
    cr_assert(strcmp(error.message, strerror(ENOENT)) == 0);
    OK(fqs_write_path(p.path, matrix_of(&f, x), FQS_FORMAT_AUTO, NULL));
    OK(read_path(m, &f.ring, p.path, NULL, NULL));
    EXPECT_ENTRIES(&f, m, x);
    EXPECT_STATUS(fqs_write_path(p.path, m, FQS_FORMAT_ALIST, NULL), FQS_ERR_FORMAT);
    EXPECT_STATUS(fqs_write_path(p.folder, m, FQS_FORMAT_CSV, &error), FQS_ERR_IO);
    cr_assert(strcmp(error.message, strerror(EISDIR)) == 0);
    EXPECT_STATUS(fqs_write_path(NULL, m, FQS_FORMAT_CSV, NULL), FQS_ERR_ARGUMENT);
    EXPECT_STATUS(fqs_write_path(p.path, NULL, FQS_FORMAT_CSV, NULL), FQS_ERR_ARGUMENT);
    EXPECT_STATUS(read_path(adopt(&f), &f.ring, NULL, NULL, NULL), FQS_ERR_ARGUMENT);
    expect_text(p.path, "2,1\n3,4\n");
    remove_place(&p);
    fixture_close(&f);
}

static fqs_draft *draft_with(const char *path, const char *text) {
    fqs_draft *draft = NULL;
    OK(fqs_draft_new(&draft, path));
    cr_assert(fputs(text, fqs_draft_stream(draft)) >= 0 && fflush(fqs_draft_stream(draft)) == 0);
    return draft;
}

Test(paths, a_draft_counts_only_once_it_is_committed) {
    const place p = new_place();
    fqs_draft *draft = draft_with(p.path, "1 1 M\n0 0 0\n1 1 M\n0 0 0\n");
    cr_assert(access(p.path, F_OK) != 0);
    OK(fqs_draft_commit(draft));
    EXPECT_STATUS(fqs_draft_commit(draft), FQS_ERR_ARGUMENT);
    fqs_draft_free(draft);
    fqs_draft_free(draft_with(p.path, "dropped"));
    fixture f;
    fixture_open(&f, 5);
    EXPECT_STATUS(read_path(adopt(&f), &f.ring, p.path, NULL, NULL), FQS_ERR_TRAILING);
    OK(read_path(adopt(&f), &f.ring, p.path, &(fqs_read_options){.matrix = 2}, NULL));
    fixture_close(&f);
    remove_place(&p);
}

// A limit on the size of files stands in for a disk that fills up once the draft is whole.
Test(paths, a_copy_that_finds_no_room_leaves_the_old_file) {
    const place p = new_place();
    FILE *const old = fopen(p.path, "w");
    cr_assert(old && fputs("old", old) >= 0 && fclose(old) == 0 && link(p.path, p.link) == 0);
    fqs_draft *const draft = draft_with(p.path, "a longer content");
    struct rlimit before;
    getrlimit(RLIMIT_FSIZE, &before);
    void (*const handler)(int) = signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){8, before.rlim_max});
    const fqs_status status = fqs_draft_commit(draft);
    const int cause = errno;
    setrlimit(RLIMIT_FSIZE, &before);
    signal(SIGXFSZ, handler);
    fqs_draft_free(draft);
    cr_assert(status == FQS_ERR_IO && cause == EFBIG);
    expect_text(p.link, "old");
    remove_place(&p);
}
