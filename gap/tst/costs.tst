# Which matrices the package takes, and which it leaves to GAP.
gap> START_TEST("costs.tst");
gap> FqsliceTest.Reset(false);
gap> takes := {call, arguments...} -> FqsliceTest.Compare(call, call, {} -> arguments);;

# Dense matrices of middle size.
gap> FqsliceTest.CompareAll([2], [256], 1);
gap> FqsliceTest.CompareAll([3, 256], [128], 1);
gap> FqsliceTest.CompareAll([257], [40], 1);

# Small, thin, sparse or reduced matrices.
gap> dense := ImmutableMatrix(7, RandomInvertibleMat(60, GF(7)));;
gap> small := ImmutableMatrix(7, RandomInvertibleMat(4, GF(7)));;
gap> sparse := ImmutableMatrix(7, PermutationMat((1, 60, 2), 60, GF(7)));;
gap> [takes(\*, dense, dense), takes(\*, dense, sparse), takes(Inverse, dense), takes(TriangulizedMat, dense)];
[ true, true, true, true ]
gap> [takes(\*, small, small), takes(\*, sparse, dense), takes(\*, dense{[1, 2]}, dense), takes(Inverse, sparse)];
[ false, false, false, false ]
gap> takes(TriangulizedMat, TriangulizedMat(dense{[1 .. 40]}));
false

# Under a permutation, only a dense vector is worth spinning.
gap> List([dense[1], sparse[1] - sparse[2]], v -> takes(v -> Length(MTX.SpinnedBasis(v, [sparse], GF(7))), v));
[ true, false ]

# Over GF(4), GAP's answer may stay over GF(2), as for the second right side. Unless the first entries rule that out, a
# small system is not worth the risk of solving it twice.
gap> system := ImmutableMatrix(4, IdentityMat(20, GF(4)) + Z(4));;
gap> rights := List([Z(4) * system[1], system[1], system[1] + Z(4) * system[2] - Z(4) * system[3]], PlainListCopy);;
gap> mayStay := IsGF2VectorRep(SolutionMat(system, rights[2]));;
gap> Perform(rights, function(v) takes(SolutionMat, system, v); end);
gap> List(rights, v -> FQSLICE_solution(system, v) <> TRY_NEXT_METHOD) = [true, not mayStay, not mayStay];
true

# Mixed fields, mixed rows, and shapes that do not match.
gap> takes(\*, dense, ImmutableMatrix(49, RandomMat(60, 60, GF(49))));
false
gap> mixed := List(dense, ShallowCopy);;
gap> mixed[60] := PlainListCopy(mixed[60]);;
gap> [takes(\*, mixed, dense), takes(\*, dense, mixed), takes(RankMat, mixed)];
[ false, false, false ]
gap> mixed[60] := dense[60]{[1 .. 59]};;
gap> [takes(\*, mixed, dense), takes(\*, dense, dense{[1 .. 50]})];
[ false, false ]

# Fields and rings that the library does not have.
gap> List([GF(65537), GF(2^17)], field -> takes(a -> [a * a, RankMat(a)], RandomMat(8, 8, field)));
[ false, false ]
gap> takes(\*, RandomMat(8, 8, GF(2^9)), RandomMat(8, 8, GF(2^10)));
false

#
gap> STOP_TEST("costs.tst");
