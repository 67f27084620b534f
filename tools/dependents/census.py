"""Runs the programs in parallel and prints the results."""

from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from .catalog import Program
from .comparison import Category, Result, compare_recordings
from .packages import fetch_packages
from .session import Recording, record_session

# A program that sleeps on a timer looks idle, so a failure is confirmed with a longer delay.
SETTLE_DELAYS = (0.15, 0.6)
ERROR_CATEGORIES = (Category.FAILED, Category.UNTESTED)
MAX_REPORTED_ROWS = 8


def format_screens(result: Result, bare: Recording, wrapped: Recording) -> list[str]:
    return [
        f"    {step:<8}{label:<8}|{row}"
        for step in result.steps
        for label, recording in (("bare", bare), ("wrapped", wrapped))
        if step in recording.screens
        for row in recording.screens[step].rows[-MAX_REPORTED_ROWS:] or [""]
    ]


def check_program(program: Program, prefix: Path, cache: Path, verbose: bool) -> tuple[Category, str]:
    """Returns the program's category and its report."""
    retry_notes = []
    for settle_delay in SETTLE_DELAYS:
        bare = record_session(program, prefix, cache, False, settle_delay)
        wrapped = record_session(program, prefix, cache, True, settle_delay)
        result = compare_recordings(program, bare, wrapped)
        if result.category not in ERROR_CATEGORIES:
            break
        retry_notes.append(f"passed on retry after: {result.details[0]}")
    is_error = result.category in ERROR_CATEGORIES
    details = result.details if is_error else result.details + retry_notes
    lines = [f"{program.name:<22}{result.category:<11}{'; '.join(details)}".rstrip()]
    if verbose or is_error:
        lines += format_screens(result, bare, wrapped)
    return result.category, "\n".join(lines)


def run_census(programs: list[Program], prefix: Path, cache: Path, job_count: int, verbose: bool) -> int:
    fetch_packages(programs, cache)
    counts: dict[str, Counter[Category]] = {program.source: Counter() for program in programs}
    with ProcessPoolExecutor(job_count) as executor:
        reports = executor.map(partial(check_program, prefix=prefix, cache=cache, verbose=verbose), programs)
        for program, (category, report) in zip(programs, reports, strict=True):
            counts[program.source][category] += 1
            print(report, flush=True)
    for source, count in counts.items():
        print(f"{source}: {count.total()} tried,", ", ".join(f"{count[category]} {category}" for category in Category))
    return int(any(count[category] for count in counts.values() for category in ERROR_CATEGORIES))
