# shellcheck shell=bash disable=SC2154
# The GAP package, for ./run and .ci/check. Needs $root, $build and install.sh.

# Builds the package for $GAP, or else for the gap on the path, and sets $gap to the command that starts that GAP with
# the package in reach. Each GAP has its own folder, which links to the sources, so the checkout stays clean.
prepare_gap() {
    local program part
    program=$(command -v "${GAP:-gap}") || [ -z "${GAP:-}" ] || { echo "There is no program $GAP." >&2 && return 1; }
    [ "${program:-/usr/bin/gap}" != /usr/bin/gap ] || need gap-core gap-dev
    program=$(command -v "${GAP:-gap}")
    command -v make >/dev/null || need make
    echo '#include <stdio.h>' | "${CC:-cc}" -E - >/dev/null 2>&1 || need gcc libc6-dev
    local folder
    folder=$build/gap/$(echo "$program" | cksum | cut -d' ' -f1)
    gap_package=$folder/pkg/fqslice
    mkdir -p "$gap_package/doc"
    for part in PackageInfo.g init.g read.g lib tst doc/fqslice.xml; do
        ln -sfn "$root/gap/$part" "$gap_package/$part"
    done
    if [ ! "$gap_package/Makefile" -nt "$root/gap/configure" ] || [ "$program" -nt "$gap_package/Makefile" ]; then
        echo "Building the GAP package" >&2
        (cd "$gap_package" && GAP=$program "$root/gap/configure" >/dev/null)
    fi
    make --silent -j2 -C "$gap_package" >&2
    gap=("$program" -l "$folder;")
}

run_gap() {
    prepare_gap
    exec "${gap[@]}" -c 'LoadPackage("fqslice", false);' "$@"
}

# Usage: convert_pair NAME FILE FILE, for published generators that GAP cannot read as they are.
convert_pair() {
    run_fqs convert "$FQS_TEST_DATA/$2" -o "$FQS_BENCH_FOLDER/${1}1.gap"
    run_fqs convert "$FQS_TEST_DATA/$3" -o "$FQS_BENCH_FOLDER/${1}2.gap"
}

bench_gap() {
    prepare_gap
    if [ -d "${FQS_TEST_DATA:-}" ]; then
        export FQS_BENCH_FOLDER=$build/gap
        convert_pair thompson momtx-meataxe/text/Th-r.{1,2}.txt
        convert_pair linear atlasrep/3L37d2G1-f7r6aB0.m{1,2}
        convert_pair held meataxe64/he{a,b}
    fi
    FQS_BENCH_GROUPS=$* "${gap[@]}" -q -A -o 8g --quitonbreak "$root/bench/gap.g" </dev/null
}

test_gap() {
    prepare_gap
    "${gap[@]}" -q -A --quitonbreak "$gap_package/tst/testall.g" </dev/null
    need python3-pexpect
    "$(system_python)" "$root/gap/tst/process_test.py" "${gap[@]}"
}

# The archive has the package's sources, and the library's headers where its configure looks first.
run_gap-archive() {
    local archive=${1:-$build/fqslice-gap.tar.gz} version
    version=$(sed -n 's/^ *Version := "\(.*\)",$/\1/p' "$root/gap/PackageInfo.g")
    mkdir -p "$build"
    tar -czf "$archive" --owner=0 --group=0 --transform="s|^|fqslice-$version/|" -C "$root" LICENSE include \
        -C gap README.md PackageInfo.g init.g read.g makedoc.g configure rules.mk doc/fqslice.xml lib src tst
    echo "Wrote $archive"
}
