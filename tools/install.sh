# shellcheck shell=bash
# Installing Debian packages, for ./run and .ci/run.

installed=no

# Installs those of these packages that are missing. Without apt, it names them and carries on.
need() {
    if ! command -v apt-get >/dev/null; then
        echo "This needs the equivalents of these Debian packages: $*" >&2
        return
    fi
    local package missing=() as_root=(env DEBIAN_FRONTEND=noninteractive)
    for package; do
        [ "$(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    [ "$(id -u)" = 0 ] || as_root=(sudo "${as_root[@]}")
    echo "Installing ${missing[*]}" >&2
    # shellcheck disable=SC2034 # read by the scripts that source this one
    "${as_root[@]}" apt-get update -qq >&2 &&
        "${as_root[@]}" apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null && installed=yes
}

# The same, for packages that are optional.
want() {
    need "$@" || echo "Carrying on without them." >&2
}

# Debian's Python modules belong to the system's Python, which need not be the first on the path.
system_python() {
    command -v /usr/bin/python3 || echo python3
}
