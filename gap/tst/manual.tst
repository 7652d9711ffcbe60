gap> START_TEST("manual.tst");
gap> FqsliceTest.Reset(false);

# The manual's examples give what it says.
gap> examples := ExtractExamples(DirectoriesPackageLibrary("fqslice", "doc")[1], "fqslice.xml", [], "Single");;
gap> List(examples, example -> Test(InputTextString(example[1][1]), rec(showProgress := false)));
[ true, true, true, true ]

# GAP's help has each public name.
gap> topics := List(HELP_BOOK_INFO("fqslice").entries, entry -> StripEscapeSequences(entry[1]));;
gap> Difference(FqsliceTest.PublicNames(), topics);
[  ]

# GAP accepts the package's description, with the files that it names, and can cite the package.
gap> ValidatePackageInfo(Filename(DirectoriesPackageLibrary("fqslice", ""), "PackageInfo.g"));
true
gap> citation := "";;
gap> Test(InputTextString("gap> Cite(\"fqslice\");\n"),
>         rec(showProgress := false,
>             compareFunction := function(expected, found) citation := found; return true; end));;
gap> List(["Error", "BibTeX:", "fqslice authors"], words -> PositionSublist(citation, words) <> fail);
[ false, true, true ]

#
gap> STOP_TEST("manual.tst");
