# shellcheck shell=sh
# Installs what is missing. Sourced by scripts/run and scripts/test, which set $root.

DENO_VERSION=2.9.6
export DENO_NO_UPDATE_CHECK=1

say() { echo "attraction: $*" >&2; }
have() { command -v "$1" >/dev/null 2>&1; }

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# Installs the named Debian packages, except those that are installed or unavailable.
apt_install() {
  missing=
  for package; do
    status=$(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null) || true
    case $status in installed*) ;; *) missing="$missing $package" ;; esac
  done
  [ -n "$missing" ] || return 0
  say "installing with apt:$missing"
  # One unreachable source makes the update fail, but the other sources may have the packages.
  as_root apt-get update -qq >&2 || true
  wanted=
  for package in $missing; do
    if LC_ALL=C apt-cache policy "$package" 2>/dev/null | grep -q 'Candidate: [0-9]'; then
      wanted="$wanted $package"
    else
      say "this system has no package $package: going on without it"
    fi
  done
  [ -n "$wanted" ] || return 0
  # shellcheck disable=SC2086
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends $wanted >&2
}

# Installs one package, given its name for apt, dnf, pacman and Homebrew.
system_install() {
  if have apt-get; then
    apt_install "$1"
  elif have dnf; then
    say "installing with dnf: $2" && as_root dnf install -y "$2" >&2
  elif have pacman; then
    say "installing with pacman: $3" && as_root pacman -S --needed --noconfirm "$3" >&2
  elif have brew; then
    say "installing with Homebrew: $4" && brew install "$4" >&2
  else
    say "found no apt, dnf, pacman or brew: please install $4 yourself"
    return 1
  fi
}

# Puts the first Deno that is 2.9 or newer on PATH.
find_deno() {
  for candidate in "$root"/.tools/node_modules/@deno/*/deno "$(command -v deno || true)"; do
    "$candidate" --version 2>/dev/null | grep -Eq '^deno (2\.(9|[1-9][0-9])|[3-9])\.' || continue
    PATH=$(dirname "$candidate"):$PATH
    return 0
  done
  return 1
}

ensure_deno() {
  find_deno && return 0
  have npm || system_install npm npm npm node
  say "installing Deno $DENO_VERSION from npm into $root/.tools"
  npm install --prefix "$root/.tools" --no-save --ignore-scripts --no-audit --no-fund \
    --loglevel error "deno@$DENO_VERSION" >&2
  find_deno && return 0
  say "npm has no Deno for this machine: please install Deno 2.9 or newer yourself"
  return 1
}

ensure_sdl() {
  [ -n "${DENO_SDL2_PATH:-}" ] && return 0
  if have apt-get; then
    # SDL loads the last four at run time, for a GPU or Wayland, so its package omits them.
    apt_install libsdl2-2.0-0 libegl1 libgles2 libgl1 libgl1-mesa-dri && return 0
  fi
  /sbin/ldconfig -p 2>/dev/null | grep -q 'libSDL2-2\.0\.so\.0' && return 0
  have brew && brew list sdl2 >/dev/null 2>&1 && return 0
  system_install libsdl2-2.0-0 SDL2 sdl2 sdl2
}
