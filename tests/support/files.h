// Files in memory, read both as files and as pipes.
#ifndef TESTS_SUPPORT_FILES_H
#define TESTS_SUPPORT_FILES_H

#include "fixture.h"

typedef struct bytes {
    char *data;
    size_t size;
} bytes;

#define LITERAL(text) ((bytes){(char *)(text), sizeof(text) - 1})

static inline bytes text_of(const char *text) {
    return (bytes){(char *)text, strlen(text)};
}

// A stream over the bytes, which must outlive it. A pipe cannot seek.
FILE *open_bytes(bytes content, bool as_pipe);

// The caller frees the data of these.
bytes written(const fqs_mat *m, fqs_format format); // no data if the format cannot hold the matrix
bytes file_content(const char *path);

// The bytes through callbacks, which give at most `piece` at a time.
typedef struct feed {
    bytes content;
    size_t piece, position;
} feed;

fqs_input input_of(feed *source);

// Reads over the fixture's ring into a matrix that the fixture owns. A pipe and callbacks must give the same as a file.
fqs_status read_bytes(fixture *f, fqs_mat **m, bytes content, const fqs_read_options *options, fqs_read_error *error);
void expect_reading(fixture *f, bytes content, fqs_format format, dense expected);

// A text that must fail with this status, at this line, and with the cause in its message.
typedef struct refusal {
    int ring;
    fqs_status status;
    size_t line;
    const char *text, *cause;
} refusal;

void expect_refusals(const refusal *cases, size_t count);

// "1 0; 2 1" is a matrix of two rows.
dense dense_from_text(fixture *f, const char *text);

#endif
