gap> START_TEST("settings.tst");
gap> FqsliceTest.Reset(false);

# Every public name that a release has promised. Names are added here, and never removed.
gap> FqsliceTest.PublicNames();
[ "FqsliceCSSDistance", "FqsliceDistance", "FqsliceEnabled", "FqsliceSetEnabled", "FqsliceSetThreads",
  "FqsliceThreads", "InfoFqslice" ]

#
gap> FqsliceSetEnabled(false);
gap> FqsliceEnabled();
false
gap> FqsliceSetEnabled(fail);
Error, <enabled> must be true or false
gap> FqsliceSetEnabled(true);
gap> FqsliceEnabled();
true

#
gap> a := ImmutableMatrix(7, RandomMat(900, 30, GF(7)) * RandomMat(30, 900, GF(7)) + IdentityMat(900, GF(7)));;
gap> alone := [a * a, Inverse(a)];;
gap> FqsliceSetThreads(3);
gap> FqsliceThreads();
3
gap> [a * a, Inverse(a)] = alone;
true
gap> FqsliceSetThreads(0);
Error, <threads> must be an integer from 1 to 4096

#
gap> FqsliceTest.Reset(false);
gap> STOP_TEST("settings.tst");
