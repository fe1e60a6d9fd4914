"""The memory that this process and its jobs can still take."""

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import psutil

MB = 10**6
# By version of Linux's control groups: the limit, the use, and the cache that would be let go.
_GROUP_FILES = {
    "": ("memory.max", "memory.current", "inactive_file"),
    "memory": ("memory.limit_in_bytes", "memory.usage_in_bytes", "total_inactive_file"),
}


def free_mb() -> int:
    """The least of what the machine, a container, a Slurm job and `ulimit -v` leave."""
    limits = [psutil.virtual_memory().available, *left_in_groups(), *_slurm(), *_address_space()]
    return max(min(limits) // MB, 1)


def left_in_groups(root: Path = Path("/")) -> Iterator[int]:
    """The bytes left under each limit of the process's control group and of those above it."""
    with suppress(OSError):
        memberships = (root / "proc/self/cgroup").read_text(encoding="utf-8")
        for controller, name in re.findall(r"^\d+:(memory|):/(.*)$", memberships, re.MULTILINE):
            for group in (Path(name), *Path(name).parents):
                # A group may be hidden from a container, and one with no limit says `max`.
                with suppress(OSError, ValueError):
                    yield _left(root / "sys/fs/cgroup" / controller / group, controller)


def _left(group: Path, controller: str) -> int:
    *names, cache = _GROUP_FILES[controller]
    limit, used = (int((group / name).read_bytes()) for name in names)
    counts = (group / "memory.stat").read_text(encoding="utf-8").split()
    return limit - used + int(counts[counts.index(cache) + 1])


def _slurm() -> list[int]:
    def number(name: str) -> int:
        text = os.environ.get(f"SLURM_{name}", "")
        return int(text) if text.isdecimal() else 0

    mebibytes = number("MEM_PER_NODE") or number("MEM_PER_CPU") * number("CPUS_ON_NODE")
    return [mebibytes * 2**20] if mebibytes else []


def _address_space() -> list[int]:
    if not hasattr(psutil, "RLIMIT_AS"):
        return []
    soft, _ = psutil.Process().rlimit(psutil.RLIMIT_AS)
    return [soft] if soft > 0 else []
