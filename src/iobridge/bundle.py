"""Where the Snakefile, the bundled configs and the resources are."""

from pathlib import Path
from typing import Any

PACKAGE = Path(__file__).resolve().parent
_SHIPPED = PACKAGE.joinpath("shipped")
# A wheel carries them inside the package; a checkout has them at its top level.
ROOT = _SHIPPED if _SHIPPED.is_dir() else PACKAGE.parents[1]
CONFIGS = ROOT / "config"
RESOURCES = ROOT / "resources"


def _bundled_yaml(path: Path) -> Any:
    """One of our own files, which needs no line numbers and so can have the quick parser."""
    import yaml

    return yaml.load(path.read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader))
