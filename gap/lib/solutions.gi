# How GAP's own SolutionMat stores its answers. That differs between versions, so the running GAP is asked, with tiny
# systems that are stored like the real one. src/systems.c uses what it says.

# The answers so far, for each kind of system.
FQSLICE_SOLUTION_FORMS := rec();

# The matrix is over GF(q). Its storage is 0 for a compressed matrix, 1 for compressed rows and 2 for plain ones.
# `rightOrder` is the order of the field that the right side is compressed over, or 0 if it is a plain list.
#
# Returns two booleans: whether the solution is compressed over GF(q) or else plain, and whether that holds even if
# GAP's partial sums all lie in a subfield. Returns fail if GAP stores it in another way.
BindGlobal("FQSLICE_SOLUTION_FORM", function(q, storage, rightOrder)
    local kind, formIfFirstSumIs, form;
    kind := (q * 257 + rightOrder) * 3 + storage;
    if IsBound(FQSLICE_SOLUTION_FORMS.(kind)) then
        return FQSLICE_SOLUTION_FORMS.(kind);
    fi;
    FQSLICE_SOLUTION_FORMS.(kind) := fail; # so that the package leaves the tiny systems to GAP

    # The order of the field that GAP compresses the solution [1, 1] over, or 0, if it gets there by way of [x, 0].
    formIfFirstSumIs := function(x)
        local mat, right, solution;
        mat := [[1 / x, Z(q)], [1 - 1 / x, -Z(q)]];
        right := [1, 0] * One(x);
        if storage <= 1 then
            Perform(mat, function(row) ConvertToVectorRep(row, q); end);
        fi;
        if storage = 0 then
            ConvertToMatrixRep(mat, q);
        fi;
        if rightOrder > 0 then
            ConvertToVectorRep(right, rightOrder);
        fi;
        solution := SolutionMat(mat, right);
        if IsGF2VectorRep(solution) or Is8BitVectorRep(solution) then
            return ConvertToVectorRep(solution);
        elif IsPlistRep(solution) then
            return 0;
        fi;
        return fail;
    end;

    form := formIfFirstSumIs(Z(q));
    if form in [0, q] then
        FQSLICE_SOLUTION_FORMS.(kind) := [form = q, formIfFirstSumIs(Z(q)^0) = form];
    fi;
    return FQSLICE_SOLUTION_FORMS.(kind);
end);
