// A band of rows at a time goes through a buffer that stays in the cache, in a layout that the library reads and
// writes.
#include "convert.h"

#include "rows.h"

enum { BAND_BYTES = 1 << 15, BANDS_PER_INTERRUPT = 64 };

typedef struct buffer {
    row_layout layout;
    size_t rows, row_bytes;
    char *bytes;
} buffer;

static void free_buffer(buffer *b) {
    free(b->bytes);
}

#define LOCAL_BUFFER __attribute__((cleanup(free_buffer))) buffer

static buffer new_buffer(row_layout layout, size_t rows, size_t cols) {
    const size_t row_bytes = buffered_row_bytes(layout, cols), most = 1 + BAND_BYTES / row_bytes;
    const size_t band_rows = rows < most ? rows : most;
    return (buffer){layout, band_rows, row_bytes, calloc(band_rows, row_bytes)};
}

// The band of m's first `rows` rows that starts at this one.
static fqs_status view_band(fqs_mat *band, gap_job *job, const buffer *b, const fqs_mat *m, size_t top, size_t rows) {
    if (top > 0 && top / b->rows % BANDS_PER_INTERRUPT == 0)
        TRY(take_interrupt(job));
    return fqs_mat_view(band, m, top, 0, rows - top < b->rows ? rows - top : b->rows, m->cols);
}

static fqs_status empty_buffer(fqs_mat *band, const buffer *b) {
    const void *const bytes = b->bytes;
    switch (b->layout) {
    case BITS: return fqs_mat_from_planes(band, bytes, b->row_bytes / sizeof(uint64_t), 0);
    case BYTES: return fqs_mat_from_u8(band, bytes, b->row_bytes);
    default: return fqs_mat_from_u32(band, bytes, b->row_bytes / sizeof(uint32_t));
    }
}

static fqs_status fill_buffer(const buffer *b, const fqs_mat *band) {
    void *const bytes = b->bytes;
    switch (b->layout) {
    case BITS: return fqs_mat_to_planes(bytes, b->row_bytes / sizeof(uint64_t), 0, band);
    case BYTES: return fqs_mat_to_u8(bytes, b->row_bytes, band);
    default: return fqs_mat_to_u32(bytes, b->row_bytes / sizeof(uint32_t), band);
    }
}

fqs_status read_matrix(fqs_mat *m, gap_job *job, const operand *a) {
    const field *const k = job->field;
    TRY(fqs_mat_init(m, k->ring, a->rows, a->cols));
    LOCAL_BUFFER b = new_buffer(layout_for(k, a->stored_order == k->order), a->rows, a->cols);
    TRY(allocated(b.bytes));
    for (size_t top = 0; top < a->rows; top += b.rows) {
        fqs_mat band;
        TRY(view_band(&band, job, &b, m, top, a->rows));
        for (size_t i = 0; i < band.rows; i++) {
            const Obj row = row_of(a, top + i);
            if (!row || !read_row(b.bytes + i * b.row_bytes, b.layout, k, a, row))
                return LEFT_TO_GAP;
        }
        TRY(empty_buffer(&band, &b));
    }
    return FQS_OK;
}

fqs_status transpose(fqs_mat *a) {
    fqs_mat transposed;
    TRY(fqs_mat_init(&transposed, fqs_mat_ring(a), a->cols, a->rows));
    const fqs_status status = fqs_transpose(&transposed, a);
    fqs_mat_clear(a);
    *a = transposed;
    return status;
}

Obj new_list(size_t length, bool is_mutable) {
    before_allocation();
    const Obj list = NEW_PLIST_WITH_MUTABILITY(is_mutable, length ? T_PLIST : T_PLIST_EMPTY, (Int)length);
    SET_LEN_PLIST(list, (Int)length);
    return list;
}

void set_entry(Obj list, size_t i, Obj entry) {
    SET_ELM_PLIST(list, (Int)i + 1, entry);
    CHANGED_BAG(list);
}

Obj new_record(void) {
    before_allocation();
    return NEW_PREC(0);
}

void set_component(Obj record, const char *name, Obj value) {
    before_allocation();
    AssPRec(record, RNamName(name), value);
}

static Obj new_compressed_matrix(const field *k, size_t rows, bool is_mutable) {
    before_allocation();
    const Obj matrix = NewBag(T_POSOBJ, SIZE_PLEN_GF2MAT(rows));
    SET_TYPE_POSOBJ(matrix, k->matrix_types[is_mutable]);
    SET_LEN_GF2MAT(matrix, (Int)rows);
    return matrix;
}

static bool is_mutable_row(const result_form *form, size_t i) {
    if (form->has_mutable_rows || !form->mutable_like)
        return form->has_mutable_rows;
    const Obj model = row_of(form->mutable_like, i);
    return model && IS_MUTABLE_OBJ(model);
}

fqs_status write_matrix(Obj *matrix, gap_job *job, const fqs_mat *m, size_t rows) {
    const field *const k = job->field;
    const result_form *const form = &job->form;
    const bool has_compressed_rows = form->storage != PLAIN_ROWS && k->order <= LARGEST_COMPRESSED_FIELD;
    const bool is_compressed = has_compressed_rows && form->storage == COMPRESSED_MATRIX && rows > 0;
    *matrix = is_compressed ? new_compressed_matrix(k, rows, form->is_mutable) : new_list(rows, form->is_mutable);
    if (rows == 0)
        return FQS_OK;
    LOCAL_BUFFER b = new_buffer(layout_for(k, has_compressed_rows), rows, m->cols);
    TRY(allocated(b.bytes));
    for (size_t top = 0; top < rows; top += b.rows) {
        fqs_mat band;
        TRY(view_band(&band, job, &b, m, top, rows));
        TRY(fill_buffer(&b, &band));
        for (size_t i = 0; i < band.rows; i++) {
            const Obj row = new_row(b.bytes + i * b.row_bytes, b.layout, k, m->cols, is_mutable_row(form, top + i),
                                    is_compressed || form->has_locked_rows);
            ADDR_OBJ(*matrix)[top + i + (is_compressed ? 2 : 1)] = row; // after the length, and any type
            CHANGED_BAG(*matrix);
        }
    }
    return FQS_OK;
}
