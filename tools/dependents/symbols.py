"""Finds the Debian packages that import a Readline symbol which the library does not export."""

import subprocess
import tarfile
import tempfile
from collections import defaultdict
from pathlib import Path

MAX_PACKAGE_BYTES = 30_000_000
REQUIRED_RATIO = 0.99


def read_output(*command: str | Path, cwd: Path | None = None) -> str:
    return subprocess.run(command, cwd=cwd, capture_output=True, text=True, errors="replace").stdout


def list_symbols(option: str, file: Path) -> set[str]:
    return {line.split()[-1].partition("@")[0] for line in read_output("nm", "-D", option, file).splitlines() if line}


def list_imported_symbols(file: Path) -> set[str]:
    """Returns the undefined symbols of file and the targets of its copy relocations."""
    copied = {line.split()[4] for line in read_output("readelf", "-rW", file).splitlines() if "_COPY " in line}
    return list_symbols("--undefined-only", file) | {name.partition("@")[0] for name in copied}


def get_dependent_sizes() -> dict[str, int]:
    listed = read_output("apt-cache", "rdepends", "--important", "libreadline8").splitlines()[2:]
    sizes = {}
    for record in read_output("apt-cache", "show", "--no-all-versions", *{line.strip(" |") for line in listed}).split(
        "\n\n"
    ):
        fields = dict(line.split(": ", 1) for line in record.splitlines() if ": " in line)
        if "Size" in fields:
            sizes[fields["Package"]] = int(fields["Size"])
    return sizes


def list_package_imports(package: str) -> set[str] | None:
    """Returns None if the package cannot be downloaded."""
    with tempfile.TemporaryDirectory() as directory:
        read_output("apt-get", "download", package, cwd=Path(directory))
        archive = next(Path(directory).glob("*.deb"), None)
        if archive is None:
            return None
        used: set[str] = set()
        binary = Path(directory, "binary")
        with subprocess.Popen(["dpkg-deb", "--fsys-tarfile", archive], stdout=subprocess.PIPE) as unpacker:
            with tarfile.open(fileobj=unpacker.stdout, mode="r|") as members:
                for member in members:
                    file = members.extractfile(member) if member.isreg() else None
                    if file is None or (magic := file.read(4)) != b"\x7fELF":
                        continue
                    content = magic + file.read()
                    if b"libreadline.so" in content:
                        binary.write_bytes(content)
                        used |= list_imported_symbols(binary)
        return used


def check_symbols(library: Path, cache: Path) -> int:
    gnu = next(
        Path(path) for path in read_output("dpkg", "-L", "libreadline8").split() if path.endswith("/libreadline.so.8")
    )
    absent = list_symbols("--defined-only", gnu) - list_symbols("--defined-only", library)
    sizes = get_dependent_sizes()
    large = sorted(package for package, size in sizes.items() if size > MAX_PACKAGE_BYTES)
    checked, unavailable, lacking = 0, [], defaultdict(list)
    cache.mkdir(parents=True, exist_ok=True)
    for package in sorted(sizes.keys() - large, key=sizes.__getitem__):
        cache_file = cache / package
        if not cache_file.exists():
            if (used := list_package_imports(package)) is None:
                unavailable.append(package)
                continue
            cache_file.write_text("\n".join(sorted(used)))
        checked += 1
        for name in sorted(absent.intersection(cache_file.read_text().split())):
            lacking[package].append(name)

    for package, missing in sorted(lacking.items()):
        print(f"{package}: {' '.join(missing)}")
    print(f"{checked - len(lacking)} of {checked} packages find every name")
    print(f"{len(large)} skipped for their size:", *large)
    print(f"{len(unavailable)} could not be downloaded:", *unavailable)
    return 0 if checked and checked - len(lacking) >= REQUIRED_RATIO * checked else 1
