"""The kinds of effect. Each is one module and one entry here."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Literal

from declare.effects import explosion, fireball, flash_fire, jet_fire, pool_fire, toxic
from declare.effects.effect import Effect

EFFECTS: Mapping[str, Effect] = {
    "toxic": toxic.EFFECT,
    "pool_fire": pool_fire.EFFECT,
    "jet_fire": jet_fire.EFFECT,
    "fireball": fireball.EFFECT,
    "flash_fire": flash_fire.EFFECT,
    "explosion": explosion.EFFECT,
}

if TYPE_CHECKING:
    Kind = str
else:
    Kind = Literal[tuple(EFFECTS)]
