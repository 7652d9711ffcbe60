# Solutions are stored as the running GAP stores them, and also as version 4.16 does.
gap> START_TEST("solutions.tst");
gap> compareAll := function()
>     local q;
>     FqsliceTest.Reset(true);
>     for q in [2, 3, 4, 9, 16, 64, 81, 251, 256, 257, 2^10, 3^6, 2^16] do
>         FqsliceTest.Repeat(["solution", q], 80, {} -> FqsliceTest.CompareSolutions(q, Random([2 .. 9])));
>     od;
> end;;
gap> compareAll();
gap> imitated := FqsliceTest.imitates416;;
gap> FqsliceTest.imitates416 := true;;
gap> compareAll();
gap> mat := ImmutableMatrix(9, IdentityMat(5, GF(9)));;
gap> List([mat[1], PlainListCopy(mat[1])], right -> IsPlistRep(SolutionMat(mat, right)));
[ false, true ]

#
gap> FqsliceTest.imitates416 := imitated;;
gap> FqsliceTest.Reset(false);
gap> STOP_TEST("solutions.tst");
