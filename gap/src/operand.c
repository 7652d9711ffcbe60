#include "operand.h"

// The order of the field that a row is compressed over, or 0.
static UInt compressed_over(Obj row) {
    if (IS_GF2VEC_REP(row))
        return 2;
    return IS_VEC8BIT_REP(row) ? FIELD_VEC8BIT(row) : 0;
}

// Both kinds of compressed row keep their length in one place.
static size_t length_of(Obj row, UInt stored_order) {
    if (stored_order)
        return LEN_VEC8BIT(row);
    return IS_PLIST(row) ? (size_t)LEN_PLIST(row) : 0;
}

// Both kinds of compressed matrix are laid out as the one over GF(2) is. A matrix may have been changed in the break
// loop since it was outlined, so its length is read afresh.
static Obj any_row_of(Obj matrix, size_t i) {
    if (i >= count_rows(matrix))
        return NULL;
    return IS_PLIST(matrix) ? ELM_PLIST(matrix, (Int)i + 1) : ELM_GF2MAT(matrix, i + 1);
}

bool outline(operand *a, Obj matrix) {
    const bool is_list = IS_PLIST(matrix);
    const bool has_byte_rows = !is_list && DoFilter(from_gap.is_8bit_matrix, matrix) == True;
    if (!is_list && !has_byte_rows && DoFilter(from_gap.is_gf2_matrix, matrix) != True)
        return false;
    const Obj first = any_row_of(matrix, 0);
    if (!first)
        return false;
    const UInt order = has_byte_rows ? FIELD_VEC8BIT(first) : compressed_over(first);
    const storage list_storage = order ? COMPRESSED_ROWS : PLAIN_ROWS;
    *a = (operand){.matrix = matrix,
                   .storage = is_list ? list_storage : COMPRESSED_MATRIX,
                   .rows = count_rows(matrix),
                   .cols = length_of(first, order),
                   .stored_order = order,
                   .row_type = order ? TYPE_DATOBJ(first) : NULL,
                   .byte_info = order > 2 ? GetFieldInfo8Bit(order) : NULL,
                   .is_mutable = IS_MUTABLE_OBJ(matrix),
                   .has_mutable_rows = IS_MUTABLE_OBJ(first)};
    return a->cols > 0;
}

Obj row_of(const operand *a, size_t i) {
    const Obj row = any_row_of(a->matrix, i);
    if (!row)
        return NULL;
    // Rows nearly always share a type, and comparing two is much quicker than asking a filter.
    const bool has_same_type = TNUM_OBJ(row) == T_DATOBJ && TYPE_DATOBJ(row) == a->row_type;
    if (a->stored_order && !has_same_type && compressed_over(row) != a->stored_order)
        return NULL;
    if (a->stored_order > 2 && FIELD_VEC8BIT(row) != a->stored_order)
        return NULL;
    return length_of(row, a->stored_order) == a->cols ? row : NULL;
}

UInt common_field(UInt order, UInt other) {
    if (order == 0 || other == 0)
        return 0;
    for (UInt power = order; power <= LARGEST_FIELD; power *= order) {
        UInt other_power = other;
        while (other_power < power)
            other_power *= other;
        if (other_power == power)
            return power;
    }
    return 0;
}

UInt field_of_element(Obj element) {
    UInt order = 1;
    for (UInt degree = DegreeFFE(element); degree > 0; degree--)
        order *= CHAR_FF(FLD_FFE(element));
    return order;
}

// Entries that are stored in the prime field, or in the field that has been found so far, need no closer look.
static UInt field_of_entries(const operand *a, bool as_stored) {
    UInt order = 0;
    for (size_t i = 0; i < a->rows; i++) {
        const Obj row = row_of(a, i);
        for (size_t j = 0; j < a->cols; j++) {
            const Obj entry = row ? entry_of(a, row, j) : NULL;
            if (!IS_FFE(entry))
                return 0;
            const FF id = FLD_FFE(entry);
            if (order != 0 && (DEGR_FF(id) == 1 || SIZE_FF(id) == order))
                continue;
            order = common_field(order ? order : CHAR_FF(id), as_stored ? SIZE_FF(id) : field_of_element(entry));
            if (order == 0 || order == a->stored_order)
                return order;
        }
    }
    return order;
}

UInt smallest_field(const operand *a) {
    return field_of_entries(a, false);
}

UInt stored_field(const operand *a) {
    return a->stored_order ? a->stored_order : field_of_entries(a, true);
}
