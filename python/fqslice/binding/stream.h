// A FILE whose bytes come from functions, or go to them.
#ifndef BINDING_STREAM_H
#define BINDING_STREAM_H

#include <stdint.h>
#include <stdio.h>
#include <sys/types.h>

// Each returns -1 on failure.
typedef struct stream {
    ssize_t (*read)(void *context, char *bytes, size_t count);
    ssize_t (*write)(void *context, const char *bytes, size_t count);
    int64_t (*seek)(void *context, int64_t offset, int whence);
    void *context;
} stream;

#if defined(__linux__)

static ssize_t stream_read(void *cookie, char *bytes, size_t count) {
    const stream *const s = cookie;
    return s->read(s->context, bytes, count);
}

static ssize_t stream_write(void *cookie, const char *bytes, size_t count) {
    const stream *const s = cookie;
    return s->write(s->context, bytes, count) < 0 ? 0 : (ssize_t)count; // here 0 stands for failure
}

static int stream_seek(void *cookie, int64_t *offset, int whence) {
    const stream *const s = cookie;
    *offset = s->seek(s->context, *offset, whence);
    return *offset < 0 ? -1 : 0;
}

static FILE *stream_open(stream *s, const char *mode) {
    const cookie_io_functions_t functions = {stream_read, stream_write, stream_seek, NULL};
    return fopencookie(s, mode, functions);
}

#else // macOS and the BSDs

static int stream_read(void *cookie, char *bytes, int count) {
    const stream *const s = cookie;
    return (int)s->read(s->context, bytes, (size_t)count);
}

static int stream_write(void *cookie, const char *bytes, int count) {
    const stream *const s = cookie;
    return (int)s->write(s->context, bytes, (size_t)count);
}

static fpos_t stream_seek(void *cookie, fpos_t offset, int whence) {
    const stream *const s = cookie;
    return s->seek(s->context, offset, whence);
}

static FILE *stream_open(stream *s, const char *mode) {
    return funopen(s, *mode == 'r' ? stream_read : NULL, *mode == 'w' ? stream_write : NULL, stream_seek, NULL);
}

#endif

#endif
