"""Classifies the differences between a program's bare and wrapped recordings."""

import re
from dataclasses import dataclass, field
from enum import StrEnum
from fnmatch import fnmatch

from .catalog import Program
from .sandbox import KEYLINE_PREFIX
from .session import Recording
from .terminal import Snapshot

KEYLINE_STATE_DIRECTORY = ".local/state/keyline/"
# In these steps the text is the program's output, or the line that it receives.
STRICT_STEPS = ("enter", "reenter")
INTENDED_DIFFERENCES = ("colours", "suggestion", "menu", "prompt redrawn after fg")


class Category(StrEnum):
    IDENTICAL = "identical"
    COSMETIC = "cosmetic"
    OPTED_OUT = "opted out"
    FAILED = "failed"
    UNTESTED = "untested"


@dataclass
class Result:
    """details describes the differences, and steps names the screens that show them."""

    category: Category
    details: list[str] = field(default_factory=list)
    steps: list[str] = field(default_factory=list)


def find_baseline_error(bare: Recording) -> str:
    """Returns why the bare run cannot serve as a reference, or an empty string."""
    if bare.error:
        return bare.error
    last_step, status = list(bare.statuses.items())[-1]
    if "ctrl-z" not in bare.statuses:
        return f"exited with status {status} at {last_step}"
    if status is None:
        return "did not exit"
    return "" if bare.libraries else "loads neither Readline nor libedit"


def get_masked_text(program: Program, snapshot: Snapshot) -> str:
    text = "\n".join(snapshot.rows)
    return re.sub(program.ignore, "", text) if program.ignore else text


def remove_suggestion(snapshot: Snapshot) -> Snapshot:
    """Removes the text after the cursor if it has attributes."""
    row, column = snapshot.cursor
    if not any(cell[0] == row and cell[1] >= column for cell in snapshot.styles):
        return snapshot
    rows = [*snapshot.rows[:row], snapshot.rows[row][:column].rstrip(), *snapshot.rows[row + 1 :]]
    return Snapshot(rows, snapshot.cursor, snapshot.styles)


def describe_screen_difference(program: Program, step: str, bare: Snapshot, wrapped: Snapshot) -> str:
    bare_text = get_masked_text(program, bare)
    if bare_text == get_masked_text(program, wrapped):
        if bare.rows != wrapped.rows:
            return ""
        if bare.cursor != wrapped.cursor:
            return f"cursor at {step}"
        return "" if bare.styles == wrapped.styles else "colours"
    if bare_text == get_masked_text(program, remove_suggestion(wrapped)):
        return "suggestion"
    if step == "tab":
        return "menu" if len(wrapped.rows) > wrapped.cursor[0] + 1 else "completion"
    if step == "exit" and bare_text.startswith(" ") and get_masked_text(program, wrapped).endswith(bare_text.lstrip()):
        return "prompt redrawn after fg"
    return f"text at {step}"


def find_process_failures(bare: Recording, wrapped: Recording) -> list[str]:
    if wrapped.error:
        return [wrapped.error]
    for step, expected in bare.statuses.items():
        actual = wrapped.statuses.get(step, "step not reached")
        if actual != expected:
            return [f"status at {step}: {actual}, expected {expected} (None: running)"]
    return [
        f"terminal mode not restored at {step}"
        for step, is_cooked in bare.cooked_modes.items()
        if is_cooked and not wrapped.cooked_modes.get(step)
    ]


def find_file_failures(program: Program, bare: Recording, wrapped: Recording) -> list[str]:
    failures = []
    for name in sorted(bare.files.keys() | wrapped.files.keys()):
        expected, actual = bare.files.get(name), wrapped.files.get(name)
        if name.startswith(KEYLINE_STATE_DIRECTORY) or expected == actual:
            continue
        if expected is None or actual is None:
            failures.append(f"{'extra' if expected is None else 'lost'} file {name}")
        elif not any(fnmatch(name, pattern) for pattern in program.volatile.split()):
            failures.append(f"changed file {name}: {actual[:120]!r}, expected {expected[:120]!r}")
    return failures


def find_duplicate_history(program: Program, bare: Recording, wrapped: Recording) -> list[str]:
    """Reports the program's own files with the typed line, if keyline has stored that line too."""
    encodings = (program.line.encode(), program.line.replace(" ", r"\040").encode())
    if not any(
        name.startswith(KEYLINE_STATE_DIRECTORY) and encodings[0] in data for name, data in wrapped.files.items()
    ):
        return []
    own_files = [name for name, data in bare.files.items() if any(line in data for line in encodings)]
    return [f"duplicates the history in {name}" for name in own_files]


def uses_keyline_library(wrapped: Recording) -> bool:
    """The real libedit may be loaded as well, for the symbols that keyline's library does not define."""
    return any(path.startswith(f"{KEYLINE_PREFIX}/") and "/libreadline" in path for path in wrapped.libraries)


def compare_recordings(program: Program, bare: Recording, wrapped: Recording) -> Result:
    if error := find_baseline_error(bare):
        return Result(Category.UNTESTED, [f"bare run: {error}"], list(bare.screens)[-2:])
    differences = {
        step: description
        for step, screen in bare.screens.items()
        if step in wrapped.screens
        and (description := describe_screen_difference(program, step, screen, wrapped.screens[step]))
    }
    steps = [step for step, description in differences.items() if description not in INTENDED_DIFFERENCES]
    failures = find_process_failures(bare, wrapped) or find_file_failures(program, bare, wrapped)
    failures += [f"different output at {step}" for step in STRICT_STEPS if differences.get(step) == f"text at {step}"]
    if failures:
        return Result(Category.FAILED, failures, steps or list(wrapped.screens)[-1:])
    details = [*dict.fromkeys(differences.values()), *find_duplicate_history(program, bare, wrapped)]
    if not uses_keyline_library(wrapped):
        reason = re.search(r"^library +(.*)", wrapped.explanation, re.MULTILINE)
        return Result(Category.OPTED_OUT, [f"--explain: {reason[1] if reason else 'no reason'}", *details], steps)
    return Result(Category.COSMETIC if differences else Category.IDENTICAL, details, steps)
