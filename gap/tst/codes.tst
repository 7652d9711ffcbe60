gap> START_TEST("codes.tst");
gap> FqsliceTest.Reset(false);

# Against a look at every word, in each storage.
gap> lightest := {words, others} -> Minimum(List(Filtered(words, w -> not w in others), WeightVecFFE));;
gap> for q in [2, 3, 4, 5, 9, 16] do
>     for storage in FqsliceTest.Storages(q) do
>         generators := FqsliceTest.Stored(RandomMat(3, 12, GF(q)), q, storage, "mutable");
>         space := VectorSpace(GF(q), generators);
>         Assert(0, FqsliceDistance(generators) = lightest(AsList(space), [Zero(space)]));
>     od;
> od;

# The Golay codes, and a Reed-Solomon code over a field that GAP does not compress.
gap> cyclic := {polynomial, n, q} -> List([0 .. n - Length(polynomial)], shift ->
>        Concatenation(0 * [1 .. shift], polynomial, 0 * [1 .. n - Length(polynomial) - shift]) * Z(q)^0);;
gap> FqsliceDistance(cyclic([1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 1, 1], 23, 2));
7
gap> FqsliceDistance(cyclic([2, 0, 1, 2, 1, 1], 11, 3));
5
gap> FqsliceDistance(List([0 .. 3], i -> List([1 .. 10], j -> Z(1024)^(i * j))));
7

# Steane's code, and Shor's, whose checks have words of weight 2 that do not count.
gap> hamming := cyclic([1, 0, 1, 1, 1], 7, 2);;
gap> FqsliceCSSDistance(hamming, hamming);
3
gap> hx := cyclic([1, 1, 1, 1, 1, 1], 9, 2){[1, 4]};;
gap> hz := cyclic([1, 1], 9, 2){[1, 2, 4, 5, 7, 8]};;
gap> FqsliceCSSDistance(hx, hz);
3

# Codes without a word.
gap> FqsliceDistance(NullMat(2, 5, GF(7)));
infinity
gap> FqsliceCSSDistance([[1, 1]] * Z(2), [[1, 1]] * Z(2));
infinity

# The bounds are shown as they change, and the last are equal.
gap> shown := [];;
gap> SetInfoLevel(InfoFqslice, 1);
gap> SetInfoHandler(InfoFqslice, function(class, level, parts) shown := Filtered(parts, IsInt); end);
gap> FqsliceCSSDistance(hx, hz) = 3 and shown = [3, 3];
true
gap> SetInfoHandler(InfoFqslice, DefaultInfoHandler);
gap> SetInfoLevel(InfoFqslice, 0);

# Bad input.
gap> FqsliceDistance([[1, 0], [0, 1]]);
Error, a code must be given by matrices over a finite field
gap> FqsliceDistance([[Z(2)], [Z(2), Z(2)]]);
Error, a code must be given by matrices over a finite field
gap> FqsliceDistance([[Z(65537)]]);
Error, the field of a code must have at most 65536 elements
gap> FqsliceCSSDistance(hamming, hz);
Error, <hx> and <hz> must have the same characteristic and the same number of columns
gap> FqsliceCSSDistance(hz, hz);
Error, <hx> times the transpose of <hz> must be zero

#
gap> STOP_TEST("codes.tst");
