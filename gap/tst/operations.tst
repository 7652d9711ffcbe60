# Every operation, with the package on and off.
gap> START_TEST("operations.tst");
gap> FqsliceTest.Reset(true);
gap> FqsliceTest.CompareAll(FqsliceTest.fields, [1 .. 14], 4);

# Rows of more than one word, and matrices of more than one band.
gap> FqsliceTest.CompareAll([2, 3, 4, 9, 251], [63, 64, 65, 130], 1);
gap> bands := function(q)
>     local factors;
>     factors := [RandomMat(600, 9, GF(q)), RandomMat(9, 700, GF(q))];
>     return FqsliceTest.Compare(["bands", q], {a, b} -> [a * b, RankMat(a * b)], {} -> factors);
> end;;
gap> List([2, 5, 27, 256, 257], bands);
[ true, true, true, true, true ]

# The library's generator must be GAP's in every field that is not prime.
gap> ForAll(Filtered([4 .. 65536], q -> IsPrimePowerInt(q) and not IsPrimeInt(q)), function(q)
>     local entries;
>     entries := List([1 .. 4], i -> List([1 .. 4], j -> Z(q)^Random(0, q)));
>     return FqsliceTest.Compare(["generator", q], a -> a * a, {} -> [entries]);
> end);
true

# Long and negative exponents, and conjugates.
gap> a := ImmutableMatrix(5, RandomInvertibleMat(100, GF(5)));;
gap> b := ImmutableMatrix(5, RandomInvertibleMat(100, GF(5)));;
gap> List([2^60, 2^64, 3^45, -7, -1, 2^90, b], e -> FqsliceTest.Compare("powers", {} -> a^e, {} -> []));
[ true, true, true, true, true, true, true ]

# Plain entries from different fields.
gap> a := List(RandomMat(6, 6, GF(4)), PlainListCopy);;
gap> b := List(RandomMat(6, 6, GF(8)), PlainListCopy);;
gap> FqsliceTest.Compare("two fields", {} -> [a * b, RankMat(a + b), NullspaceMat(Concatenation(a, b))], {} -> []);
true

# Polynomials over a larger or a smaller field than the matrix is stored over.
gap> overOtherField := {q, order, storage} ->
>     Set([1 .. 20], i -> FqsliceTest.ComparePolynomialsOver(GF(order), q, storage));;
gap> ListN([4, 2, 3, 9, 2], [16, 4, 9, 81, 512], {q, order} -> overOtherField(q, order, "compressed matrix"));
[ [ true ], [ true ], [ true ], [ true ], [ true ] ]
gap> List(["compressed rows", "plain rows"], storage -> overOtherField(9, 81, storage));
[ [ true ], [ true ] ]

# For these fields the package may leave the work to GAP, so the test is only that no difference is printed.
gap> ListN([4, 4, 16, 9], [1024, 2, 4, 3], {q, order} -> overOtherField(q, order, "compressed matrix"));;

#
gap> FqsliceTest.Reset(false);
gap> STOP_TEST("operations.tst");
