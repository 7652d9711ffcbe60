# The MeatAxe's functions are components of a record, and have no methods. Those that are replaced fall back on
# GAP's own.
CallFuncList(function()
    local replace, isOurs, setProof, noteOutcome, split, factorsOf;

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

    # A module without generators has a flag, which GAP's own functions pass on to its factors.
    isOurs := module -> IsRecord(module) and SMTX.IsMTXModule(module) and IsBound(module.IsOverFiniteField)
                        and module.IsOverFiniteField and not SMTX.IsZeroGens(module);

    # Leaves what GAP's test of irreducibility does, for its other functions. A word in GAP is a list of pairs, each of
    # which appends a product to the generators, and a coefficient for every matrix.
    setProof := function(module, proof)
        local family, polynomial, pairs, coefficients, term, last;
        family := ElementsFamily(FamilyObj(module.field));
        polynomial := row -> UnivariatePolynomialByCoefficients(family, row[1], 1);
        pairs := [];
        coefficients := ListWithIdenticalEntries(Length(module.generators), Zero(module.field));
        for term in proof.terms do
            if term[2] then
                Add(pairs, [last, term[1]]);
                Add(coefficients, term[3]);
                last := Length(coefficients);
            else
                last := term[1];
                coefficients[last] := coefficients[last] + term[3];
            fi;
        od;
        SMTX.SetAlgEl(module, [pairs, coefficients]);
        SMTX.SetAlgElMat(module, proof.word);
        SMTX.SetAlgElCharPol(module, polynomial(proof.charpoly));
        SMTX.SetAlgElCharPolFac(module, polynomial(proof.factor));
        SMTX.SetAlgElNullspaceVec(module, ShallowCopy(proof.vector[1]));
        SMTX.SetAlgElNullspaceDimension(module, Length(proof.factor[1]) - 1);
    end;

    # Leaves the proof or the submodule in the record, and returns whether the module is irreducible.
    noteOutcome := function(module, found)
        if IsBound(found.submodule) then
            SMTX.SetSubbasis(module, found.submodule);
        else
            setProof(module, found);
        fi;
        return not IsBound(found.submodule);
    end;

    split := function(arguments, wantsFactors)
        if not (Length(arguments) = 1 and isOurs(arguments[1])) then
            TryNextMethod();
        fi;
        return FQSLICE_split(Size(arguments[1].field), arguments[1].generators, Random(0, 2^27), wantsFactors);
    end;

    replace("IrreducibilityTest", function(arguments)
        local found;
        found := split(arguments, false);
        if IsIdenticalObj(found, TRY_NEXT_METHOD) then
            return found;
        fi;
        return noteOutcome(arguments[1], found);
    end);

    # The distinct factors, and their places in a composition series. An irreducible module is its own factor.
    factorsOf := function(arguments)
        local module, found;
        module := arguments[1];
        if isOurs(module) and SMTX.HasIsIrreducible(module) and module.IsIrreducible then
            return rec(factors := [module], series := [1]);
        fi;
        found := split(arguments, true);
        if IsIdenticalObj(found, TRY_NEXT_METHOD) then
            return found;
        elif not SMTX.HasIsIrreducible(module) then
            SMTX.SetIsIrreducible(module, noteOutcome(module, found));
        fi;
        if not IsBound(found.factors) then
            return rec(factors := [module], series := [1]);
        fi;
        Apply(found.factors, function(proof)
            local factor;
            factor := GModuleByMats(proof.generators, module.field);
            setProof(factor, proof);
            SMTX.SetIsIrreducible(factor, true);
            return factor;
        end);
        return found;
    end;

    replace("CollectedFactors", function(arguments)
        local found;
        found := factorsOf(arguments);
        if IsIdenticalObj(found, TRY_NEXT_METHOD) then
            return found;
        fi;
        return List(Collected(found.series), pair -> [found.factors[pair[1]], pair[2]]);
    end);

    # A repeated factor gets a record of its own each time, since GAP's functions write to them.
    replace("CompositionFactors", function(arguments)
        local found;
        found := factorsOf(arguments);
        if IsIdenticalObj(found, TRY_NEXT_METHOD) then
            return found;
        elif Length(found.series) = 1 then
            return found.factors;
        fi;
        return List(found.series, i -> StructuralCopy(found.factors[i]));
    end);

    # BasisModuleEndomorphisms calls this.
    replace("BasisModuleHomomorphisms", function(arguments)
        if not (Length(arguments) = 2 and arguments[1].field = arguments[2].field) then
            TryNextMethod();
        fi;
        return FQSLICE_homomorphisms(Size(arguments[1].field), arguments[1].generators, arguments[2].generators);
    end);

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
