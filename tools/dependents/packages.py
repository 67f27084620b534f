"""Unpacks the programs' packages into the cache directory. Nothing is installed and no maintainer script runs."""

import subprocess
from pathlib import Path

from .catalog import CONDA_FORGE, DEBIAN, Program


def get_conda_prefix(cache: Path) -> Path:
    return cache / "conda/env"


def list_packages(programs: list[Program], source: str) -> list[str]:
    return sorted({package for program in programs if program.source == source for package in program.packages.split()})


def list_missing_debian_packages(packages: list[str]) -> list[str]:
    """Returns the packages and dependencies that apt would add. Upgrades of installed packages are omitted."""
    command = ["apt-get", "install", "--simulate", "--no-upgrade", "--no-install-recommends", *packages]
    output = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    actions = [line.split() for line in output.splitlines() if line.startswith("Inst ")]
    return [words[1] for words in actions if not words[2].startswith("[")]


def unpack_debian_packages(packages: list[str], cache: Path) -> None:
    root, archives, markers = cache / "root", cache / "debs", cache / "unpacked"
    for directory in (archives, markers, root / "etc", root / "var/lib"):
        directory.mkdir(parents=True, exist_ok=True)
    for name in ("bin", "sbin", "lib"):
        (root / "usr" / name).mkdir(parents=True, exist_ok=True)
        if not (root / name).is_symlink():
            (root / name).symlink_to(f"usr/{name}")
    if all((markers / package).exists() for package in packages):
        return
    missing = [package for package in list_missing_debian_packages(packages) if not (markers / package).exists()]
    if downloads := [package for package in missing if not any(archives.glob(f"{package}_*.deb"))]:
        subprocess.run(["apt-get", "download", "-qq", *downloads], cwd=archives, check=True)
    for package in missing:
        archive = max(archives.glob(f"{package}_*.deb"))
        with subprocess.Popen(["dpkg-deb", "--fsys-tarfile", archive], stdout=subprocess.PIPE) as reader:
            subprocess.run(["tar", "-x", "--keep-directory-symlink", "-C", root], stdin=reader.stdout, check=True)
        if reader.returncode:
            raise subprocess.CalledProcessError(reader.returncode, reader.args)
    for package in (*missing, *packages):
        (markers / package).touch()


def build_loader_cache(cache: Path) -> None:
    """Writes the ld.so.cache that an installation of the unpacked packages would produce."""
    script = """mount -t tmpfs tmpfs /var/cache/ldconfig && mount -t overlay -o lowerdir=/usr:root/usr overlay /usr &&
        /sbin/ldconfig -X -C ld.so.cache"""
    subprocess.run(["unshare", "--mount", "sh", "-c", script], cwd=cache, check=True)


def install_conda_packages(packages: list[str], cache: Path) -> None:
    prefix = get_conda_prefix(cache)
    installed = {record.name.rsplit("-", 2)[0] for record in prefix.glob("conda-meta/*.json")}
    if missing := [package for package in packages if package not in installed]:
        action = "install" if installed else "create"
        options = ["-y", "-q", "-p", str(prefix), "--override-channels", "-c", "conda-forge"]
        subprocess.run(["micromamba", action, *options, *missing], check=True)


def fetch_packages(programs: list[Program], cache: Path) -> None:
    unpack_debian_packages(list_packages(programs, DEBIAN), cache)
    build_loader_cache(cache)
    install_conda_packages(list_packages(programs, CONDA_FORGE), cache)
