"""What is done to a results folder before a run changes it."""

import os
import shutil
from contextlib import suppress
from pathlib import Path

from iobridge.audit.kept import MANIFEST, RUNS
from iobridge.audit.manifest import read_manifest
from iobridge.files import sha256
from iobridge.workflow.layout import SUMMARY
from iobridge.workflow.outcome import stop

_DOCUMENTS = (".html", ".xlsx")
# The start of 2000. Snakemake takes a time of zero for none.
_LONG_AGO = 946_684_800


def outdate_altered(folder: Path) -> None:
    """Have Snakemake remake the results that were altered or deleted by hand.

    It would take altered ones for fresh, and the next manifest would vouch for them. It misses
    a deleted one, or the kept copy, only if the summary is out of date.
    """
    origin = (manifest := read_manifest(folder)) and manifest.origin
    kept = origin and (folder / RUNS / origin.kept_as / MANIFEST).exists()
    if (differing := _differing(folder)) or not kept:
        for file in (*differing, folder / SUMMARY):
            with suppress(OSError):
                os.utime(file, (_LONG_AGO, _LONG_AGO))


def begin_run(folder: Path) -> None:
    """Mark the folder as incomplete, once it is known that its files can be replaced."""
    workbook = folder / "workbook.xlsx"
    try:
        # Windows refuses this while another program has the file open.
        workbook.rename(workbook)
    except PermissionError:
        stop(f"{workbook.resolve()} is open in Excel or elsewhere. Close it and run again.")
    except FileNotFoundError:
        pass
    for file in _differing(folder):
        if file.suffix in _DOCUMENTS and file.is_file():
            edited = file.with_stem(f"{file.stem}.edited-{sha256(file)[:8]}")
            shutil.copyfile(file, edited)
            print(f"{file.name} was edited. Your version is now {edited.name}.", flush=True)
    for name in (MANIFEST, SUMMARY):
        (folder / name).unlink(missing_ok=True)


def _differing(folder: Path) -> list[Path]:
    manifest = read_manifest(folder)
    return [folder / name for name in manifest.differing(folder)] if manifest else []
