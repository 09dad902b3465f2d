#!/bin/sh
# Usage: as-owner.sh COMMAND...
#
# Runs a command that builds. If root asks for it in somebody else's tree, as in `sudo make install`,
# it runs as that somebody, who can then still rebuild and remove all that it has made. Root stays
# root where the owner could not do the work, as when root has built here before.
set -eu

[ "$(id -u)" = 0 ] && command -v setpriv >/dev/null || exec "$@"
owner=$(stat -c %u .)
[ "$owner" != 0 ] && [ -z "$(find build generated -user 0 -print -quit 2>/dev/null)" ] || exec "$@"

if entry=$(getent passwd "$owner"); then
  become="setpriv --reuid=$owner --regid=$(echo "$entry" | cut -d : -f 4) --init-groups"
  home=$(echo "$entry" | cut -d : -f 6)
else
  become="setpriv --reuid=$owner --regid=$(stat -c %g .) --clear-groups"
  home=
fi
$become test -w "$PWD" 2>/dev/null || exec "$@"
$become test -w "$home" || home=$PWD/build

# Root's caches are closed to the owner, and so may be the pipe by which make shares out its jobs.
flags=$(printf '%s\n' "${MAKEFLAGS:-}" | sed 's/ --jobserver-auth=[^ ]*//')
exec $become env -u XDG_CACHE_HOME -u XDG_RUNTIME_DIR HOME="$home" MAKEFLAGS="$flags" "$@"
