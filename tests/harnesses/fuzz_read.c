// A libFuzzer target over fqs_read. The first byte picks the ring, the options and whether the stream can seek.
// Whatever reads must also survive being written and read again.
#include "support/rings.h"

static const uint32_t orders[8] = {0, 2, 3, 7, 9, 256, 65521, 8}; // no ring at first, and Z/8 last

static ssize_t read_through(void *file, char *to, size_t room) {
    return (ssize_t)fread(to, 1, room, file);
}

static void require(bool condition) {
    if (!condition)
        abort();
}

static void check_round_trip(const fqs_mat *m, fqs_ring *ring, fqs_format format) {
    ring->inferred = false; // or else a format that names no ring would rightly ask for one
    char *text = NULL;
    size_t size = 0;
    FILE *const out = open_memstream(&text, &size);
    const fqs_status status = fqs_write(out, m, format);
    fclose(out);
    require(status == FQS_OK || status == FQS_ERR_FORMAT);
    if (status == FQS_OK) {
        FILE *const in = fmemopen(text, size, "rb");
        fqs_mat again = {0};
        require(read_stream(&again, &ring, in, &(fqs_read_options){.format = format}, NULL) == FQS_OK &&
                fqs_mat_equal(&again, m));
        fqs_mat_clear(&again);
        fclose(in);
    }
    free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static fqs_ring *rings[8];
    if (size < 2)
        return 0;
    const unsigned choice = data[0] % 8, format = data[0] / 16;
    if (choice > 0 && !rings[choice])
        require((choice == 7 ? new_zmod : new_gf)(&rings[choice], orders[choice]) == FQS_OK);
    FILE *const file = fmemopen((void *)(data + 1), size - 1, "rb");
    FILE *const in = data[0] & 8 ? fopencookie(file, "rb", (cookie_io_functions_t){.read = read_through}) : file;
    const fqs_read_options options = {format < FQS_FORMAT_ALIST_ROWS ? (fqs_format)format : FQS_FORMAT_AUTO, 1 << 22,
                                      format == 14, format == 15 ? 2 : 0, size % 2};
    fqs_ring *ring = rings[choice];
    fqs_mat m = {0};
    fqs_read_error error = {0};
    const fqs_status status = read_stream(&m, &ring, in, &options, &error);
    require(status == FQS_OK || (error.message[0] && ring == rings[choice] && !fqs_mat_ring(&m)));
    if (status == FQS_OK && m.rows <= 100 && m.cols <= 100 && fqs_ring_order(ring) <= 1024)
        check_round_trip(&m, ring, (fqs_format)(1 + size % (FQS_FORMAT_COUNT - 1)));
    fqs_mat_clear(&m);
    fqs_ring_free(choice == 0 ? ring : NULL);
    if (in != file)
        fclose(in);
    fclose(file);
    return 0;
}
