# shellcheck shell=bash disable=SC2154
# The checks of .ci/check on other people's machines: RHEL's toolchain, Valgrind, Windows and macOS.

# Usage: from_conda_forge NAME ARGUMENTS... Installs packages in a folder that later runs reuse, and prints it.
from_conda_forge() {
    local folder=$root/build/conda/$1
    command -v micromamba >/dev/null || { echo "This check needs micromamba on the path." >&2 && return 1; }
    [ -e "$folder/ready" ] || {
        MAMBA_ROOT_PREFIX=$folder.cache micromamba create -q -y -p "$folder" -c conda-forge "${@:2}" >&2 &&
            touch "$folder/ready"
    } && echo "$folder"
}

# GCC 11 over binutils 2.35, as on RHEL 9, with the glibc 2.28 of RHEL 8.
check_old_toolchain() {
    local gcc binutils
    gcc=$(from_conda_forge gcc gcc_impl_linux-64=11.4 sysroot_linux-64=2.28)
    binutils=$(from_conda_forge binutils --no-deps binutils_impl_linux-64=2.35.1)
    mkdir "$work/bin"
    ln -s "$binutils/bin/x86_64-conda-linux-gnu-as" "$work/bin/as"
    ln -s "$binutils/bin/x86_64-conda-linux-gnu-ld.bfd" "$work/bin/ld"
    local cc=("$gcc/bin/x86_64-conda-linux-gnu-gcc" -B"$work/bin" -O2 "${warnings[@]}" -Iinclude)
    "$("${cc[@]}" -print-prog-name=as)" --version | grep ' 2\.35'

    "${cc[@]}" -c tools/fqs/main.c -o "$work/fqs.o"
    objdump -d "$work/fqs.o" | grep -c '{vex} vpdpbusd'
    "${cc[@]}" "$work/fqs.o" -pthread -o "$work/fqs"
    "${cc[@]}" "$work/fqs.o" -static -o "$work/static"
    "${cc[@]}" "${few_kernels[@]}" tools/fqs/main.c -static -pthread -o "$work/threaded"
    [ "$("$work/static" -q 251 random 700 600 | "$work/fqs" -j 2 rank -)" = 600 ]
    [ "$("$work/fqs" -q 7 random 600 700 | "$work/static" rank -)" = 600 ]
    [ "$("$work/static" -q 3 random 900 1000 | "$work/threaded" -j 2 rank -)" = 900 ]
    ("$work/static" -q 3 random 9 9 | "$work/static" -j 2 rank - 2>&1 || true) | grep 'no threads'
}

# Hardly any machine can run the bytes of vector/avx_vnni.h, so a disassembler reads them back, for every register.
check_vnni() {
    local sum x y compiler
    echo '#include <fqslice/vector/avx_vnni.h>' >"$work/all.c"
    for sum in {0..15}; do
        x=$(((sum + 5) % 16)) y=$(((sum + 10) % 16))
        echo "FQSI_TARGET(\"avx2\") void with_$sum(void) {
            register __m256i sum __asm__(\"ymm$sum\"), x __asm__(\"ymm$x\"), y __asm__(\"ymm$y\");
            __asm__ volatile(\"\" : \"=x\"(sum), \"=x\"(x), \"=x\"(y));
            FQSI_VPDPBUSD(sum, x, y);
            FQSI_VPDPWSSD(sum, y, x);
            __asm__ volatile(\"\" : : \"x\"(sum));
        }" >>"$work/all.c"
        echo "{vex} vpdpbusd %ymm$y,%ymm$x,%ymm$sum"
        echo "{vex} vpdpwssd %ymm$x,%ymm$y,%ymm$sum"
    done >"$work/expected"
    for compiler in gcc "gcc -masm=intel" clang "clang -masm=intel" "clang -fno-integrated-as"; do
        $compiler -O2 -Iinclude -c "$work/all.c" -o "$work/all.o"
        objdump -d "$work/all.o" | grep -o '{vex}.*' | diff "$work/expected" -
    done
}

# Whether Valgrind can follow a merge of bits depends on the compiler's instructions. It has neither AVX-512 nor GFNI.
check_valgrind() {
    local compiler
    printf '#include "%s.c"\n' harnesses/valgrind_test support/{files,fixture,naive,rings} harnesses/plain/runner >"$work/tests.c"
    for compiler in gcc clang; do
        $compiler -O2 -gdwarf-4 -D_GNU_SOURCE -DFQS_NO_{AVX512,AVX2_GFNI,GF31,Z4,Z16,Z32,Z64,Z128,Z256} \
            -Iinclude -Itests -Itests/harnesses/plain "$work/tests.c" -o "$work/suite"
        FQS_TEST_EFFORT=50 valgrind -q --error-exitcode=1 --leak-check=full "$work/suite"
    done
}

check_windows() {
    export WINEPREFIX=$root/build/wine WINEDEBUG=-all
    local gcc=x86_64-w64-mingw32-gcc compiler
    local clang
    clang="clang --target=x86_64-w64-mingw32 -Wno-unused-command-line-argument -L$(dirname "$($gcc -print-libgcc-file-name)")"
    wineboot --init 2>/dev/null
    trap 'wineserver -k || true' EXIT
    for compiler in "$gcc" "$clang"; do
        build_suite "$compiler" {assemble,convert,errors,isa,multiply,search,solve,streams,threads}_test
        FQS_TEST_EFFORT=10 wine "$work/suite.exe" assemble convert errors isa multiply search solve streams threads
    done

    # Before and after <windows.h>, and with the macro that the Windows SDK has and MinGW lacks.
    for compiler in "$gcc -xc -std=c11" "${gcc/%gcc/g++} -xc++ -std=c++17" "$clang"; do
        $compiler -fsyntax-only "${warnings[@]}" -Iinclude -include windows.h -Dsmall=char tests/user/main.c
        $compiler -fsyntax-only "${warnings[@]}" -Iinclude -include fqslice.h -include windows.h tests/user/main.c
    done
    (gcc -fsyntax-only -D_MSC_VER=1940 -Iinclude tests/user/main.c 2>&1 || true) | grep 'error:.*does not support MSVC'

    $gcc -O2 "${warnings[@]}" -Iinclude tools/fqs/main.c -o "$work/fqs.exe"
    local ours=$root/build/test/fqs
    cd "$work" || return
    "$ours" -q 31 random 700 700 -o a.fqs
    "$ours" mul a.fqs a.fqs -o square.fqs
    # shellcheck disable=SC2002 # it must be a pipe
    cat a.fqs a.fqs | wine fqs.exe -j 2 -t fqs mul - - | cat >piped.fqs
    echo old >replaced.fqs
    wine fqs.exe -j 2 mul a.fqs a.fqs -o replaced.fqs
    cmp square.fqs piped.fqs
    cmp square.fqs replaced.fqs
    [ "$(wine cmd /c 'fqs.exe -q 3 -t fqs random 900 1000 | fqs.exe -j 2 rank -')" = 900 ]
    wine fqs.exe convert a.fqs -o NUL
    wine fqs.exe convert a.fqs -o new.fqs
    cmp a.fqs new.fqs
    [ -z "$(find . -name '*.part')" ]
}

# The C that Cython makes of the Python binding, against Python's own headers for each system. It is not run.
check_binding_elsewhere() {
    /usr/bin/python3 -m venv "$work/tools"
    "$work/tools/bin/pip" install -q --disable-pip-version-check cython ziglang
    "$work/tools/bin/cython" -3 python/fqslice/_core.pyx -o "$work/core.c"
    local windows macos
    windows=$(from_conda_forge windows --platform win-64 --no-deps python=3.11)
    macos=$(from_conda_forge macos --platform osx-arm64 --no-deps python=3.11)
    local zig=("$work/tools/bin/python" -m ziglang cc -O0 -g0 -fno-sanitize=undefined -Wall -Werror "$stable_abi"
        -Wno-unused-function -Iinclude -Ipython/fqslice -DFQS_NO_{GF5,GF31,Z8,Z16,Z32,Z64,Z128,Z256} -c "$work/core.c")
    export ZIG_GLOBAL_CACHE_DIR=$work/cache ZIG_LOCAL_CACHE_DIR=$work/cache
    "${zig[@]}" -target x86_64-windows-gnu -DMS_WIN64 -I"$windows/include" -o "$work/windows.o"
    "${zig[@]}" -target aarch64-macos -I"$macos/include/python3.11" -o "$work/macos_arm.o"
    "${zig[@]}" -target x86_64-macos -I"$macos/include/python3.11" -o "$work/macos_intel.o"
}
