"""`iobridge init`: a config and its inputs, copied for editing."""

import json
import os
import re
from pathlib import Path

from jinja2 import Template

from iobridge.bundle import RESOURCES
from iobridge.config import find_config, load_config
from iobridge.config.base import files_in
from iobridge.config.document import read_document
from iobridge.config.loading import bundled_configs
from iobridge.errors import InputError, listed

_BLANK = RESOURCES / "new_country"


def init_project(folder: Path, country: str | None = None) -> Path:
    """Fill `folder` with a bundled country, or with empty templates for any other."""
    if country is None or country.casefold() in bundled_configs():
        files = _copy_of(bundled_configs()[country.casefold()] if country else find_config())
    else:
        files = _blank(country)
    if taken := [name for name in files if (folder / name).exists()]:
        raise InputError(f"{folder} already has {listed(taken)}. Name an empty or a new folder.")
    try:
        for name, content in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content)
    except OSError as error:
        raise InputError(f"{folder} cannot be written ({error.strerror}). Name another.") from None
    return folder / "config.yaml"


def _copy_of(path: Path) -> dict[str, bytes]:
    """The config with its comments, and its paths turned to copies of the files."""
    document = read_document(path)
    files = {"inputs/sources.csv": (RESOURCES / "sources.csv").read_bytes()}
    text = document.text
    named = {file for _, file in files_in(load_config(path))}
    for file in sorted(named):
        written = Path(os.path.relpath(file, path.parent)).as_posix()
        if written in text:
            text = text.replace(written, f"inputs/{file.name}")
            if file.is_file():
                files[f"inputs/{file.name}"] = file.read_bytes()
    return {"config.yaml": text.encode()} | files


def _blank(country: str) -> dict[str, bytes]:
    name = re.sub(r"\W+", "_", country.casefold()).strip("_")
    if not name:
        raise InputError(f"--country {country}: give a name with letters in it.")
    config = Template(
        (_BLANK / "config.yaml").read_text(encoding="utf-8"), keep_trailing_newline=True
    )
    text = config.render(name=name, title=json.dumps(country, ensure_ascii=False))
    templates = {f"inputs/{file.name}": file.read_bytes() for file in sorted(_BLANK.glob("*.csv"))}
    for path in re.findall(r"\.\./\S+\.csv", text):
        copy = f"inputs/borrowed/{Path(path).name}"
        text, templates[copy] = text.replace(path, copy), (_BLANK / path).resolve().read_bytes()
    return {"config.yaml": text.encode()} | templates
