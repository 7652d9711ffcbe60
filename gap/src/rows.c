#include "rows.h"

static size_t ceiling(size_t count, size_t per_unit) {
    return (count + per_unit - 1) / per_unit;
}

size_t buffered_row_bytes(row_layout layout, size_t cols) {
    switch (layout) {
    case BITS: return ceiling(cols, 64) * sizeof(uint64_t);
    case BYTES: return cols + 8; // the entries of one compressed byte are read and written as eight bytes
    default: return cols * sizeof(uint32_t);
    }
}

static void expand_bytes(uint8_t *restrict numbers, const field *k, const uint8_t *restrict bytes, size_t cols) {
    const size_t per_byte = k->per_byte;
    if (per_byte == 1) {
        for (size_t j = 0; j < cols; j++)
            numbers[j] = k->numbers_in_byte[bytes[j]][0];
        return;
    }
    for (size_t j = 0; j < cols; j += per_byte)
        memcpy(numbers + j, k->numbers_in_byte[*bytes++], 8);
}

static uint64_t load_little_endian(const uint8_t *bytes) {
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? __builtin_bswap64(word) : word;
}

// One multiplication leaves the sum of number j times order^j in a word's top byte. No byte below it carries.
static void compress_bytes(uint8_t *restrict bytes, const field *k, const uint8_t *restrict numbers, size_t cols) {
    const size_t per_byte = k->per_byte;
    if (per_byte == 1) {
        for (size_t j = 0; j < cols; j++)
            bytes[j] = k->byte_of_numbers[numbers[j]];
        return;
    }
    uint64_t weights = 0;
    for (uint64_t j = 0, power = 1; j < per_byte; j++, power *= k->order)
        weights |= power << (56 - 8 * j);
    for (size_t j = 0; j < cols; j += per_byte)
        *bytes++ = k->byte_of_numbers[load_little_endian(numbers + j) * weights >> 56];
}

// For an element that GAP stores in another field. The generators of GAP's fields are powers of each other.
static bool find_value(FFV *value, const field *k, Obj element) {
    const FF id = FLD_FFE(element);
    *value = VAL_FFE(element);
    if (*value <= 1)
        return CHAR_FF(id) == CHAR_FF(k->id);
    const uint32_t scaled_logarithm = (uint32_t)(*value - 1) * (uint32_t)(k->order - 1), units = SIZE_FF(id) - 1U;
    *value = (FFV)(1 + scaled_logarithm / units);
    return CHAR_FF(id) == CHAR_FF(k->id) && scaled_logarithm % units == 0;
}

static bool number_entries(uint32_t *restrict numbers, const field *k, const operand *a, Obj row) {
    for (size_t j = 0; j < a->cols; j++) {
        const Obj entry = entry_of(a, row, j);
        if (!IS_FFE(entry))
            return false;
        FFV value = VAL_FFE(entry);
        if (FLD_FFE(entry) != k->id && !find_value(&value, k, entry))
            return false;
        numbers[j] = k->number_of_value[value];
    }
    return true;
}

bool read_row(void *buffered, row_layout layout, const field *k, const operand *a, Obj row) {
    switch (layout) {
    case BITS: memcpy(buffered, CONST_BLOCKS_GF2VEC(row), buffered_row_bytes(BITS, a->cols)); return true;
    case BYTES: expand_bytes(buffered, k, CONST_BYTES_VEC8BIT(row), a->cols); return true;
    default: return number_entries(buffered, k, a, row);
    }
}

static Obj new_gf2_row(const void *words, Obj type, size_t cols) {
    Obj row;
    NEW_GF2VEC(row, type, cols);
    memcpy(BLOCKS_GF2VEC(row), words, buffered_row_bytes(BITS, cols));
    return row;
}

// Its bytes follow three words: the type, the length and the field's order.
static Obj new_8bit_row(const uint8_t *numbers, const field *k, Obj type, size_t cols) {
    const Obj row = NewWordSizedBag(T_DATOBJ, 3 * sizeof(Obj) + ceiling(cols, k->per_byte));
    SetTypeDatObj(row, type);
    SET_LEN_VEC8BIT(row, cols);
    SET_FIELD_VEC8BIT(row, k->order);
    compress_bytes(BYTES_VEC8BIT(row), k, numbers, cols);
    return row;
}

static Obj new_plain_row(const uint32_t *numbers, const field *k, size_t cols, bool is_mutable) {
    const Obj row = NEW_PLIST_WITH_MUTABILITY(is_mutable, T_PLIST_FFE, (Int)cols);
    SET_LEN_PLIST(row, (Int)cols);
    Obj *restrict const entries = BASE_PTR_PLIST(row);
    for (size_t j = 0; j < cols; j++)
        entries[j] = element_of(k, numbers[j]);
    return row;
}

Obj new_row(const void *buffered, row_layout layout, const field *k, size_t cols, bool is_mutable, bool is_locked) {
    before_allocation();
    switch (layout) {
    case BITS: return new_gf2_row(buffered, k->row_types[is_locked][is_mutable], cols);
    case BYTES: return new_8bit_row(buffered, k, k->row_types[is_locked][is_mutable], cols);
    default: return new_plain_row(buffered, k, cols, is_mutable);
    }
}
