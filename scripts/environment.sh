# Sourced by the other scripts: installs what is missing, and sets ROOT and PYTHON.
# SAEZURI_VENV moves the virtual environment, and SAEZURI_PYTHON picks the Python that makes it.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
VENV=${SAEZURI_VENV:-$ROOT/.venv}
PYTHON=$VENV/bin/python

RUN_PACKAGES=(
    python3 python3-venv python3-dev build-essential # pyworld and pysptk are compiled
    libportaudio2 libasound2-plugins fonts-noto-cjk
    libdbus-1-3 libegl1 libfontconfig1 libgl1 libglib2.0-0 libx11-xcb1 libxkbcommon-x11-0
    libxcb-cursor0 libxcb-icccm4 libxcb-keysyms1 libxcb-randr0 libxcb-shape0 libxcb-sync1
    libxcb-xfixes0
)
TEST_PACKAGES=(cmake htsengine pulseaudio pulseaudio-utils xauth xdotool xvfb)
TEST_PACKAGES+=(dbus-daemon desktop-file-utils fcitx5 fcitx5-anthy fcitx5-modules shared-mime-info)
WINDOWS_PACKAGES=(gcc-mingw-w64-x86-64-win32) # for the launchers and the stand-ins
# For their copyright files: the zip holds these libraries, and their wheels do not give the terms.
WINDOWS_PACKAGES+=(
    libdav1d6 libflac12 libfreetype6 libharfbuzz0b libhtsengine1 libjpeg62-turbo libogg0 libopus0
    libpng16-16 libportaudio2 libqt6core6 libqt6svg6 libvorbis0a open-jtalk
)

say() { echo "$*" >&2; }

missing_packages() {
    local present name
    # A package that was renamed, as in Debian 13, still provides its old name.
    present=$(dpkg-query -W -f '${db:Status-Status} ${Package} ${Provides}\n' |
        grep '^installed ' | tr ', ' '\n\n')
    for name; do grep -qxF "$name" <<<"$present" || echo "$name"; done
}

ensure_packages() {
    if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
        [[ -e $PYTHON ]] || say "This is not Debian: see docs/install.md for what to install."
        return 0
    fi
    local missing answer=y as_root=(env DEBIAN_FRONTEND=noninteractive)
    missing=$(missing_packages "$@" | xargs)
    [[ -n $missing ]] || return 0
    say "Saezuri needs these Debian packages: $missing"
    if ((EUID != 0)); then
        as_root=(sudo "${as_root[@]}")
        if [[ -z ${CI:-} ]]; then
            answer=n
            [[ ! -t 0 ]] || read -rp "Install them with sudo? [y/N] " answer
        fi
    fi
    if [[ $answer != [yY]* ]]; then
        say "Going on without them. To install them: sudo apt-get install $missing"
        return 0
    fi
    "${as_root[@]}" apt-get update -qq >&2 || say "Trying with the package lists as they are."
    # shellcheck disable=SC2086
    "${as_root[@]}" apt-get install -y -qq --no-install-recommends $missing >&2 </dev/null
}

make_environment() {
    local candidate
    for candidate in ${SAEZURI_PYTHON:-python3 python3.11 python3.12 python3.13}; do
        if "$candidate" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            "$candidate" -m venv "$VENV"
            return
        fi
    done
    say "Saezuri needs Python 3.11 or later. Set SAEZURI_PYTHON to its path."
    return 1
}

# uv compiles packages side by side. It does not read pip's settings, such as a mirror.
install_project() {
    local options=(--quiet --constraint "$ROOT/constraints.txt")
    local pip=("$PYTHON" -m pip install --disable-pip-version-check "${options[@]}")
    "${pip[@]}" uv
    "$PYTHON" -m uv pip install "${options[@]}" --python "$PYTHON" --compile-bytecode --editable "$1" ||
        { say "Trying again with pip." && "${pip[@]}" --editable "$1"; }
}

# Only ever adds to the environment, which a running editor may be using.
ensure_environment() {
    local extra=${1:-} wanted
    local stamp=$VENV/installed${extra:+-$extra}
    wanted=$(cat "$ROOT/pyproject.toml" "$ROOT/constraints.txt" - <<<"$ROOT" | cksum)
    if [[ -x $PYTHON ]] && grep -qsxF "$wanted" "$stamp" "$VENV/installed-dev"; then
        return 0
    fi
    say "Installing Python packages into $VENV (a few minutes the first time)."
    mkdir -p "$VENV"
    (
        ! command -v flock >/dev/null || flock 9
        "$PYTHON" -m pip --version &>/dev/null || make_environment
        install_project "$ROOT${extra:+[$extra]}" >&2
        echo "$wanted" >"$stamp"
    ) 9>"$VENV/installing"
}
