"""One way to read a part of a file."""

from dataclasses import dataclass, field

import pandas as pd

from iobridge.commands.survey.areas import Area, Keys


@dataclass(eq=False)
class Finding:
    """name: the input that it would feed. cells: what `keys` read, or None, with the `fault`.

    guesses: what the keys take for granted, for the user to check.
    """

    area: Area
    name: str
    keys: Keys
    cells: pd.DataFrame | None = None
    summary: str = ""
    fault: str = ""
    guesses: list[str] = field(default_factory=list)
