"""Where the shipped folders are: inside the package when installed, beside it in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_ROOT = _PACKAGE if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent

TEMPLATES = _ROOT / "templates"
EXAMPLES = _ROOT / "inputs"
FONTS = TEMPLATES / "fonts"


def examples() -> dict[str, Path]:
    """The shipped dossiers, by the kind of facility."""
    return {path.stem: path for path in sorted(EXAMPLES.glob("*.yaml"))}
