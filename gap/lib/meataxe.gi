# The MeatAxe's functions are components of a record, and have no methods. Two are replaced, and fall back on GAP's own.
CallFuncList(function()
    local replace;

    replace := function(name, ours)
        local gaps;
        gaps := SMTX.(name);
        SMTX.(name) := function(arguments...)
            local result;
            if FQSLICE_ENABLED then
                result := ours(arguments);
                if not IsIdenticalObj(result, TRY_NEXT_METHOD) then
                    return result;
                fi;
            fi;
            return CallFuncList(gaps, arguments);
        end;
    end;

    # The arguments are a vector or several, the matrices, the field, and perhaps how many of the matrices to use.
    replace("SpinnedBasis", function(arguments)
        local vectors, generators;
        if not (Length(arguments) in [3, 4] and IsField(arguments[3])) then
            TryNextMethod();
        fi;
        vectors := arguments[1];
        generators := arguments[2];
        if not IsMatrix(vectors) then
            vectors := [vectors];
        fi;
        if Length(arguments) = 4 and arguments[4] in [1 .. Length(generators)] then
            generators := generators{[1 .. arguments[4]]};
        fi;
        return FQSLICE_spin(Size(arguments[3]), vectors, generators);
    end);

    # The arguments are the matrices, a basis, two dimensions, the field, and which actions are wanted.
    # GAP 4.15 also takes a module, a basis, and which actions are wanted.
    replace("SubQuotActions", function(arguments)
        if Length(arguments) = 6 and IsField(arguments[5]) then
            return FQSLICE_actions(Size(arguments[5]), arguments[2], arguments[1], arguments[6]);
        elif Length(arguments) = 3 and IsField(arguments[1].field) then
            return FQSLICE_actions(Size(arguments[1].field), arguments[2], arguments[1].generators, arguments[3]);
        fi;
        TryNextMethod();
    end);
end, []);
