SetPackageInfo(rec(
    PackageName := "fqslice",
    Subtitle := "Faster matrices over finite fields, for programs as they are",
    Version := "2.0.0",
    Date := "31/12/2026",
    License := "MIT",
    Status := "dev",
    AbstractHTML := "Speeds up GAP's matrix operations and its MeatAxe over finite fields of up to 65536 elements.",
    Keywords := ["matrices", "finite fields", "MeatAxe", "minimum distance"],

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
        PDFFile := "doc/manual.pdf",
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
