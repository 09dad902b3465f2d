#!/bin/sh
# Usage: packages.sh require|install PACKAGE:PROOF...
#
# PROOF shows that a Debian package, or its like on another system, is there:
#   NAME     a program     <NAME>   a C++ header
#   py=NAME  a Python module     tex=NAME a file that kpsewhich finds
# `require` names what is missing; `install` gets it with apt. This is a shell
# script because Python may be among the missing.
set -eu

is_present() {
  case $1 in
    \<*) printf '#if !__has_include(%s)\n#error\n#endif\n' "$1" | ${CXX:-g++} ${CPPFLAGS:-} -E -x c++ - ;;
    py=*) "${PYTHON:-python3}" -c 'import importlib, sys; importlib.import_module(sys.argv[1])' "${1#py=}" ;;
    tex=*) kpsewhich "${1#tex=}" ;;
    *) command -v "$1" ;;
  esac >/dev/null 2>&1
}

missing_among() {
  for entry; do
    is_present "${entry#*:}" || echo "${entry%%:*}"
  done | sort -u | paste -s -d ' ' -
}

give_up() {
  echo "$1: $missing" >&2
  echo "On Debian: apt-get install --no-install-recommends $missing" >&2
  exit 1
}

mode=$1
shift
missing=$(missing_among "$@")
[ -n "$missing" ] || exit 0
[ "$mode" = install ] && command -v apt-get >/dev/null || give_up "Missing packages"

as_root=
if [ "$(id -u)" != 0 ]; then
  command -v sudo >/dev/null || give_up "Missing packages, which only root can install"
  as_root=sudo
fi
echo "Installing missing packages: $missing"
$as_root apt-get -q update || echo "Going on with the package lists at hand." >&2
$as_root env DEBIAN_FRONTEND=noninteractive apt-get -q -y -o DPkg::Lock::Timeout=300 \
  install --no-install-recommends $missing || give_up "Could not install"
missing=$(missing_among "$@")
[ -z "$missing" ] || give_up "Still missing"
