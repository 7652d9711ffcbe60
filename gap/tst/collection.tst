# The same comparisons, with a collection before each allocation.
gap> START_TEST("collection.tst");
gap> FqsliceTest.Reset(true);

# A partial collection finds a store that the collector was not told of. The garbage makes the next object move, and
# without thousands of objects to free, GAP would soon make every collection a full one.
gap> FQSLICE_BEFORE_ALLOCATION := function()
>     CollectGarbage(false);
>     List([1 .. 4200], i -> []);
> end;;
gap> FqsliceTest.CompareAll(FqsliceTest.fields{[1, 3 .. 77]}, [2 .. 8], 1);
gap> FqsliceTest.CompareSubmodules(FqsliceTest.fields, [2 .. 8]);
gap> ReadPackage("fqslice", "tst/modules.g");;
gap> Perform([2, 9, 257], function(q) FqsliceTest.CompareModules("extension", q); end);

# A full collection also moves old objects, but it takes a hundred times as long.
gap> FQSLICE_BEFORE_ALLOCATION := function() CollectGarbage(true); end;;
gap> Perform(Set(RecNames(FqsliceTest.operations)), function(name)
>     FqsliceTest.Repeat(name, 1, {} -> FqsliceTest.CompareOnRandom(name, 3, "mixed", [4]));
> end);

#
gap> FqsliceTest.Reset(false);
gap> STOP_TEST("collection.tst");
