"""`iobridge fetch`: download the sources that a config names."""

import re
from collections.abc import Iterable
from pathlib import Path

from iobridge.bundle import CONFIGS
from iobridge.config import find_config, load_config
from iobridge.errors import InputError
from iobridge.fetch.history import HISTORY
from iobridge.fetch.refresh import refresh

_DOWNLOADS = "downloads"


def fetch_sources(name: str | Path | None = None, *, allow_fewer: bool = False) -> None:
    """Print what changed in each source. Raise all failures as one `InputError`, at the end."""
    path = find_config(name)
    config = load_config(path)
    if not config.sources:
        raise InputError(f"{path} names nothing to download. Add the key sources.")
    _check_names(path, config.sources)
    bundled = path.resolve().parent == CONFIGS
    folder = Path(_DOWNLOADS, config.name) if bundled else path.parent / _DOWNLOADS
    failures = []
    for key, source in config.sources.items():
        file = folder / key
        print(f"{file}: ", end="", flush=True)
        try:
            print("\n  ".join(refresh(file, source, allow_fewer=allow_fewer)))
        except (InputError, OSError) as error:
            print("failed" + (", and the file in place is kept" if file.is_file() else ""))
            failures.append(f"sources.{key}: {_reason(error, file)}")
    if bundled:
        print(
            "\nA bundled config goes on reading its bundled figures. To use downloads, fetch for "
            f"a copy of it: iobridge init DIR --country {path.stem}"
        )
    if failures:
        heading = f"{path}: {len(failures)} of {len(config.sources)} sources failed:"
        raise InputError("\n  - ".join([heading, *failures]))


def _check_names(config: Path, names: Iterable[str]) -> None:
    """Windows does not tell capitals from small letters in a file's name."""
    taken = {HISTORY}
    for name in names:
        if not re.fullmatch(r"\w([\w .-]*\w)?", name) or name.casefold() in taken:
            raise InputError(
                f"{config}, sources.{name}: this names a file in {_DOWNLOADS}/. Give it a name of "
                "its own, without a folder, such as accounts.json."
            )
        taken.add(name.casefold())


def _reason(error: InputError | OSError, file: Path) -> str:
    if isinstance(error, InputError):
        return str(error)
    return f"{file} cannot be written ({error.strerror}). If it is open in Excel, close it."
