"""A pseudo-terminal with a screen emulator, connected to the shell in a sandbox."""

import os
import re
import select
import struct
import subprocess
import termios
import time
from contextlib import suppress
from dataclasses import dataclass
from fcntl import ioctl
from pathlib import Path

import pyte  # type: ignore[import]

ROW_COUNT = 500
COLUMN_COUNT = 100
POLL_INTERVAL = 0.05
IDLE_TIMEOUT = 40.0
SHELL_PROMPT = "[status $?]$ "
SHELL_PROMPT_PATTERN = re.compile(r"\[status (\d+)\]\$")
SHELL_PROCESS_ID = 2
# pyte ignores the faint attribute, so it is translated to italics.
FAINT_SEQUENCE = b"\x1b[2m"
ITALIC_SEQUENCE = b"\x1b[3m"


@dataclass(frozen=True)
class Snapshot:
    """A region of the screen. The cursor is (row, column) within it, and styles has the cells with attributes."""

    rows: list[str]
    cursor: tuple[int, int]
    styles: dict[tuple[int, int], tuple[object, ...]]


class Terminal:
    def __init__(self, command: list[str], environment: dict[str, str], settle_delay: float) -> None:
        self.settle_delay = settle_delay
        self.screen = pyte.Screen(COLUMN_COUNT, ROW_COUNT)
        self.stream = pyte.ByteStream(self.screen)
        self.master, slave = os.openpty()
        ioctl(slave, termios.TIOCSWINSZ, struct.pack("4H", ROW_COUNT, COLUMN_COUNT, 0, 0))
        self.initial_modes = termios.tcgetattr(slave)
        environment = {**environment, "PS1": SHELL_PROMPT}
        self.process = subprocess.Popen(
            command, stdin=slave, stdout=slave, stderr=slave, env=environment, start_new_session=True
        )
        os.close(slave)
        self.proc_directory = Path(f"/proc/{self.process.pid}/root/proc")

    def close(self) -> None:
        self.process.kill()
        self.process.wait()
        os.close(self.master)

    def read_output(self) -> bool:
        """Feeds output to the screen. Returns False if none arrives within POLL_INTERVAL."""
        if not select.select([self.master], [], [], POLL_INTERVAL)[0]:
            return False
        self.stream.feed(os.read(self.master, 65536).replace(FAINT_SEQUENCE, ITALIC_SEQUENCE))
        return True

    def read_process_files(self, pattern: str) -> list[str]:
        """Returns the files that match pattern in the sandbox's /proc. Processes may exit meanwhile."""
        contents = []
        with suppress(OSError):
            for path in self.proc_directory.glob(pattern):
                with suppress(OSError):
                    contents.append(path.read_text(errors="replace"))
        return contents

    def is_busy(self) -> bool:
        states = [stat.rpartition(") ")[2][:1] for stat in self.read_process_files("[0-9]*/task/*/stat")]
        return not states or "R" in states or "D" in states

    def wait_for_shell(self) -> None:
        deadline = time.monotonic() + IDLE_TIMEOUT
        while self.get_exit_status() is None:
            if time.monotonic() > deadline:
                raise TimeoutError(f"no shell prompt after {IDLE_TIMEOUT} s")
            self.read_output()

    def wait_until_idle(self, output_timeout: float = 0) -> None:
        """Waits until every thread sleeps and there is no output for settle_delay.

        Until output arrives, the program is given output_timeout instead, as it may have no prompt.
        """
        deadline = time.monotonic() + IDLE_TIMEOUT
        delay, idle_poll_count = max(output_timeout, self.settle_delay), 0
        while idle_poll_count * POLL_INTERVAL < delay:
            if time.monotonic() > deadline:
                raise TimeoutError(f"still busy after {IDLE_TIMEOUT} s")
            if self.read_output():
                idle_poll_count = 0
                if self.screen.cursor.x:
                    delay = self.settle_delay
            else:
                idle_poll_count = 0 if self.is_busy() else idle_poll_count + 1

    def send_keys(self, keys: str, output_timeout: float = 0) -> None:
        os.write(self.master, keys.encode())
        self.wait_until_idle(output_timeout)

    def get_cursor_row(self) -> int:
        return int(self.screen.cursor.y)

    def get_row_text(self, index: int) -> str:
        cells = self.screen.buffer[index]
        return "".join(cells[column].data for column in range(max(cells, default=-1) + 1)).rstrip()

    def get_exit_status(self) -> int | None:
        """Returns the status in the shell's prompt, or None if the cursor is not directly after that prompt."""
        matches = list(SHELL_PROMPT_PATTERN.finditer(self.get_row_text(self.get_cursor_row())))
        return int(matches[-1][1]) if matches and matches[-1].end() + 1 == self.screen.cursor.x else None

    def is_shell_in_foreground(self) -> bool:
        stats = self.read_process_files(f"{SHELL_PROCESS_ID}/stat")
        return any(int(stat.rpartition(") ")[2].split()[5]) == SHELL_PROCESS_ID for stat in stats)

    def is_cooked(self) -> bool:
        flags = termios.ICANON | termios.ECHO
        return bool(termios.tcgetattr(self.master)[3] & flags == flags)

    def reset_modes(self) -> None:
        """Restores the initial terminal modes. The shell saves the modes after each external command."""
        termios.tcsetattr(self.master, termios.TCSANOW, self.initial_modes)
        self.send_keys("/bin/true\r")

    def take_snapshot(self, first_row: int) -> Snapshot:
        cursor_row = self.get_cursor_row()
        first_row = min(first_row, cursor_row)
        indexes = range(first_row, max([cursor_row, *self.screen.buffer]) + 1)
        rows = [self.get_row_text(index) for index in indexes]
        while rows and not rows[-1]:
            rows.pop()
        styles = {
            (index - first_row, column): tuple(cell[1:])
            for index in indexes
            for column, cell in self.screen.buffer[index].items()
            if cell.data != " " and cell[1:] != self.screen.default_char[1:]
        }
        return Snapshot(rows, (cursor_row - first_row, self.screen.cursor.x), styles)
