# shellcheck shell=bash

# Installs those of the named Debian packages that are missing, saying so first. Fails if it cannot.
install_packages() {
  command -v dpkg-query >/dev/null && command -v apt-get >/dev/null || return 1
  local missing=() package
  for package in "$@"; do
    [[ $(dpkg-query -W -f='${Status}\n' "$package" 2>/dev/null) == *'ok installed'* ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0

  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -y --no-install-recommends)
  if ((EUID != 0)); then
    # sudo may ask for a password only where someone can answer.
    command -v sudo >/dev/null && { [[ -t 2 ]] || sudo -n true 2>/dev/null; } || return 1
    apt=(sudo "${apt[@]}")
  fi
  echo "run: installing Debian packages: ${missing[*]}" >&2
  "${apt[@]}" update >&2 || true
  "${apt[@]}" install "${missing[@]}" >/dev/null
}
