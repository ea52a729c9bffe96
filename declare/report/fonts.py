"""The style rules that give a page the shipped font."""

import base64
from collections.abc import Callable
from functools import cache
from pathlib import Path

from declare.resources import FONTS

_FACES = {"Regular": "", "Bold": "font-weight:bold;", "Italic": "font-style:italic;"}


@cache
def embedded_fonts() -> str:
    return _rules(
        lambda file: f"data:font/ttf;base64,{base64.b64encode(file.read_bytes()).decode()}"
    )


def linked_fonts() -> str:
    return _rules(Path.as_uri)


def _rules(address: Callable[[Path], str]) -> str:
    return "\n".join(
        f'@font-face{{font-family:"Liberation Serif";{style}'
        f"src:url({address(FONTS / f'LiberationSerif-{face}.ttf')})}}"
        for face, style in _FACES.items()
    )
