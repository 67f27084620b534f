"""Loads the list of programs from programs.toml."""

import sys
import tomllib
from dataclasses import dataclass
from pathlib import Path

DEBIAN = "debian"
CONDA_FORGE = "conda-forge"


@dataclass(frozen=True)
class Program:
    """An entry of programs.toml, which documents the fields."""

    name: str
    source: str
    packages: str
    command: str
    line: str = "help"
    exit: str = ""
    setup: str = ""
    ignore: str = ""
    volatile: str = ""
    sample: bool = False


def load_programs() -> list[Program]:
    tables = tomllib.loads(Path(__file__).with_name("programs.toml").read_text())
    return [
        Program(**{"packages": key, "command": key, **fields}, name=name_prefix + key, source=source)
        for source, name_prefix in ((DEBIAN, ""), (CONDA_FORGE, "conda/"))
        for key, fields in tables[source].items()
    ]


def select_programs(names: list[str] | None, sample_only: bool) -> list[Program]:
    programs = load_programs()
    if not names:
        return [program for program in programs if program.sample or not sample_only]
    if unknown := set(names) - {program.name for program in programs}:
        sys.exit(f"programs.toml has no entry for: {' '.join(sorted(unknown))}")
    return [program for program in programs if program.name in names]
