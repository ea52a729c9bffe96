"""The kinds of effect. Each is one module and one entry here."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal

from declare.effects import (
    burst,
    detonation,
    explosion,
    fireball,
    flash_fire,
    jet_fire,
    pool_fire,
    room_explosion,
    tank_fire,
    toxic,
)
from declare.effects.effect import Effect

EFFECTS: Mapping[str, Effect[Any, Any]] = {
    "toxic": toxic.EFFECT,
    "pool_fire": pool_fire.EFFECT,
    "tank_fire": tank_fire.EFFECT,
    "jet_fire": jet_fire.EFFECT,
    "fireball": fireball.EFFECT,
    "flash_fire": flash_fire.EFFECT,
    "explosion": explosion.EFFECT,
    "room_explosion": room_explosion.EFFECT,
    "burst": burst.EFFECT,
    "detonation": detonation.EFFECT,
}

if TYPE_CHECKING:
    Kind = str
else:
    Kind = Literal[tuple(EFFECTS)]
