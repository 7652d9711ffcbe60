SetPackageInfo(rec(
    PackageName := "fqslice",
    Subtitle := "Faster matrices over finite fields, for programs as they are",
    Version := "2.0.0",
    Date := "31/12/2026",
    License := "MIT",
    Status := "dev",
    AbstractHTML := "Speeds up GAP's matrix operations and its MeatAxe over finite fields of up to 65536 elements.",
    Keywords := ["matrices", "finite fields", "MeatAxe", "minimum distance"],

    # GAP 4.12 cannot cite a name without a first part, so a group is written as GAP's own team is.
    Persons := [rec(FirstNames := "The", LastName := "fqslice authors", IsAuthor := true, IsMaintainer := true,
                    WWWHome := "https://fqslice.invalid")],

    # GAP insists on web addresses. The package has none, so these are in the domain that is reserved for such cases.
    PackageWWWHome := "https://fqslice.invalid",
    README_URL := "https://fqslice.invalid/README.md",
    PackageInfoURL := "https://fqslice.invalid/PackageInfo.g",
    ArchiveURL := "https://fqslice.invalid/fqslice-gap",
    ArchiveFormats := ".tar.gz",

    PackageDoc := rec(
        BookName := "fqslice",
        ArchiveURLSubset := ["doc"],
        HTMLStart := "doc/chap0.html",
        # GAP insists on a file here. A PDF would need LaTeX to build, so this is the whole manual as one web page.
        PDFFile := "doc/chap1.html",
        SixFile := "doc/manual.six",
        LongTitle := "Faster matrices over finite fields"),

    Dependencies := rec(
        GAP := ">= 4.12",
        NeededOtherPackages := [],
        SuggestedOtherPackages := [],
        ExternalConditions := ["a C compiler and make"]),

    AvailabilityTest := function()
        if not IsKernelExtensionAvailable("fqslice") then
            LogPackageLoadingMessage(PACKAGE_WARNING, "the kernel extension is not built: run ./configure && make");
            return false;
        fi;
        return true;
    end,

    TestFile := "tst/testall.g"));
