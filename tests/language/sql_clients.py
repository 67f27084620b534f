"""sql_clients.py CLIENT: types each line of ./lines into a real SQL client, and writes a row for each to ./verdicts.

A verdict is "complete" (the primary prompt follows), "pending" (a continuation prompt follows) or "executed" (output
and then a continuation prompt follow). Run it in a scratch directory. Exits with status 77 if CLIENT is not installed."""

import contextlib
import glob
import os
import pty
import re
import select
import shutil
import subprocess
import sys
import tempfile
import termios
import time
from collections.abc import Iterator
from pathlib import Path

from judge import ENVIRONMENT, postgres

SKIP_STATUS = 77
TIMEOUT_SECONDS = 30

# The primary prompt, and a pattern for the continuation prompts.
PROMPTS = {
    "psql": ("<ready>", "<more>"),
    "sqlite3": ("<ready>", "<more>"),
    "mariadb": ("<ready>", r"""    [-'"`]> |   /\*> """),
    "isql-fb": ("SQL> ", "CON> |--> "),
}


def find_mariadb_server() -> str | None:
    return shutil.which("mariadbd", path=os.environ["PATH"] + ":/usr/sbin")


def is_installed(client: str) -> bool:
    has_server = {"psql": bool(glob.glob("/usr/lib/postgresql/*/bin/initdb")), "mariadb": bool(find_mariadb_server())}
    return shutil.which(client) is not None and has_server.get(client, True)


@contextlib.contextmanager
def start_mariadb_server() -> Iterator[str]:
    """Yields the path of a private server's socket."""
    with tempfile.TemporaryDirectory() as directory:
        socket_path = f"{directory}/socket"
        server = subprocess.Popen(
            [str(find_mariadb_server()), "--no-defaults", f"--datadir={directory}", f"--socket={socket_path}",
             "--skip-networking", "--skip-grant-tables", "--innodb-log-file-size=4M",
             *(["--user=root"] if os.geteuid() == 0 else [])],
            env=ENVIRONMENT, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        try:
            deadline = time.monotonic() + TIMEOUT_SECONDS
            while not os.path.exists(socket_path):
                if server.poll() is not None or time.monotonic() > deadline:
                    sys.exit(f"mariadbd did not create {socket_path}")
                time.sleep(0.02)
            yield socket_path
        finally:
            server.kill()
            server.wait()


def build_command(client: str, servers: contextlib.ExitStack) -> list[str]:
    if client == "psql":
        return ["psql", "-X", "-n", "-At", "-P", "pager=off", "-v", "PROMPT1=<ready>", "-v", "PROMPT2=<more>",
                "-v", "VERBOSITY=sqlstate", "-h", servers.enter_context(postgres()), "-U", "me", "postgres"]
    if client == "mariadb":
        return ["mariadb", "--no-defaults", f"--socket={servers.enter_context(start_mariadb_server())}", "--prompt=<ready>"]
    if client == "sqlite3":
        return ["sqlite3", "-init", os.devnull, "-cmd", ".prompt <ready> <more>", ":memory:"]
    # Without a database, isql splits its input as usual and answers each statement with an error.
    return ["isql-fb"]


def read_verdict(client: str, master: int) -> str:
    primary, continuation = PROMPTS[client]
    output = ""
    while not (prompt := re.search(rf"({primary}|{continuation})\Z", output)):
        if not select.select([master], [], [], TIMEOUT_SECONDS)[0]:
            sys.exit(f"{client} shows no prompt after {output!r}")
        output += os.read(master, 4096).decode(errors="replace")
    if prompt[1] == primary:
        return "complete"
    return "executed" if output[:prompt.start()].strip() else "pending"


def collect_verdicts(client: str, lines: list[str]) -> list[str]:
    master, slave = pty.openpty()
    attributes = termios.tcgetattr(slave)
    attributes[3] &= ~termios.ECHO
    termios.tcsetattr(slave, termios.TCSANOW, attributes)
    environment = {**ENVIRONMENT, "SQLITE_HISTORY": "history", "MYSQL_HISTFILE": "history", "FIREBIRD_LOCK": os.getcwd()}
    verdicts = []
    with contextlib.ExitStack() as servers:
        process = subprocess.Popen(build_command(client, servers), stdin=slave, stdout=slave, stderr=slave,
                                   env=environment)
        try:
            read_verdict(client, master)
            for line in lines:
                os.write(master, line.encode() + b"\n")
                verdicts.append(read_verdict(client, master))
        finally:
            process.kill()
            process.wait()
    return verdicts


def main(client: str) -> None:
    if not is_installed(client):
        sys.exit(SKIP_STATUS)
    verdicts = collect_verdicts(client, Path("lines").read_text().splitlines())
    Path("verdicts").write_text("".join(verdict + "\n" for verdict in verdicts))


if __name__ == "__main__":
    main(sys.argv[1])
