"""Isolates a run. As a script, it is the first process of the namespaces, and executes an unprivileged shell.

The network has only loopback. /tmp, /var/tmp and /run are empty, which hides the host's Unix sockets. The unpacked
packages are read-only overlays, and passwd names the scratch home. The paths are the same in every run.
"""

import ctypes
import fcntl
import os
import signal
import socket
import struct
import sys
import termios

USER_ID = 61234
KEYLINE_PREFIX = "/mnt/keyline"
SCRATCH_DIRECTORY = "/mnt/scratch"
HOME_DIRECTORY = f"{SCRATCH_DIRECTORY}/home"

MS_BIND = 0x1000
PR_SET_NO_NEW_PRIVS = 38
SIOCSIFFLAGS = 0x8914
IFF_UP = 1

libc = ctypes.CDLL(None, use_errno=True)


def build_command(prefix: str, cache: str, scratch: str) -> list[str]:
    """Returns the command that starts the shell. Killing its process ends every process in the sandbox."""
    unshare = ["unshare", "--mount", "--net", "--ipc", "--pid", "--fork", "--kill-child", "--mount-proc"]
    return [*unshare, sys.executable, "-I", "-S", __file__, prefix, cache, scratch]


def mount_filesystem(source: str, target: str, filesystem: str = "", flags: int = 0, options: str = "") -> None:
    os.makedirs(target, exist_ok=True)
    if libc.mount(source.encode(), target.encode(), filesystem.encode(), ctypes.c_ulong(flags), options.encode()):
        raise OSError(ctypes.get_errno(), f"cannot mount {source} on {target}")


def mount_directories(prefix: str, cache: str, scratch: str) -> None:
    # The descriptors keep the directories reachable after a tmpfs hides their paths.
    sources = {KEYLINE_PREFIX: prefix, SCRATCH_DIRECTORY: scratch, cache: cache}
    descriptors = {target: os.open(source, os.O_PATH) for target, source in sources.items()}
    for target in ("/mnt", "/tmp", "/var/tmp", "/run", "/dev/shm"):
        mount_filesystem("tmpfs", target, "tmpfs")
    for target, descriptor in descriptors.items():
        mount_filesystem(f"/proc/self/fd/{descriptor}", target, flags=MS_BIND)
    os.mkdir("/mnt/etc")
    for name, entry in (("passwd", f"{USER_ID}::{HOME_DIRECTORY}:/bin/sh"), ("group", "")):
        with open(f"/etc/{name}") as original, open(f"/mnt/etc/{name}", "w") as copy:
            copy.write(f"{original.read()}census:x:{USER_ID}:{entry}\n")
    with open(f"{cache}/ld.so.cache", "rb") as loader_cache, open("/mnt/etc/ld.so.cache", "wb") as loader_cache_copy:
        loader_cache_copy.write(loader_cache.read())
    for target, top_layer in (("/etc", "/mnt/etc:"), ("/var/lib", ""), ("/usr", "")):
        mount_filesystem("overlay", target, "overlay", options=f"lowerdir={top_layer}{target}:{cache}/root{target}")


def enable_loopback() -> None:
    with socket.socket() as control_socket:
        fcntl.ioctl(control_socket, SIOCSIFFLAGS, struct.pack("16sH22x", b"lo", IFF_UP))


def drop_privileges() -> None:
    if libc.prctl(PR_SET_NO_NEW_PRIVS, *map(ctypes.c_ulong, (1, 0, 0, 0))):
        raise OSError(ctypes.get_errno(), "cannot set no_new_privs")
    os.setgroups([])
    os.setgid(USER_ID)
    os.setuid(USER_ID)


def main(prefix: str, cache: str, scratch: str) -> None:
    os.umask(0o022)
    os.setsid()
    fcntl.ioctl(0, termios.TIOCSCTTY, 0)
    os.fchown(0, USER_ID, USER_ID)
    mount_directories(prefix, cache, scratch)
    enable_loopback()
    os.chdir(HOME_DIRECTORY)
    # Ignored signals are inherited from Python and from a shell that started the census in the background.
    for number in signal.valid_signals() - {signal.SIGKILL, signal.SIGSTOP}:
        signal.signal(number, signal.SIG_DFL)
    # This process keeps its user id, because a change would clear the parent-death signal of --kill-child.
    if os.fork():
        os.wait()
        return
    drop_privileges()
    # bash, unlike dash, restores the terminal modes when a job stops, as programs on the callback interface expect.
    os.execv("/bin/bash", ["bash", "--norc", "--noediting", "+o", "history", "-i"])


if __name__ == "__main__":
    main(*sys.argv[1:])
