# Sourced by the other scripts: makes .venv, and installs into it when the requirements have changed.
set -eu
cd "$(dirname "$0")/.."

make_environment() {
    [ -x .venv/bin/pip ] && return
    for python in python3 python3.14 python3.13 python3.12 python3.11 python; do
        if "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            "$python" -m venv .venv && return
            echo "Could not make a virtual environment. On Debian or Ubuntu, install python3-venv." >&2
            exit 1
        fi
    done
    echo "simval needs Python 3.11 or later, and none was found on PATH." >&2
    exit 1
}

install_requirements() {
    make_environment
    cmp -s "$1" ".venv/installed-$1" && return
    echo "Installing $1 into .venv ..."
    .venv/bin/pip install --quiet --disable-pip-version-check --requirement "$1"
    cp "$1" ".venv/installed-$1"
}

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# Usage: install_system_packages PACKAGE... Fails where there is no apt, or no right to use it.
install_system_packages() {
    command -v apt-get >/dev/null || return 1
    echo "Installing $* ..."
    as_root apt-get update -qq && as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$@" >/dev/null
}

# Debian's package is unpacked into .venv: installing it would start a web server on port 80, at every boot.
unpack_nginx() {
    PATH="$PATH:/usr/sbin:.venv/nginx/usr/sbin" command -v nginx >/dev/null && return
    command -v apt-get >/dev/null || return 1
    echo "Unpacking nginx into .venv ..."
    mkdir -p .venv/nginx
    (
        cd .venv/nginx
        apt-get download -qq nginx 2>/dev/null || { as_root apt-get update -qq && apt-get download -qq nginx; } || exit 1
        dpkg-deb --extract nginx_*.deb . && rm nginx_*.deb && usr/sbin/nginx -v
    )
}
