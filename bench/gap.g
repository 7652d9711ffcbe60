# GAP with the package on and off, in turns, on one thread. Off, GAP's method selection no longer sees our methods.
LoadPackage("fqslice", false);
ReadPackage("fqslice", "tst/support.g");
SetPrintFormattingStatus("*stdout*", false);

# Each is timed in a loop of its own, since calling a function would hide the cost of the smallest.
# The matrices a and b are alike, and v is a combination of a's rows.
expressions := ["a * b", "a^-1", "Inverse(a)", "a^5", "RankMat(a)", "DeterminantMat(a)", "NullspaceMat(a)",
                "TriangulizedNullspaceMat(a)", "SolutionMat(a, v)", "SolutionMat(a, a[1])", "TriangulizedMat(a)",
                "BaseMat(a)", "SemiEchelonMat(a)", "CharacteristicPolynomial(a)", "MinimalPolynomial(a)",
                "SemiEchelonMatTransformation(a)", "SumIntersectionMat(a, b)", "BaseFixedSpace([a])",
                "RankMatDestructive(MutableCopyMat(a))", "DeterminantMatDestructive(MutableCopyMat(a))",
                "NullspaceMatDestructive(MutableCopyMat(a))", "SemiEchelonMatDestructive(MutableCopyMat(a))",
                "MutableCopyMat(a); TriangulizeMat(x)"];

Loop := function(expression, a, b)
    local v, loop;
    v := Random(GF(Characteristic(a))^NrRows(a)) * a;
    loop := EvalString(Concatenation("function(a, b, v, count) local i, x; for i in [1 .. count] do x := ",
                                     expression, "; od; end"));
    return function(count)
        loop(a, b, v, count);
    end;
end;

Nanoseconds := function(loop, count, enabled)
    local start;
    FqsliceSetEnabled(enabled);
    start := NanosecondsSinceEpoch();
    loop(count);
    return Float(NanosecondsSinceEpoch() - start) / count;
end;

# Each round times both sides, and the one with the middle ratio counts. The best time of each side would mislead, since
# a shared machine changes speed between rounds. The rounds stop early once they have taken the budget, in seconds.
Compare := function(loop, most, budget)
    local isLong, count, side, rounds, times, spent;
    isLong := Nanoseconds(loop, 1, true) > 5.e6;
    count := 1;
    while Nanoseconds(loop, count, true) * count < 2.e5 do
        count := 2 * count;
    od;
    side := function(enabled)
        # GAP collects every few long calls, and that could always fall to the same side.
        if isLong then
            CollectGarbage(true);
        fi;
        return Nanoseconds(loop, count, enabled);
    end;
    rounds := [];
    spent := 0.;
    repeat
        times := rec(gap := side(false), ours := side(true));
        times.ratio := times.gap / times.ours;
        Add(rounds, times);
        spent := spent + count * (times.gap + times.ours) / 1.e9;
    until Length(rounds) = most or (spent > Float(budget) and Length(rounds) >= 3);
    SortBy(rounds, times -> times.ratio);
    return rounds[QuoInt(Length(rounds) + 1, 2)];
end;

TwoDecimals := function(x)
    local hundredths;
    hundredths := Int(Round(100 * x));
    return Concatenation(String(QuoInt(hundredths, 100)), ".", String(100 + hundredths mod 100){[2, 3]});
end;

Duration := function(nanoseconds)
    if nanoseconds < 1.e5 then
        return Concatenation(TwoDecimals(nanoseconds / 1.e3), " us");
    fi;
    return Concatenation(TwoDecimals(nanoseconds / 1.e6), " ms");
end;

Report := function(label, times, floor)
    Print(String(label, -82), String(Duration(times.gap), 13), String(Duration(times.ours), 13),
          String(TwoDecimals(times.gap / times.ours), 9));
    if floor <> fail then
        Print("  >= ", floor);
        if times.gap < floor * times.ours then
            Print("  SHORT");
        fi;
    fi;
    Print("\n");
end;

Label := {parts...} -> Concatenation(List(parts, String));

# RandomInvertibleMat eliminates once for each row, which would take minutes.
RandomInvertible := function(n, field)
    local mat;
    repeat
        mat := RandomMat(n, n, field);
    until RankMat(mat) = n;
    return mat;
end;

Large := function()
    local withFloors, others, q, n, storage, a, b, expression, floor;
    withFloors := ["a * b", "a^-1", "NullspaceMat(a)", "CharacteristicPolynomial(a)"];
    others := ["SemiEchelonMat(a)", "SemiEchelonMatTransformation(a)", "SumIntersectionMat(a, b)",
               "BaseFixedSpace([a])", "MutableCopyMat(a); TriangulizeMat(x)"];
    for q in [2, 3, 9, 251, 256, 65521] do
        n := 1000;
        if q > 256 then
            n := 300; # GAP would take minutes, since it cannot compress these rows
        fi;
        storage := FqsliceTest.Storages(q)[1];
        a := FqsliceTest.Stored(RandomInvertible(n, GF(q)), q, storage, "mutable");
        b := FqsliceTest.Stored(RandomMat(n, n, GF(q)), q, storage, "mutable");
        for expression in Concatenation(withFloors, others) do
            floor := fail;
            if q = 2 and expression in withFloors then
                floor := 3;
            elif q <= 251 and expression in withFloors then
                floor := 20;
            fi;
            Report(Label(expression, ", GF(", q, "), n = ", n), Compare(Loop(expression, a, b), 15, 2), floor);
        od;
    od;
end;

# Published generators, which fqs has converted into the folder FQS_BENCH_FOLDER.
Published := function(name, q)
    local read;
    read := i -> ReadAsFunction(Label(GAPInfo.SystemEnvironment.FQS_BENCH_FOLDER, "/", name, i, ".gap"))();
    return GModuleByMats(List([1, 2], read), GF(q));
end;

InRandomBasis := function(module)
    local change;
    change := ImmutableMatrix(module.field, RandomInvertible(module.dimension, module.field));
    return GModuleByMats(List(module.generators, g -> g^change), module.field);
end;

# A module remembers its answers, so each call gets a new record.
ModuleLoop := {name, module} -> function(count)
    local i;
    for i in [1 .. count] do
        MTX.(name)(ShallowCopy(module));
    od;
end;

Groups := function()
    local pair, six, cube, jobs, job;
    if not IsBound(GAPInfo.SystemEnvironment.FQS_BENCH_FOLDER) then
        Print("The groups are skipped: FQS_TEST_DATA does not name the folder of published matrices.\n");
        return;
    fi;
    pair := Published("thompson", 3).generators;
    Assert(0, Order(Product(pair)) = 19);
    Report("Order(a * b) for Thompson's group, GF(3), n = 248",
           Compare(Loop("Order(a * b)", pair[1], pair[2]), 30, 2), 5);
    six := Published("linear", 7);
    cube := TensorProductGModule(TensorProductGModule(six, six), six);
    jobs := [["CollectedFactors", TensorProductGModule(cube, six), 8], ["CollectedFactors", Published("held", 2), 20],
             ["BasisModuleEndomorphisms", cube, 20]];
    for job in jobs do
        Report(Label("MTX.", job[1], ", GF(", Size(job[2].field), "), n = ", job[2].dimension),
               Compare(ModuleLoop(job[1], InRandomBasis(job[2])), 5, 60), job[3]);
    od;
end;

# For each function of the MeatAxe, the small module on which the package does worst.
SmallModules := function()
    local name, worst, q, n, generators, times;
    for name in ["IsIrreducible", "CompositionFactors", "CollectedFactors", "BasisModuleEndomorphisms"] do
        worst := rec(ratio := 1.e18);
        for q in [2, 3, 4, 9, 243, 251, 256, 257, 65521] do # GAP 4.12 fails on some modules over larger extensions
            for n in [1, 2, 3, 4, 5, 6, 8, 12, 20] do
                for generators in [List([1, 2], i -> RandomMat(n, n, GF(q))), [RandomMat(n, n, GF(q))],
                                   List([1, 2], i -> PermutationMat(Random(SymmetricGroup(n)), n, GF(q))),
                                   [IdentityMat(n, GF(q))]] do
                    times := Compare(ModuleLoop(name, GModuleByMats(generators, GF(q))), 3, 0.01);
                    if times.ratio < Minimum(worst.ratio, 1.5) then
                        times := Compare(ModuleLoop(name, GModuleByMats(generators, GF(q))), 41, 1);
                    fi;
                    if times.ratio < worst.ratio then
                        worst := times;
                        worst.label := Label("MTX.", name, ", GF(", q, "), n = ", n);
                    fi;
                od;
            od;
        od;
        Report(worst.label, worst, 0.8);
    od;
end;

# For each expression, the case in which the package does worst. The sizes stop growing once GAP takes long.
WorstCases := function(newMatrix, sizes)
    local worst, q, storage, wanted, n, a, b, i, loop, times;
    worst := List(expressions, expression -> rec(ratio := 1.e18));
    for q in [2, 3, 4, 9, 243, 251, 256, 257, 3^10, 65521] do
        for storage in FqsliceTest.Storages(q) do
            wanted := [1 .. Length(expressions)];
            for n in sizes do
                a := FqsliceTest.Stored(newMatrix(n, GF(q)), q, storage, "mutable");
                b := FqsliceTest.Stored(newMatrix(n, GF(q)), q, storage, "mutable");
                for i in ShallowCopy(wanted) do
                    loop := Loop(expressions[i], a, b);
                    times := Compare(loop, 3, 0.01);
                    if times.ratio < Minimum(worst[i].ratio, 1.) then
                        times := Compare(loop, 41, 5); # or noise would decide which case is the worst
                    fi;
                    if times.ratio < worst[i].ratio then
                        worst[i] := times;
                        worst[i].label := Label(expressions[i], ", GF(", q, "), ", storage, ", n = ", n);
                    fi;
                    if times.gap > 1.e7 then
                        RemoveSet(wanted, i);
                    fi;
                od;
            od;
        od;
    od;
    for times in worst do
        Report(times.label, times, 0.8);
    od;
end;

groups := rec(
    large := Large,
    groups := Groups,
    modules := SmallModules,
    small := function()
        Print("The worst cases among dense matrices from n = 4 to 64:\n");
        WorstCases(RandomInvertible, [4, 5, 6, 8, 12, 16, 24, 32, 48, 56, 64]);
    end,
    sparse := function()
        Print("The worst cases among permutation matrices from n = 4 to 1000:\n");
        WorstCases({n, field} -> PermutationMat(Random(SymmetricGroup(n)), n, field),
                   [4, 8, 16, 32, 64, 128, 256, 1000]);
    end);

chosen := SplitString(GAPInfo.SystemEnvironment.FQS_BENCH_GROUPS, "", " ");
if chosen = [] then
    chosen := ["large", "groups", "modules", "small", "sparse"];
elif not IsSubset(RecNames(groups), chosen) then
    Print("The groups are large, groups, modules, small and sparse.\n");
    QUIT_GAP(2);
fi;
Print(String(Label("GAP ", GAPInfo.Version), -82), String("GAP", 13), String("fqslice", 13), String("ratio", 9), "\n");
for name in chosen do
    groups.(name)();
od;
QUIT_GAP(0);
