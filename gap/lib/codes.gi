# The distance of the code that one matrix generates, or of the CSS code with two matrices of checks.
BindGlobal("FQSLICE_Distance", function(matrices)
    local field, weight, shown, report, distance;
    if not ForAll(matrices, mat -> IsMatrix(mat) and IsFFECollColl(mat) and IsRectangularTable(mat)) then
        ErrorNoReturn("a code must be given by matrices over a finite field");
    elif Length(Set(matrices, mat -> [NrCols(mat), Characteristic(mat)])) > 1 then
        ErrorNoReturn("<hx> and <hz> must have the same characteristic and the same number of columns");
    fi;
    field := GF(Characteristic(matrices[1]), Lcm(List(matrices, mat -> DegreeFFE(mat))));
    if Size(field) > 65536 then
        ErrorNoReturn("the field of a code must have at most 65536 elements");
    fi;
    matrices := List(matrices, mat -> ImmutableMatrix(field, List(mat, ShallowCopy)));

    weight := function(found)
        if found = fail then
            return infinity;
        fi;
        return found;
    end;
    shown := [];
    report := function(lower, upper)
        if [lower, upper] <> shown then
            shown := [lower, upper];
            Info(InfoFqslice, 1, "the distance is from ", weight(lower), " to ", weight(upper));
        fi;
    end;

    distance := FQSLICE_distance(Size(field), matrices[1], GetWithDefault(matrices, 2, fail), report);
    if IsIdenticalObj(distance, TRY_NEXT_METHOD) then
        ErrorNoReturn("the entries of a code's matrices must be GAP's internal finite field elements");
    elif distance = false then
        ErrorNoReturn("<hx> times the transpose of <hz> must be zero");
    fi;
    return weight(distance);
end);

InstallGlobalFunction(FqsliceDistance, generators -> FQSLICE_Distance([generators]));

InstallGlobalFunction(FqsliceCSSDistance, {hx, hz} -> FQSLICE_Distance([hx, hz]));
