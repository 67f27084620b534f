"""Types the same keys into a program, bare or under keyline, and records the results."""

import os
import re
import tempfile
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path

from . import sandbox
from .catalog import CONDA_FORGE, Program
from .packages import get_conda_prefix
from .terminal import Snapshot, Terminal

CTRL_A, CTRL_C, CTRL_D, CTRL_E, CTRL_U, CTRL_Z = "\x01", "\x03", "\x04", "\x05", "\x15", "\x1a"
BACKSPACE, ENTER, TAB, UP = "\x7f", "\r", "\t", "\x1b[A"
CLEAR_LINE = CTRL_E + CTRL_U
PROMPT_TIMEOUT = 1.5
STOPPED_STATUSES = (147, 148)
EDITOR_LIBRARY_PATTERN = re.compile(r"/\S*/(?:libreadline|libedit)\S*")


@dataclass
class Recording:
    """The keys of screens, statuses and cooked_modes are step names. A status is None while the program runs."""

    screens: dict[str, Snapshot] = field(default_factory=dict)
    statuses: dict[str, int | None] = field(default_factory=dict)
    cooked_modes: dict[str, bool] = field(default_factory=dict)
    files: dict[str, bytes] = field(default_factory=dict)
    libraries: set[str] = field(default_factory=set)
    explanation: str = ""
    error: str = ""


class Session:
    def __init__(self, program: Program, terminal: Terminal, recording: Recording) -> None:
        self.program = program
        self.terminal = terminal
        self.recording = recording

    def run_step(self, name: str, *key_groups: str, output_timeout: float = 0) -> bool:
        """Sends each of key_groups and records the result. Returns whether the program is in the foreground."""
        first_row = self.terminal.get_cursor_row()
        for keys in key_groups:
            self.terminal.send_keys(keys, output_timeout)
        is_running = not self.terminal.is_shell_in_foreground()
        self.recording.screens[name] = self.terminal.take_snapshot(first_row)
        self.recording.statuses[name] = None if is_running else self.terminal.get_exit_status()
        if not is_running:
            self.recording.cooked_modes[name] = self.terminal.is_cooked()
        return is_running

    def start_program(self, step_name: str) -> bool:
        return self.run_step(step_name, "../run" + ENTER, output_timeout=PROMPT_TIMEOUT)

    def run_steps(self) -> None:
        line = self.program.line
        self.terminal.wait_for_shell()
        if not self.start_program("start"):
            return
        if not self.run_step("edit", line[1:] + "X" + BACKSPACE + CTRL_A + line[0] + CTRL_E):
            return
        for maps in self.terminal.read_process_files("[0-9]*/maps"):
            self.recording.libraries.update(EDITOR_LIBRARY_PATTERN.findall(maps))
        if not (self.run_step("enter", ENTER) and self.run_step("tab", line[:2] + TAB)):
            return
        if not self.run_step("up", CLEAR_LINE, UP):
            return
        if not self.run_step("ctrl-c", CTRL_C):
            # Ctrl-C terminates many programs, and some leave the terminal raw. The remaining steps need a restart.
            self.terminal.reset_modes()
            if not (self.start_program("restart") and self.run_step("reenter", line + ENTER)):
                return
        if not self.run_step("ctrl-z", CLEAR_LINE, CTRL_Z):
            if self.recording.statuses["ctrl-z"] not in STOPPED_STATUSES or not self.run_step("fg", "fg" + ENTER):
                return
        exit_keys = self.program.exit + ENTER if self.program.exit else CTRL_D
        if self.run_step("exit", exit_keys, output_timeout=PROMPT_TIMEOUT):
            # A confirmation prompt or a pending interrupt consumed the keys. Only the final status is compared.
            self.run_step("exit", CTRL_D, output_timeout=PROMPT_TIMEOUT)


def write_run_script(program: Program, scratch: Path, wrapped: bool) -> None:
    keyline = f"{sandbox.KEYLINE_PREFIX}/bin/keyline" if wrapped else ""
    explain = f"{keyline} --explain {program.command} >../explanation 2>&1" if wrapped else ""
    script = scratch / "run"
    script.write_text(f"#!/bin/sh\n{program.setup}\n{explain}\nexec {keyline} {program.command}\n")
    script.chmod(0o755)


def build_environment(program: Program, cache: Path) -> dict[str, str]:
    path = "/usr/bin:/usr/sbin:/usr/games"
    return {
        "PATH": f"{get_conda_prefix(cache)}/bin:{path}" if program.source == CONDA_FORGE else path,
        "HOME": sandbox.HOME_DIRECTORY,
        "USER": "census",
        "LOGNAME": "census",
        "TERM": "xterm",
        "LANG": "C.UTF-8",
        "PAGER": "cat",
    }


def read_files(directory: Path) -> dict[str, bytes]:
    paths = (path for path in directory.rglob("*") if path.is_file() and not path.is_symlink())
    return {str(path.relative_to(directory)): path.read_bytes() for path in paths}


def record_session(program: Program, prefix: Path, cache: Path, wrapped: bool, settle_delay: float) -> Recording:
    recording = Recording()
    with tempfile.TemporaryDirectory(prefix="keyline-census-") as parent:
        scratch = Path(parent, "scratch")
        home = scratch / "home"
        # keyline creates .local, which would otherwise be a file name completion in one run only.
        for directory in (scratch, home, home / ".local"):
            directory.mkdir()
            os.chown(directory, sandbox.USER_ID, sandbox.USER_ID)
        write_run_script(program, scratch, wrapped)
        command = sandbox.build_command(str(prefix), str(cache), str(scratch))
        with closing(Terminal(command, build_environment(program, cache), settle_delay)) as terminal:
            try:
                Session(program, terminal, recording).run_steps()
            except OSError as error:
                recording.error = str(error)
                recording.screens["error"] = terminal.take_snapshot(0)
        recording.files = read_files(home)
        if (scratch / "explanation").exists():
            recording.explanation = (scratch / "explanation").read_text(errors="replace")
    return recording
