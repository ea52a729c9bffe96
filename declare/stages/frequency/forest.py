"""A dossier's fault trees as pure logic: house events settled, common causes made events."""

import itertools
import math
from collections import ChainMap
from collections.abc import Iterable
from typing import NamedTuple

from declare.dossier.model import Dossier
from declare.messages import notice
from declare.methods.chance import Chance
from declare.methods.fault_tree.compiled import CompiledTree, compile_tree
from declare.methods.fault_tree.logic import Gate
from declare.stages.frequency.events import event_chance

_OWN = "\0"  # starts the ids of gates made here; no id of a dossier can hold it


class SharedFailure(NamedTuple):
    """Just these members of a common-cause group fail, with `share` of one member's probability."""

    group: str
    members: tuple[str, ...]
    share: float


class Forest:
    def __init__(self, dossier: Dossier) -> None:
        self.dossier = dossier
        self.shared_failures = dict(_shared_failures(dossier))
        causes: dict[str, list[str]] = {}
        for key, failure in self.shared_failures.items():
            for member in failure.members:
                causes.setdefault(member, []).append(key)
        self._whole = {member: _OWN + member for member in causes}
        self._gates = {
            key: gate._replace(inputs=tuple(self._whole.get(node, node) for node in gate.inputs))
            for key, gate in dossier.logic.items()
        }
        self._gates |= {_OWN + member: Gate("or", tuple(keys)) for member, keys in causes.items()}
        for key, event in dossier.events.items():
            if event.house is not None:
                self._gates[key] = Gate("and" if event.house else "or", ())

    def compile(self, happen: Iterable[str], do_not_happen: Iterable[str] = ()) -> CompiledTree:
        """The tree for all of one list of gates and events happening, and none of the other."""
        own = {
            f"{_OWN}{_OWN}{node}": Gate("not", (self._whole.get(node, node),))
            for node in do_not_happen
        }
        own[_OWN] = Gate("and", (*(self._whole.get(node, node) for node in happen), *own))
        return compile_tree(_OWN, ChainMap(own, self._gates))

    def chances(self, trees: Iterable[CompiledTree], period_hours: float) -> dict[str, Chance]:
        return {
            key: self.chance(key, period_hours) for tree in trees for key in tree.events.values()
        }

    def chance(self, key: str, period_hours: float) -> Chance:
        failure = self.shared_failures.get(key)
        if failure is None:
            return event_chance(self.dossier.events[key], period_hours)
        members = self.dossier.common_causes[failure.group].members
        totals = [event_chance(self.dossier.events[member], period_hours).yes for member in members]
        if not math.isclose(min(totals), max(totals), rel_tol=1e-9):
            raise self.dossier.origin.error(
                notice(
                    ("common_causes", failure.group, "members"),
                    "the members' probabilities run from {low} to {high}: the model is for like "
                    "events, so give them one figure",
                    low=min(totals),
                    high=max(totals),
                )
            )
        return Chance.of(failure.share * totals[0])

    def written_as(self, key: str) -> str:
        """The dossier's event whose figures an event of the logic takes."""
        failure = self.shared_failures.get(key)
        return self.dossier.common_causes[failure.group].members[0] if failure else key

    def members(self, key: str) -> tuple[str, ...]:
        failure = self.shared_failures.get(key)
        return failure.members if failure else (key,)


def _shared_failures(dossier: Dossier) -> Iterable[tuple[str, SharedFailure]]:
    """A member's own id stays with its independent failure."""
    for key, group in dossier.common_causes.items():
        for size, share in group.shares.items():
            for members in itertools.combinations(group.members, size):
                name = members[0] if size == 1 else f"{key}[{' '.join(members)}]"
                yield name, SharedFailure(key, members, share)
