"""What every section of the config shares."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationInfo,
    model_validator,
)

from iobridge.errors import suggest


class Section(BaseModel):
    """Unknown keys are errors. The description of each key is its entry in docs/config.md."""

    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        allow_inf_nan=False,
        validate_default=True,
        defer_build=True,
    )

    @model_validator(mode="before")
    @classmethod
    def _suggest_keys(cls, given: Any) -> Any:
        """Hang the nearest valid key on each unknown one, for the error message."""
        if not isinstance(given, dict):
            return given
        return {
            key: value if key in cls.model_fields else UnknownKey(suggest(key, cls.model_fields))
            for key, value in given.items()
        }


def subsection(description: str) -> Any:
    """A key that holds further keys, all of which have defaults."""
    return Field(default_factory=dict, description=description)


class UnknownKey(str):
    """The advice for a key that its section does not have."""


def _beside_config(path: Path, info: ValidationInfo) -> Path:
    folder = (info.context or {}).get("folder", Path())
    # A config written on Windows must work elsewhere too.
    return (folder / Path(str(path).replace("\\", "/")).expanduser()).resolve()


def _as_text(label: Any) -> Any:
    return str(label) if type(label) in (int, float) else label


File = Annotated[Path, AfterValidator(_beside_config)]
Label = Annotated[str, BeforeValidator(_as_text), Field(min_length=1)]
Share = Annotated[float, Field(ge=0, le=1)]
Year = Annotated[int, Field(ge=1900, le=2200)]


def files_in(value: Any, key: str = "") -> Iterator[tuple[str, Path]]:
    """Every file that a part of the config names, with its key."""
    if isinstance(value, Path):
        yield key, value
    elif isinstance(value, BaseModel | dict | list | tuple):
        items = enumerate(value) if isinstance(value, list | tuple) else dict(value).items()
        for name, part in items:
            yield from files_in(part, f"{key}.{name}" if key else str(name))
