"""From one dossier of a hazardous facility to its safety declaration.

The names in `__all__`, with the members that docs/api.md lists, are the whole public API.
Everything else is private, and may change in any release.
"""

from typing import TYPE_CHECKING, Any

from declare.version import __version__ as __version__

if TYPE_CHECKING:
    from declare.api import (
        Assessment,
        Comparison,
        Dossier,
        DossierError,
        Proposal,
        assess,
        compare,
        load,
        optimise,
        write_report,
    )

__all__ = [
    "Assessment",
    "Comparison",
    "Dossier",
    "DossierError",
    "Proposal",
    "assess",
    "compare",
    "load",
    "optimise",
    "write_report",
]


def __getattr__(name: str) -> Any:
    """On first use, so that `hazdeclare --help` loads no numeric library."""
    if name not in __all__:
        raise AttributeError(f"module 'declare' has no attribute '{name}'")
    from declare import api

    return getattr(api, name)
