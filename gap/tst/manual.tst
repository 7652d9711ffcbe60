gap> START_TEST("manual.tst");
gap> FqsliceTest.Reset(false);

# The manual's examples give what it says.
gap> examples := ExtractExamples(DirectoriesPackageLibrary("fqslice", "doc")[1], "fqslice.xml", [], "Single");;
gap> List(examples, example -> Test(InputTextString(example[1][1]), rec(showProgress := false)));
[ true, true, true ]

# GAP's help has each public name.
gap> topics := List(HELP_BOOK_INFO("fqslice").entries, entry -> StripEscapeSequences(entry[1]));;
gap> Difference(FqsliceTest.PublicNames(), topics);
[  ]

#
gap> STOP_TEST("manual.tst");
