gap> START_TEST("meataxe.tst");
gap> FqsliceTest.Reset(true);
gap> FqsliceTest.CompareMeatAxe(FqsliceTest.fields, [2 .. 20]);
gap> FqsliceTest.Reset(false);
gap> FqsliceTest.CompareMeatAxe([2, 3, 4, 25], [70 .. 140]);

# A zero vector, and a space that is no submodule, are left to GAP.
gap> example := FqsliceTest.ReducibleModule(30, 10, 3);;
gap> MTX.SpinnedBasis(0 * example.basis[1], example.module.generators, GF(3));
[  ]
gap> MTX.InducedActionSubmodule(example.module, example.basis{[1 .. 5]});
fail

# Whole algorithms give the same answers. The module is M11's on pairs of points, for each prime in the group's order.
gap> group := Action(MathieuGroup(11), Combinations([1 .. 11], 2), OnSets);;
gap> answers := function(q)
>     local module, factors;
>     module := PermutationGModule(group, GF(q));
>     factors := MTX.CollectedFactors(module);
>     return [SortedList(List(factors, factor -> [MTX.Dimension(factor[1]), factor[2]])),
>             SortedList(List(MTX.CompositionFactors(module), MTX.Dimension)),
>             MTX.IsIrreducible(module), ForAll(factors, factor -> MTX.IsAbsolutelyIrreducible(factor[1])),
>             Length(MTX.BasisSocle(module)), Length(MTX.BasisRadical(module)),
>             SortedList(List(MTX.BasesSubmodules(module), Length))];
> end;;
gap> List([2, 3, 4, 5, 11], q -> FqsliceTest.Compare(["M11", q], answers, {} -> [q]));
[ true, true, true, true, true ]
gap> answers(2)[1];
[ [ 1, 1 ], [ 10, 1 ], [ 44, 1 ] ]

# An isomorphism comes from spinning in a direct sum.
gap> module := MTX.CollectedFactors(PermutationGModule(group, GF(2)))[3][1];;
gap> change := ImmutableMatrix(2, RandomInvertibleMat(44, GF(2)));;
gap> MTX.IsomorphismIrred(module, GModuleByMats(List(module.generators, g -> g^change), GF(2))) = change;
true

#
gap> STOP_TEST("meataxe.tst");
