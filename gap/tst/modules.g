# Modules of many kinds, and comparing the MeatAxe's answers for them with the package on and off. A difference is
# printed, which fails the test.

# The first generators give a submodule, and the second the quotient. Random entries join them.
FqsliceTest.Extension := {sub, top, q} -> ListN(sub, top, function(a, b)
    local mat;
    mat := List(DirectSumMat(a, b), PlainListCopy);
    mat{NrRows(a) + [1 .. NrRows(b)]}{[1 .. NrRows(a)]} := RandomMat(NrRows(b), NrRows(a), GF(q));
    return mat;
end);

FqsliceTest.Generators := {count, n, q} -> List([1 .. count], i -> RandomMat(n, n, GF(q)));

# Generators over a field of degree e, as matrices over GF(q) that are e times as large.
FqsliceTest.WrittenOver := function(q, e, n)
    local basis;
    basis := Basis(AsField(GF(q), GF(q^e)));
    return List(FqsliceTest.Generators(2, n, q^e), mat -> BlownUpMat(basis, mat));
end;

# Each gives the generators of a module over GF(q).
FqsliceTest.modules := rec(
    permutation := q -> PermutationGModule(
        Random([Action(AlternatingGroup(6), Combinations([1 .. 6], 2), OnSets), MathieuGroup(12),
                Action(SymmetricGroup(5), Arrangements([1 .. 5], 2), OnTuples)]), GF(q)).generators,
    regular := function(q)
        local group;
        group := Random([SymmetricGroup(4), DihedralGroup(IsPermGroup, 20), SL(2, 3), CyclicGroup(IsPermGroup, 15),
                         AbelianGroup(IsPermGroup, [4, 4])]);
        return PermutationGModule(Action(group, AsList(group), OnRight), GF(q)).generators;
    end,
    copies := function(q)
        local one;
        one := IdentityMat(Random(5, 9), GF(q));
        return List(FqsliceTest.Generators(2, Random(1, 3), q), mat -> KroneckerProduct(one, mat));
    end,
    extension := function(q)
        local a, b;
        a := FqsliceTest.Generators(2, Random(1, 4), q);
        b := FqsliceTest.Generators(2, Random(1, 4), q);
        return FqsliceTest.Extension(FqsliceTest.Extension(a, b, q), a, q);
    end,
    overSubfield := q -> FqsliceTest.Generators(2, Random(2, 9), Characteristic(GF(q))),
    notAbsolutelyIrreducible := q -> FqsliceTest.WrittenOver(q, Random(2, Minimum(4, LogInt(65536, q))), Random(1, 4)),
    selfExtension := function(q)
        local factor;
        factor := FqsliceTest.WrittenOver(q, Random(2, Minimum(4, LogInt(65536, q))), Random(1, 3));
        return FqsliceTest.Extension(factor, factor, q);
    end,
    singular := function(q)
        local n;
        n := Random(2, 12);
        return List([1 .. 3], i -> FqsliceTest.kinds.(Random(["lowRank", "sparse", "zero"]))(n, n, q));
    end,
    oneGenerator := q -> FqsliceTest.Generators(1, Random(2, 24), q),
    line := q -> FqsliceTest.Generators(2, 1, q));

FqsliceTest.InRandomBasis := function(generators, q)
    local change;
    change := RandomInvertibleMat(NrRows(generators[1]), GF(q));
    return GModuleByMats(List(generators, mat -> change^-1 * mat * change), GF(q));
end;

FqsliceTest.AreMaps := {maps, from, to} ->
    ForAll(maps, x -> ForAll([1 .. Length(from.generators)], i -> from.generators[i] * x = x * to.generators[i]))
    and (maps = [] or RankMat(List(maps, x -> Concatenation(List(x, PlainListCopy)))) = Length(maps));

# Whether GAP's own functions, which read the proof in a factor's record, agree with what they say of a new record.
FqsliceTest.ServesGap := function(factor, module)
    local fresh, maps;
    fresh := FqsliceTest.InRandomBasis(factor.generators, Size(factor.field));
    maps := MTX.Homomorphisms(factor, module);
    return MTX.IsIrreducible(fresh) and Length(maps) = Length(MTX.Homomorphisms(fresh, module))
           and FqsliceTest.AreMaps(maps, factor, module)
           and MTX.IsAbsolutelyIrreducible(factor) = MTX.IsAbsolutelyIrreducible(fresh)
           and MTX.DegreeFieldExt(factor) = MTX.DegreeFieldExt(fresh)
           and FqsliceTest.AreMaps([MTX.IsomorphismIrred(factor, fresh)], factor, fresh);
end;

# Checks our answers with GAP's own functions, and so must run with the package off.
FqsliceTest.ModuleFaults := function(module, other, ours)
    local theirs, multiplicity, basis, checks;
    theirs := MTX.CollectedFactors(ShallowCopy(module));
    multiplicity := {factor, list} -> Number(list, next -> MTX.IsEquivalent(next, factor));
    basis := ours.submodule;
    checks := rec(
        irreducibility := ours.isIrreducible = (List(theirs, pair -> pair[2]) = [1]),
        submodule := ours.isIrreducible or (Length(basis) in [1 .. module.dimension - 1] and ForAll(
            module.generators, g -> RankMat(Concatenation(List(basis), List(basis * g))) = Length(basis))),
        records := ForAll(ours.collected, pair -> FqsliceTest.ServesGap(pair[1], module)),
        collected := Length(ours.collected) = Length(theirs) and ForAll(theirs, pair ->
            ForAny(ours.collected, our -> our[2] = pair[2] and MTX.IsEquivalent(our[1], pair[1]))),
        series := Length(ours.series) = Sum(theirs, pair -> pair[2])
                  and ForAll(theirs, pair -> multiplicity(pair[1], ours.series) = pair[2])
                  and MTX.Homomorphisms(ours.series[1], module) <> [],
        maps := FqsliceTest.AreMaps(ours.maps, module, other)
                and Length(ours.maps) = Length(MTX.BasisModuleHomomorphisms(module, other)),
        endomorphisms := FqsliceTest.AreMaps(ours.endomorphisms, module, module)
                         and Length(ours.endomorphisms) = Length(MTX.BasisModuleEndomorphisms(ShallowCopy(module))),
        socle := ours.socle = Length(MTX.BasisSocle(ShallowCopy(module))));
    return Filtered(RecNames(checks), name -> not checks.(name));
end;

# Returns whether the package did any of the work.
FqsliceTest.CompareModules := function(kind, q)
    local generators, module, other, jobs, tested, ours, faults;
    generators := FqsliceTest.modules.(kind)(q);
    module := FqsliceTest.InRandomBasis(generators, q);
    other := FqsliceTest.InRandomBasis(Random([generators, List(generators, TransposedMat),
        FqsliceTest.Extension(generators, FqsliceTest.Generators(Length(generators), 1, q), q)]), q);
    jobs := FQSLICE_finished_jobs();
    tested := ShallowCopy(module);
    ours := rec(isIrreducible := MTX.IsIrreducible(tested));
    jobs := FQSLICE_finished_jobs() - jobs;
    ours.submodule := MTX.ProperSubmoduleBasis(tested);
    ours.collected := MTX.CollectedFactors(ShallowCopy(module));
    ours.series := MTX.CompositionFactors(ShallowCopy(module));
    ours.maps := MTX.BasisModuleHomomorphisms(module, other);
    ours.endomorphisms := MTX.BasisModuleEndomorphisms(ShallowCopy(module));
    ours.socle := Length(MTX.BasisSocle(ShallowCopy(module)));
    faults := FqsliceTest.WithoutPackage(FqsliceTest.ModuleFaults, [module, other, ours]);
    if faults <> [] then
        Print([kind, q, module.dimension], ": wrong ", faults, "\n");
    fi;
    return jobs > 0;
end;
