# What the tests share: matrices of each kind, and comparing a call with the package on and off. A difference is
# printed, which fails the test.
FqsliceTest := rec();

FqsliceTest.smallFields := Filtered([2 .. 256], IsPrimePowerInt);
FqsliceTest.largeFields := [257, 2^9, 3^6, 17^3, 3^10, 251^2, 65521, 2^16];
FqsliceTest.fields := Concatenation(FqsliceTest.smallFields, FqsliceTest.largeFields);

# How an object and all its parts are stored.
FqsliceTest.Describe := function(x)
    local describe;
    describe := FqsliceTest.Describe;
    if IsGF2VectorRep(x) or Is8BitVectorRep(x) then
        return ["compressed row", ConvertToVectorRep(x), IsMutable(x), IsLockedRepresentationVector(x)];
    elif IsGF2MatrixRep(x) or Is8BitMatrixRep(x) then
        return ["compressed matrix", IsMutable(x), List([1 .. Length(x)], i -> describe(x[i]))];
    elif IsList(x) then
        return ["list", IsPlistRep(x), IsMutable(x), List(Filtered(x, IsCopyable), describe)];
    elif IsRecord(x) then
        return ["record", IsMutable(x), List(Set(RecNames(x)), name -> [name, describe(x.(name))])];
    elif IsUnivariatePolynomial(x) then
        return ["polynomial", describe(CoefficientsOfLaurentPolynomial(x)[1])];
    fi;
    return [];
end;

FqsliceTest.Storages := function(q)
    if q > 256 then
        return ["plain rows"];
    fi;
    return ["compressed matrix", "compressed rows", "plain rows"];
end;

FqsliceTest.mutabilities := ["mutable", "immutable rows", "immutable", "immutable first row", "immutable last row"];

# A new matrix with these entries.
FqsliceTest.Stored := function(entries, q, storage, mutability)
    local mat, row;
    mat := List(entries, row -> List([1 .. Length(row)], j -> row[j]));
    if storage <> "plain rows" then
        for row in mat do
            ConvertToVectorRep(row, q);
        od;
    fi;
    if storage = "compressed matrix" then
        ConvertToMatrixRep(mat, q);
    fi;
    if mutability = "immutable" then
        MakeImmutable(mat);
    elif mutability = "immutable rows" then
        Perform(mat, MakeImmutable);
    elif mutability = "immutable first row" then
        MakeImmutable(mat[1]);
    elif mutability = "immutable last row" then
        MakeImmutable(mat[Length(mat)]);
    fi;
    return mat;
end;

# Entries of several kinds. Some lie in a subfield, and GAP stores some in a larger field than they need.
FqsliceTest.kinds := rec(
    dense := {rows, cols, q} -> RandomMat(rows, cols, GF(q)),
    lowRank := function(rows, cols, q)
        local rank;
        rank := Random(1, Minimum(rows, cols));
        return RandomMat(rows, rank, GF(q)) * RandomMat(rank, cols, GF(q));
    end,
    sparse := {rows, cols, q} ->
        List([1 .. rows], i -> List([1 .. cols], j -> QuoInt(2, Random(2, 2 + cols)) * Random(GF(q)))),
    permutation := {rows, cols, q} -> IdentityMat(Maximum(rows, cols), GF(q))
                                          {Shuffle([1 .. Maximum(rows, cols)]){[1 .. rows]}}{[1 .. cols]},
    subfield := {rows, cols, q} -> RandomMat(rows, cols, Random(Subfields(GF(q)))) * Z(q)^(q - 1),
    zero := {rows, cols, q} -> NullMat(rows, cols, GF(q)));

FqsliceTest.Entries := function(rows, cols, q)
    local kind;
    kind := Random(["dense", "dense", "dense", "lowRank", "lowRank", "sparse", "permutation", "subfield", "zero"]);
    return FqsliceTest.kinds.(kind)(rows, cols, q);
end;

FqsliceTest.WithoutPackage := function(call, arguments)
    local jobs, result;
    FqsliceSetEnabled(false);
    jobs := FQSLICE_finished_jobs();
    result := CallFuncList(call, arguments);
    FqsliceSetEnabled(true);
    Assert(0, FQSLICE_finished_jobs() = jobs);
    return result;
end;

# Calls a function with the package off and on, each time with new arguments. The results must be equal and stored
# alike, and so must the arguments afterwards. Returns whether the package did any of the work.
FqsliceTest.Compare := function(label, call, newArguments)
    local theirArguments, ourArguments, theirs, ours, jobs;
    theirArguments := newArguments();
    theirs := FqsliceTest.WithoutPackage(call, theirArguments);
    ourArguments := newArguments();
    jobs := FQSLICE_finished_jobs();
    ours := CallFuncList(call, ourArguments);
    if ours <> theirs or ourArguments <> theirArguments then
        Print(label, ": the values differ\n");
    elif FqsliceTest.Describe(ours) <> FqsliceTest.Describe(theirs) then
        Print(label, ": the results are stored differently\n");
    elif FqsliceTest.Describe(ourArguments) <> FqsliceTest.Describe(theirArguments) then
        Print(label, ": the arguments are stored differently\n");
    fi;
    return FQSLICE_finished_jobs() > jobs;
end;

# An operation that may overwrite its matrix, on a mutable copy that is stored in the same way.
FqsliceTest.OnCopy := operation -> function(mat)
    local copy;
    copy := List(mat, ShallowCopy);
    if not IsPlistRep(mat) then
        ConvertToMatrixRep(copy, ConvertToVectorRep(mat[1]));
    fi;
    return operation(copy);
end;

# Each operation as a function of matrices, with the sizes of their rows and columns as places in a list of three.
FqsliceTest.operations := rec(
    product := [\*, [1, 2], [2, 3]],
    # From the exponent 2^(3n/4) on, GAP 4.12's own method crashes on some nilpotent matrices.
    square := [a -> a^Minimum(2, 2^QuoInt(3 * NrRows(a), 4) - 1), [1, 1]],
    power := [a -> a^QuoInt(2^Minimum(10, QuoInt(3 * NrRows(a), 4)), 3), [1, 1]],
    inverseMutable := [InverseMutable, [1, 1]],
    inverseImmutable := [InverseImmutable, [1, 1]],
    inverseSameMutability := [function(a)
        if IsZero(DeterminantMatDestructive(List(a, ShallowCopy))) then
            return InverseMutable(a); # GAP's own method may end in an error
        fi;
        return InverseSameMutability(a);
    end, [1, 1]],
    rank := [RankMat, [1, 2]],
    determinant := [DeterminantMat, [1, 1]],
    nullspace := [NullspaceMat, [1, 2]],
    triangulizedNullspace := [TriangulizedNullspaceMat, [1, 2]],
    triangulized := [TriangulizedMat, [1, 2]],
    base := [BaseMat, [1, 2]],
    semiEchelon := [SemiEchelonMat, [1, 2]],
    rankDestructive := [FqsliceTest.OnCopy(RankMatDestructive), [1, 2]],
    determinantDestructive := [FqsliceTest.OnCopy(DeterminantMatDestructive), [1, 1]],
    nullspaceDestructive := [FqsliceTest.OnCopy(NullspaceMatDestructive), [1, 2]],
    triangulizedNullspaceDestructive := [FqsliceTest.OnCopy(TriangulizedNullspaceMatDestructive), [1, 2]],
    baseDestructive := [FqsliceTest.OnCopy(BaseMatDestructive), [1, 2]],
    semiEchelonDestructive := [FqsliceTest.OnCopy(SemiEchelonMatDestructive), [1, 2]],
    transformationDestructive := [FqsliceTest.OnCopy(SemiEchelonMatTransformationDestructive), [1, 2]],
    solutionDestructive := [{a, x} -> FqsliceTest.OnCopy(b -> SolutionMatDestructive(b, ShallowCopy(x[1] * a)))(a),
                            [1, 2], [3, 1]],
    transformation := [SemiEchelonMatTransformation, [1, 2]],
    sumIntersection := [SumIntersectionMat, [1, 2], [3, 2]],
    fixedSpace := [a -> BaseFixedSpace([a]), [1, 1]],
    triangulize := [function(a)
        if not IsMutable(a) then
            a := ShallowCopy(a);
        fi;
        if IsPlistRep(a) and IsMutable(Last(a)) then
            a[1] := ShallowCopy(a[1]); # GAP's own method would overwrite an immutable first row
        fi;
        TriangulizeMat(a);
        return a;
    end, [1, 2]],
    anySystem := [{a, b} -> SolutionMat(a, b[1]), [1, 2], [3, 2]],
    solvableSystem := [{a, x} -> SolutionMat(a, x[1] * a), [1, 2], [3, 1]],
    primeFieldSolution := [{a, x} -> SolutionMat(a, List(x[1], c -> Trace(DefaultField(c), c)) * a), [1, 2], [3, 1]],
    characteristicPolynomial := [function(a)
        local polynomial, coefficients;
        polynomial := CharacteristicPolynomial(a);
        coefficients := PlainListCopy(CoefficientsOfUnivariatePolynomial(polynomial));
        # If these lie in a subfield, then the field that GAP compresses them over may depend on its steps.
        if IsPlistRep(a) and Characteristic(a) = 2 and DefaultField(coefficients) <> DefaultFieldOfMatrix(a) then
            return coefficients;
        fi;
        return polynomial;
    end, [1, 1]],
    minimalPolynomial := [MinimalPolynomial, [1, 1]]);

# The package has methods for these only on compressed matrices.
FqsliceTest.CompareValues := function(q, n)
    local entries, coefficients, mutability, polynomial, one;
    entries := FqsliceTest.Entries(n, n, q);
    coefficients := Concatenation(RandomMat(1, Random(2, n), Random(Subfields(GF(q))))[1], [Z(q)^0]);
    polynomial := UnivariatePolynomial(GF(q), coefficients);
    mutability := List([1, 2], i -> Random(FqsliceTest.mutabilities));
    one := Random([0, 0, 0, 1]) * entries + IdentityMat(n, GF(q));
    return FqsliceTest.Compare(["value", q, n, mutability],
                               {a, b} -> [Value(polynomial, a), Value(polynomial, a, b), IsOne(a), IsOne(b)],
                               {} -> ListN([entries, one], mutability,
                                           {mat, how} -> FqsliceTest.Stored(mat, q, "compressed matrix", how)));
end;

# Compares one operation on random matrices, whose sizes come from a list. With "mixed" their storage is random too.
FqsliceTest.CompareOnRandom := function(name, q, storage, sizes)
    local operation, sides, recipes;
    operation := FqsliceTest.operations.(name);
    sides := List([1 .. 3], i -> Random(sizes));
    recipes := List(operation{[2 .. Length(operation)]}, function(shape)
        local recipe;
        recipe := [FqsliceTest.Entries(sides[shape[1]], sides[shape[2]], q), q, storage,
                   Random(FqsliceTest.mutabilities)];
        if storage = "mixed" then
            recipe[3] := Random(FqsliceTest.Storages(q));
        fi;
        return recipe;
    end);
    return FqsliceTest.Compare([name, q, sides, List(recipes, recipe -> recipe{[3, 4]})], operation[1],
                               {} -> List(recipes, recipe -> CallFuncList(FqsliceTest.Stored, recipe)));
end;

# A matrix and a right side that are each stored in any way, the second perhaps over a subfield. So may the solution be.
FqsliceTest.CompareSolutions := function(q, n)
    local entries, subfield, right, storages;
    entries := FqsliceTest.Entries(n, n, q);
    subfield := Random([GF(q), Random(Subfields(GF(q)))]);
    right := Random([RandomMat(1, n, subfield), RandomMat(1, n, subfield) * entries]);
    if not IsSubset(subfield, right[1]) then
        subfield := GF(q);
    fi;
    storages := List([q, Size(subfield)], order -> Random(FqsliceTest.Storages(order)));
    return FqsliceTest.Compare(["solution", q, n, Size(subfield), storages], SolutionMat,
                               {} -> [FqsliceTest.Stored(entries, q, storages[1], "mutable"),
                                      FqsliceTest.Stored(right, Size(subfield), storages[2], "mutable")[1]]);
end;

# Both polynomials of a matrix over GF(q), with another field named for them.
FqsliceTest.ComparePolynomialsOver := function(field, q, storage)
    local entries, mutability;
    entries := FqsliceTest.Entries(6, 6, Minimum(q, Size(field)));
    mutability := Random(FqsliceTest.mutabilities);
    return FqsliceTest.Compare(["polynomials", field, q, storage, mutability],
                               {a, b} -> [CharacteristicPolynomial(field, field, a, 1), MinimalPolynomial(field, b, 2)],
                               {} -> List([1, 2], i -> FqsliceTest.Stored(entries, q, storage, mutability)));
end;

# Repeats a comparison until the package has done the work of enough calls.
FqsliceTest.Repeat := function(label, enough, compare)
    local tries, taken;
    taken := 0;
    for tries in [1 .. 40 * enough] do
        if compare() then
            taken := taken + 1;
        fi;
        if taken = enough then
            return;
        fi;
    od;
    Print(label, ": the package did too little of the work\n");
end;

# Compares every operation over these fields, in each storage.
FqsliceTest.CompareAll := function(fields, sizes, enough)
    local q, name, storage;
    for q in fields do
        for name in Set(RecNames(FqsliceTest.operations)) do
            for storage in FqsliceTest.Storages(q) do
                FqsliceTest.Repeat([name, q, storage], enough,
                                   {} -> FqsliceTest.CompareOnRandom(name, q, storage, sizes));
            od;
            FqsliceTest.CompareOnRandom(name, q, "mixed", sizes);
        od;
        if q <= 256 then
            FqsliceTest.Repeat(["value", q], enough, {} -> FqsliceTest.CompareValues(q, Maximum(3, Random(sizes))));
        fi;
    od;
end;

# A module with a submodule of this dimension, in a random basis, and a basis of that submodule.
FqsliceTest.ReducibleModule := function(n, dimension, q)
    local change, generators, i, mat;
    change := RandomInvertibleMat(n, GF(q));
    generators := [];
    for i in [1 .. Random(1, 3)] do
        mat := List(RandomMat(n, n, GF(q)), PlainListCopy);
        mat{[1 .. dimension]}{[dimension + 1 .. n]} := NullMat(dimension, n - dimension, GF(q));
        Add(generators, ImmutableMatrix(q, mat)^ImmutableMatrix(q, change));
    od;
    return rec(module := GModuleByMats(generators, GF(q)), basis := change{[1 .. dimension]});
end;

# Spinning may give another basis of the same space. The actions for a given basis must be GAP's exactly.
FqsliceTest.CompareSubmodules := function(fields, sizes)
    local q, n, example, generators, vectors, basis, wanted, compare;
    compare := function(label, call)
        if not FqsliceTest.Compare([label, q, n], call, {} -> []) then
            Print([label, q, n], ": the package did none of the work\n");
        fi;
    end;
    for q in fields do
        n := Random(sizes);
        example := FqsliceTest.ReducibleModule(n, Random(1, n - 1), q);
        generators := example.module.generators;
        for vectors in [example.basis[1], PlainListCopy(example.basis[1]), example.basis, One(generators[1])[n]] do
            compare("spin", function()
                local spun;
                # GAP 4.12 overwrites a matrix of vectors.
                spun := [MTX.SpinnedBasis(StructuralCopy(vectors), generators, GF(q)),
                         MTX.SpinnedBasis(StructuralCopy(vectors), generators, GF(q), 1)];
                return List(spun, basis -> [FqsliceTest.Describe(basis){[1, 2]}, IsMutable(basis),
                                            IsDuplicateFree(List(basis, PositionNonZero)),
                                            List(TriangulizedMat(basis), PlainListCopy)]);
            end);
        od;
        for basis in [TriangulizedMat(example.basis), SemiEchelonMat(example.basis).vectors] do
            for wanted in [1 .. 3] do
                compare("actions", {} -> SMTX.SubQuotActions(generators, basis, n, Length(basis), GF(q), wanted));
            od;
        od;
        compare("induced actions", {} -> MTX.InducedAction(example.module, basis, 3));
    od;
end;

# From version 4.16 on, GAP's SolutionMat starts from a zero vector that is stored like the right side. This method does
# so on any version, while the switch is on. It ranks between GAP's own and the package's.
FqsliceTest.imitates416 := IsBound(GAPInfo.SystemEnvironment.FQS_TEST_IMITATE_GAP_416);
InstallOtherMethod(SolutionMat, "as in GAP 4.16", IsCollsElms, [IsMatrix, IsRowVector], 10, function(mat, vec)
    local form, rest, solution, column, row;
    if not FqsliceTest.imitates416 then
        TryNextMethod();
    fi;
    form := SemiEchelonMatTransformationDestructive(MutableCopyMatrix(mat));
    rest := ShallowCopy(vec);
    solution := ZeroVector(NrRows(mat), vec);
    for column in PositionsProperty(form.heads, IsPosInt) do
        row := form.heads[column];
        if not IsZero(rest[column]) then
            AddRowVector(solution, form.coeffs[row], rest[column]);
            AddRowVector(rest, form.vectors[row], -rest[column]);
        fi;
    od;
    if IsZero(rest) then
        return solution;
    fi;
    return fail;
end);

FqsliceTest.PublicNames :=
    {} -> Filtered(NamesGVars(), name -> PositionSublist(name, "Fqslice") <> fail and name <> "FqsliceTest");

# Each test file starts and ends with this. Most take matrices however small or sparse they are, to stay quick.
FqsliceTest.Reset := function(ignoreCosts)
    FQSLICE_IGNORE_COSTS := ignoreCosts;
    FQSLICE_BEFORE_ALLOCATION := fail;
    FQSLICE_SOLUTION_FORMS := rec();
    FqsliceSetEnabled(true);
    FqsliceSetThreads(1);
    Reset(GlobalMersenneTwister, 1);
end;
