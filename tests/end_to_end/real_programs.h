// Commands of the system's programs that link Readline.
#pragma once

#include "support/scene.h"

namespace keyline::support {

inline const Command kPython = {"/usr/bin/python3", "-q"};
inline const Command kGdb = {"gdb", "-q", "-nx", "-ex", "set history save on", "-ex", "set pagination off"};
inline const Command kSqlite = {"sqlite3", "-init", "/dev/null"};

// A PostgreSQL server on a Unix socket, until its input ends. It refuses to run as root.
inline const Command kServer = sh(R"sh(
  tools=$(ls -d /usr/lib/postgresql/*/bin | tail -n 1); folder=$(mktemp -d); as=
  if [ "$(id -u)" = 0 ]; then chown nobody "$folder"; as="setpriv --reuid=nobody"; fi
  trap '$as $tools/pg_ctl -D $folder/data stop -m immediate >/dev/null 2>&1; rm -rf "$folder"' EXIT
  trap exit HUP TERM
  (cd /; $as $tools/initdb -D $folder/data --no-sync -A trust -U me -E UTF8 &&
   $as $tools/pg_ctl -D $folder/data start -w -o "-k $folder -c listen_addresses= -c fsync=off") >/dev/null 2>&1
  ln -s "$folder" socket; echo serving; read -r end)sh");

// Connects to the kServer that runs in `serverScene`.
inline Command makePsqlCommand(const Scene& serverScene) {
  return {"psql", "-X", "-At", "-P", "pager=off", "-h", serverScene.path("socket"), "-U", "me", "postgres"};
}

}  // namespace keyline::support
