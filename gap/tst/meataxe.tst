gap> START_TEST("meataxe.tst");
gap> FqsliceTest.Reset(true);
gap> FqsliceTest.CompareSubmodules(FqsliceTest.fields, [2 .. 20]);
gap> FqsliceTest.Reset(false);
gap> FqsliceTest.CompareSubmodules([2, 3, 4, 25], [70 .. 140]);

# Whole algorithms beside GAP's own, on each kind of module.
gap> ReadPackage("fqslice", "tst/modules.g");;
gap> for q in [2, 3, 4, 5, 9, 251] do
>     for kind in Set(RecNames(FqsliceTest.modules)) do
>         FqsliceTest.Repeat([kind, q], 2, {} -> FqsliceTest.CompareModules(kind, q));
>     od;
> od;
gap> List([257, 2^10], q -> FqsliceTest.CompareModules("extension", q));
[ true, true ]

# Each function is one job, and marks the module as GAP's own does.
gap> jobsFor := function(name)
>     local module, jobs;
>     module := PermutationGModule(SymmetricGroup(12), GF(2));
>     jobs := FQSLICE_finished_jobs();
>     MTX.(name)(module);
>     return [FQSLICE_finished_jobs() - jobs, MTX.HasIsIrreducible(module), SMTX.Subbasis(module) <> fail];
> end;;
gap> List(["IsIrreducible", "CompositionFactors", "CollectedFactors", "BasisModuleEndomorphisms"], jobsFor);
[ [ 1, true, true ], [ 1, true, true ], [ 1, true, true ], [ 1, false, false ] ]

# A module without generators is left to GAP, and so is one of dimension 0, which has no matrix to give.
gap> List(MTX.CollectedFactors(GModuleByMats([], 3, GF(5))), pair -> [SMTX.IsZeroGens(pair[1]), pair[2]]);
[ [ true, 3 ] ]
gap> FQSLICE_split(5, [[]], 0, true) = TRY_NEXT_METHOD;
true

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

# So do those that are built on homomorphisms. In a test GAP checks its own slowly, so this module is smaller.
gap> answers := function(q)
>     local module;
>     module := PermutationGModule(Action(AlternatingGroup(6), Combinations([1 .. 6], 2), OnSets), GF(q));
>     return [SortedList(List(MTX.Indecomposition(module), summand -> Length(summand[1]))),
>             MTX.IsomorphismModules(module, MTX.DualModule(module)) <> fail,
>             Size(MTX.ModuleAutomorphisms(module))];
> end;;
gap> List([2, 3, 5], q -> FqsliceTest.Compare(["A6", q], answers, {} -> [q]));
[ true, true, true ]

# An isomorphism comes from spinning in a direct sum.
gap> module := MTX.CollectedFactors(PermutationGModule(group, GF(2)))[3][1];;
gap> change := ImmutableMatrix(2, RandomInvertibleMat(44, GF(2)));;
gap> MTX.IsomorphismIrred(module, GModuleByMats(List(module.generators, g -> g^change), GF(2))) = change;
true

#
gap> STOP_TEST("meataxe.tst");
