"""One file of an input, opened and cut to its range, with the config's word on its labels."""

import re
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import Any

import numpy as np
import pandas as pd

from iobridge.bundle import RESOURCES, _bundled_yaml
from iobridge.config.inputs import Layout, Part
from iobridge.errors import InputError, listed, suggest
from iobridge.ingest._coded_labels import by_codes, in_codes
from iobridge.readers.figures import is_figure
from iobridge.readers.labels import categories_of, fold, labels_of, where_label
from iobridge.readers.numbers import parse_numbers
from iobridge.readers.sheet import Sheet, _part, column_number

_PRESETS = RESOURCES / "presets"


@cache
def presets() -> dict[str, dict]:
    """Each preset's file, by name."""
    return {path.stem: _bundled_yaml(path) for path in sorted(_PRESETS.glob("*.yaml"))}


def _preset_of(cells: pd.DataFrame) -> str | None:
    """The preset whose headings stand in the first rows of these cells."""
    labels = labels_of(cells.head(12).to_numpy(dtype=object).ravel())
    headings = {fold(label.partition(":")[0]) for label in labels}
    for name, preset in presets().items():
        if any(headings.issuperset(map(fold, each)) for each in preset["recognised_by"]):
            return name
    return None


@dataclass(eq=False)
class Reading:
    """`own` holds the user's keys; `layout` those of the preset too, which need not all apply."""

    sheet: Sheet
    name: str
    own: Part
    layout: Layout
    seen: set[str] = field(default_factory=set)
    """The folded labels that a rename, a drop or a filter has met."""
    whole: Sheet | None = None
    """The sheet before it was cut to its range, which may have left its titles out."""

    @classmethod
    def of(cls, sheets: list[Sheet], name: str, part: Part) -> "Reading":
        layout = part
        if part.preset:
            preset = presets()[part.preset]
            for keys in (preset.get("inputs", {}).get(name, {}), preset["keys"]):
                layout = layout.over(Layout.model_validate(keys))
        sheet, codes = by_codes(_pick_sheet(sheets, layout.sheet, f"inputs.{name}.sheet"))
        inside = _cropped(sheet, layout.range, f"inputs.{name}.range")
        return cls(inside, name, in_codes(part, codes), in_codes(layout, codes), whole=sheet)

    def key(self, key: str) -> str:
        return f"inputs.{self.name}.{key}"

    def block(self, rows: np.ndarray, columns: list[int]) -> pd.DataFrame:
        """The cells in these rows, which are in order, and columns."""
        return _part(self.sheet.cells, rows, columns)

    def numbers(self, block: pd.DataFrame | pd.Series) -> np.ndarray:
        blank = 0.0 if self.layout.blanks == "nil" else np.nan
        return parse_numbers(self.sheet, block, decimal=self.layout.decimal, blank=blank)

    def renamed(self, label: str) -> str | None:
        if not self._renames or fold(label) not in self._renames:
            return None
        self.seen.add(fold(label))
        return self._renames[fold(label)]

    def dropped(self, label: str) -> bool:
        if not self._drops or fold(label) not in self._drops:
            return False
        self.seen.add(fold(label))
        return True

    def column(self, wanted: str, headings: dict[int, list[str]]) -> int | None:
        """The column with this heading, or else with this letter."""
        for column, names in headings.items():
            if fold(wanted) in map(fold, names):
                return column
        lettered = re.fullmatch("[A-Z]{1,3}", wanted) and column_number(wanted) in headings
        return column_number(wanted) if lettered else None

    def no_column(self, wanted: str, headings: dict[int, list[str]], key: str) -> InputError:
        known = [name for names in headings.values() for name in names if name]
        return InputError(
            f'{self.sheet.title} has no column "{wanted}", which {self.key(key)} names. '
            f"{suggest(wanted, known)}"
        )

    def labels(self, column: int, rows: np.ndarray) -> pd.Categorical:
        """The labels of these rows of a column."""
        if not self.layout.fill_down:
            return categories_of(self.block(rows, [column])[column])
        labels = categories_of(self.sheet.cells[column])
        above = np.maximum.accumulate(np.where(labels == "", 0, np.arange(len(labels))))
        return labels[above[rows - self.sheet.cells.index[0]]]

    def filtered(
        self, column: int, rows: np.ndarray, kept: np.ndarray, heading: str, wanted: list[str]
    ) -> np.ndarray:
        """Which of the `kept` rows a filter on a column keeps. A cube's codes serve as labels."""
        labels = self.labels(column, rows)[kept]
        if self.sheet.cube and self.sheet.header is not None:
            names = self.sheet.cells.loc[self.sheet.header]
            known = set(map(fold, wanted)) & set(map(fold, labels.categories))
            if not known and names.get(column + 1) == f"{names[column]}_code":
                codes = self.labels(column + 1, rows)[kept]
                labels = codes if set(wanted) & set(codes.categories) else labels
        return self.passing(labels, heading, wanted)

    def passing(self, labels: pd.Categorical, heading: str, wanted: list[str]) -> np.ndarray:
        """Which of these labels a filter keeps."""
        folded = set(map(fold, wanted))
        kept = where_label(labels, lambda label: fold(label) in folded)
        if not kept.any():
            raise InputError(
                f"{self.sheet.title}: no row has {listed(wanted)} under {heading}, which "
                f"{self.key('filter')} asks for. {suggest(wanted[0], labels.unique())}"
            )
        self.seen.update(map(fold, labels[kept].unique()))
        return kept

    def _from_preset(self, key: str) -> Any:
        """What the preset says of its files beyond a config's keys, if anything."""
        return presets().get(self.own.preset or "", {}).get(key, {})

    def _passes_over(self, heading: str) -> bool:
        return heading in self._from_preset("passed_over")

    @cached_property
    def _renames(self) -> dict[str, str]:
        return {fold(old): new for old, new in self.layout.rename.items()}

    @cached_property
    def _drops(self) -> set[str]:
        kept = set(map(fold, self.own.rename)) - set(map(fold, self.own.drop))
        return set(map(fold, self.layout.drop)) - kept


def _pick_sheet(sheets: list[Sheet], wanted: str | None, key: str) -> Sheet:
    names = [sheet.name or "" for sheet in sheets]
    if wanted is None:
        tables = list(filter(_has_table, sheets)) if len(sheets) > 1 else sheets
        if len(tables) != 1:
            raise InputError(
                f"{sheets[0].file} has several sheets: {listed(names, most=20)}. Name one in {key}."
            )
        return tables[0]
    for same in (str, fold):
        if found := [sheet for sheet in sheets if same(sheet.name or "") == same(wanted)]:
            return found[0]
    raise InputError(
        f'{sheets[0].file} has no sheet "{wanted}", which {key} names. '
        f"{suggest(wanted, filter(None, names))}"
    )


def _has_table(sheet: Sheet) -> bool:
    """Whether it has more figures than a cover or a numbered list of contents does."""
    top = sheet.cells.iloc[:300, :300]
    figures = is_figure(top, signs=False)
    if ((figures.sum(axis=1) > 1).sum()) > 1:
        return True
    for column in top.columns[figures.sum(axis=0) > 2]:
        numbers = [label.rstrip(".") for label in labels_of(top[column][is_figure(top[column])])]
        if numbers != [str(i + 1) for i in range(len(numbers))]:
            return True
    return bool(figures.sum(axis=1).max() > 2)


def _cropped(sheet: Sheet, cells: str | None, key: str) -> Sheet:
    if cells is None:
        return sheet
    (left, top), (right, bottom), *_ = [*re.findall(r"(?:^|:)([A-Z]*)(\d*)", cells), ("", "")]
    inside = sheet.cells.loc[
        int(top) - 1 : int(bottom) - 1 if bottom else None,
        column_number(left) : column_number(right) if right else None,
    ]
    if min(inside.shape) < 2:
        raise InputError(
            f"{sheet.title} has no table in {cells}. Let {key} run from the top left cell of the "
            "headings to the last figure."
        )
    return replace(sheet, cells=inside, header=None)
