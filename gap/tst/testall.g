LoadPackage("fqslice", false);
ReadPackage("fqslice", "tst/support.g");
TestDirectory(DirectoriesPackageLibrary("fqslice", "tst"),
              rec(exitGAP := true, testOptions := rec(compareFunction := "uptowhitespace")));
FORCE_QUIT_GAP(1); # reached only after an error
