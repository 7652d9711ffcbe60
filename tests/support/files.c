#include "files.h"

static ssize_t read_some(void *cookie, char *to, size_t room) {
    return (ssize_t)fread(to, 1, room < 61 ? room : 61, cookie);
}

static int close_inner(void *cookie) {
    return fclose(cookie);
}

FILE *open_bytes(bytes content, bool as_pipe) {
    FILE *const file = content.size ? fmemopen(content.data, content.size, "rb") : fopen("/dev/null", "rb");
    cr_assert(file);
    return as_pipe ? fopencookie(file, "rb", (cookie_io_functions_t){.read = read_some, .close = close_inner}) : file;
}

bytes written(const fqs_mat *m, fqs_format format) {
    bytes content = {NULL, 0};
    FILE *const out = open_memstream(&content.data, &content.size);
    const fqs_status status = fqs_write(out, m, format);
    fclose(out);
    EXPECT_STATUS(status, content.size ? FQS_OK : FQS_ERR_FORMAT);
    if (content.size)
        return content;
    free(content.data);
    return (bytes){NULL, 0};
}

bytes file_content(const char *path) {
    bytes content = {NULL, 0};
    FILE *const in = fopen(path, "rb"), *const out = open_memstream(&content.data, &content.size);
    cr_assert(in, "cannot open %s", path);
    for (int c; (c = getc(in)) != EOF;)
        putc(c, out);
    fclose(in);
    fclose(out);
    return content;
}

static size_t feed_some(void *context, void *to, size_t most) {
    feed *const source = context;
    const size_t count = fqsi_min(fqsi_min(most, source->piece), source->content.size - source->position);
    if (count > 0)
        memcpy(to, source->content.data + source->position, count);
    source->position += count;
    return count;
}

static bool feed_back(void *context, const void *unread, size_t count) {
    feed *const source = context;
    (void)unread;
    cr_assert(count <= source->position);
    source->position -= count;
    return true;
}

fqs_input input_of(feed *source) {
    return (fqs_input){.read = feed_some, .unread = feed_back, .context = source};
}

fqs_status read_bytes(fixture *f, fqs_mat **m, bytes content, const fqs_read_options *options, fqs_read_error *error) {
    fqs_mat *const results[2] = {adopt(f), adopt(f)};
    fqs_status statuses[2];
    for (int as_pipe = 0; as_pipe < 2; as_pipe++) {
        fqs_ring *ring = f->ring;
        FILE *const in = open_bytes(content, as_pipe);
        statuses[as_pipe] = read_stream(results[as_pipe], &ring, in, options, as_pipe ? NULL : error);
        fclose(in);
        cr_assert(ring == f->ring && (statuses[as_pipe] == FQS_OK) == (fqs_mat_ring(results[as_pipe]) != NULL));
    }
    cr_assert(statuses[0] == FQS_OK ? fqs_mat_equal(results[0], results[1]) : statuses[1] != FQS_OK,
              "a pipe differs from a file: %.*s", (int)fqsi_min(content.size, 200), content.data);
    feed source = {content, 1 + content.size % 97, 0};
    const fqs_input pieces = input_of(&source);
    fqs_mat fed = {0};
    const fqs_status status = read_input(&fed, &f->ring, &pieces, options, NULL);
    const bool same = statuses[0] == FQS_OK ? fqs_mat_equal(results[0], &fed) : status != FQS_OK;
    fqs_mat_clear(&fed);
    cr_assert(same, "callbacks differ from a file: %.*s", (int)fqsi_min(content.size, 200), content.data);
    *m = results[0];
    return statuses[0];
}

void expect_refusals(const refusal *cases, size_t count) {
    for (size_t i = 0; i < count; i++) {
        fixture f;
        fixture_open(&f, cases[i].ring);
        fqs_mat *m = NULL;
        fqs_read_error error = {0};
        const fqs_status status = read_bytes(&f, &m, text_of(cases[i].text), NULL, &error);
        cr_assert(status == cases[i].status && error.line == cases[i].line && strstr(error.message, cases[i].cause),
                  "%s gave \"%s\", line %zu: %s", cases[i].text, fqs_status_string(status), error.line, error.message);
        fixture_close(&f);
    }
}

void expect_reading(fixture *f, bytes content, fqs_format format, dense expected) {
    fqs_mat *m = NULL;
    fqs_read_error error = {0};
    const fqs_status status = read_bytes(f, &m, content, format ? &(fqs_read_options){.format = format} : NULL, &error);
    cr_assert(status == FQS_OK && fqs_mat_equal(m, matrix_of(f, expected)), "order %u, line %zu: %s, in: %.*s",
              f->naive.order, error.line, status ? error.message : "another matrix", (int)fqsi_min(content.size, 200),
              content.data);
}

dense dense_from_text(fixture *f, const char *text) {
    dense m = dense_filled(f, 1, strlen(text), 0);
    size_t count = 0;
    for (char *end = NULL; *text; text = end + (*end == ';')) {
        m.entries[count++] = (uint32_t)strtoul(text, &end, 10);
        m.rows += *end == ';';
    }
    m.cols = count / m.rows;
    return m;
}
