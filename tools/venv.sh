# shellcheck shell=bash
# The Python package in a virtual environment, for ./run and .ci/check. Needs $root, and install.sh.

# shellcheck disable=SC2154
venv=$root/build/venv

# Usage: prepare_venv [EXTRA]. Rebuilds the package if its sources have changed, and adds an extra of pyproject.toml.
prepare_venv() {
    local stamp=$venv/has-${1:-package} pip=("$venv/bin/pip" install --quiet --disable-pip-version-check)
    if [ ! -e "$venv/ready" ]; then
        need gcc libc6-dev python3-dev python3-venv
        "$(system_python)" -m venv --clear "$venv"
        # Debian's setuptools is too old to build sinter, which ldpc needs.
        "${pip[@]}" --upgrade pip cython meson-python ninja setuptools
        touch "$venv/ready"
    fi
    if [ ! -e "$stamp" ] || [ -n "$(find "$root"/{include,python/fqslice,pyproject.toml} -newer "$stamp")" ]; then
        echo "Installing the Python package${1:+ and what it needs to $1} in $venv" >&2
        PATH=$venv/bin:$PATH "${pip[@]}" --no-build-isolation -Cbuild-dir="$venv/build" "$root${1:+[$1]}" >&2
        touch "$stamp" "$venv/has-package"
    fi
}
