"""Where the Snakefile, the bundled configs and the resources are."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
_SHIPPED = PACKAGE.joinpath("shipped")
# A wheel carries them inside the package; a checkout has them at its top level.
ROOT = _SHIPPED if _SHIPPED.is_dir() else PACKAGE.parents[1]
CONFIGS = ROOT / "config"
RESOURCES = ROOT / "resources"
