"""A YAML file that knows the line of each key."""

import codecs
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from iobridge.errors import InputError


class _Loader(yaml.SafeLoader):
    """YAML without the readings that change a label: 01 is not octal, NO is not false."""


_Loader.yaml_implicit_resolvers = {
    first: [(tag, form) for tag, form in forms if tag.endswith((":null", ":merge"))]
    for first, forms in yaml.SafeLoader.yaml_implicit_resolvers.items()
}
for _kind, _form in {
    "bool": r"true|True|TRUE|false|False|FALSE",
    "int": r"[-+]?(0|[1-9][0-9]*)",
    "float": r"[-+]?((0|[1-9][0-9]*)(\.[0-9]+)?|\.[0-9]+)([eE][-+]?[0-9]+)?",
}.items():
    _Loader.add_implicit_resolver(
        f"tag:yaml.org,2002:{_kind}", re.compile(f"(?:{_form})$"), list("tTfF-+.0123456789")
    )


@dataclass(frozen=True)
class Document:
    path: Path
    text: str
    root: yaml.Node
    values: dict[str, Any]

    def find(self, keys: Sequence[str | int]) -> tuple[yaml.Node, int, list[str | int]]:
        """The deepest node along `keys`, its key's line, and the keys that led to it."""
        node, line, found = self.root, 0, []
        for key in keys:
            if isinstance(node, yaml.MappingNode):
                pairs = [pair for pair in node.value if pair[0].value == str(key)]
            elif isinstance(node, yaml.SequenceNode) and isinstance(key, int):
                pairs = [(item, item) for item in node.value[key : key + 1]]
            else:
                break
            if pairs:
                line, node = pairs[0][0].start_mark.line + 1, pairs[0][1]
                found.append(key)
        return node, line, found

    def place(self, keys: Sequence[str | int]) -> str:
        """The file, line and dotted key, as a message begins."""
        _, line, found = self.find(keys)
        # Pydantic names the members of a union among the keys, as in `list[str]`.
        named = [key for key in keys if key in found or not _is_type_name(key)]
        parts = [str(self.path), f"line {line}" if line else "", ".".join(map(str, named))]
        return ", ".join(filter(None, parts))


def read_document(path: Path) -> Document:
    text = _decoded(path)
    try:
        loader = _Loader(text)
        root = loader.get_single_node()
        if not isinstance(root, yaml.MappingNode):
            raise InputError(f"{path}: a config holds keys such as name, base_year and inputs.")
        _check_keys(root, path, set())
        return Document(path, text, root, loader.construct_document(root))
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        place = f"{path}, line {mark.line + 1}" if mark else path
        raise InputError(
            f"{place}: this is not valid YAML ({getattr(error, 'problem', 'it is not text')}). "
            "Indent with spaces, close every bracket, and write / in paths."
        ) from None


def _decoded(path: Path) -> str:
    raw = path.read_bytes()
    wide = raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return raw.decode("utf-16" if wide else "utf-8-sig").replace("\r\n", "\n")
    except UnicodeDecodeError as error:
        line = raw.count(b"\n", 0, error.start) + 1
        raise InputError(f"{path}, line {line}: this is not UTF-8. Save it as UTF-8.") from None


def _check_keys(node: yaml.Node, path: Path, seen: set[int]) -> None:
    """Keep keys as they are typed, and refuse one given twice, of which YAML keeps the last."""
    if id(node) in seen or isinstance(node, yaml.ScalarNode):
        return
    seen.add(id(node))
    names = set()
    for item in node.value:
        if isinstance(node, yaml.MappingNode):
            key, item = item
            if isinstance(key, yaml.ScalarNode) and not key.tag.endswith(":merge"):
                key.tag = "tag:yaml.org,2002:str"
                if key.value in names:
                    raise InputError(
                        f"{path}, line {key.start_mark.line + 1}: {key.value} is given twice. "
                        "Join the two entries."
                    )
                names.add(key.value)
        _check_keys(item, path, seen)


def _is_type_name(key: str | int) -> bool:
    key = str(key)
    return "[" in key or key.startswith("constrained-") or key in ("str", "int", "float", "bool")
