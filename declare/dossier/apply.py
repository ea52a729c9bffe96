"""A measure turns a dossier into another dossier."""

import itertools
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from declare.dossier.base import FrozenTable
from declare.dossier.checks import branch_ids
from declare.dossier.events import Event
from declare.dossier.gates import Gate
from declare.dossier.model import Dossier
from declare.dossier.numbers import RefusalError
from declare.dossier.paths import replaced, resolve, value_at
from declare.dossier.spelling import suggestion
from declare.dossier.validate import examine
from declare.messages import DossierError, KeyPath, Message, Notice, dotted_path, faults_of, notice

_FIXED_SECTIONS = ("format", "language", "measures", "accepted")


def with_measures(dossier: Dossier, keys: Iterable[str]) -> Dossier:
    """The dossier with these measures in place.

    The order in which they are named does not matter.
    """
    named = set(keys)
    if unknown := sorted(named - set(dossier.measures)):
        raise dossier.origin.error(
            *(
                notice(
                    ("measures",),
                    "there is no {kind} '{name}': {cure}",
                    kind=Message("measure"),
                    name=key,
                    cure=suggestion(key, dossier.measures),
                )
                for key in unknown
            )
        )
    taken = [key for key in dossier.measures if key in named]
    if faults := list(conflicts(dossier, taken)):
        raise dossier.origin.error(*faults)
    return with_barriers(with_settings(dossier, taken), taken)


def with_needed(dossier: Dossier, keys: Iterable[str]) -> list[str]:
    """These measures and all that they need."""
    found = list(dict.fromkeys(keys))
    for key in found:
        found += [
            n
            for n in (dossier.measures[key].needs if key in dossier.measures else ())
            if n not in found
        ]
    return found


def check_measures(dossier: Dossier) -> Iterator[Notice]:
    """The faults that show when each measure is taken, with those that it needs."""
    for key, measure in dossier.measures.items():
        if measure.set or measure.needs:
            try:
                with_measures(dossier, with_needed(dossier, [key]))
            except DossierError as error:
                yield from faults_of(error)


def conflicts(dossier: Dossier, keys: Sequence[str]) -> Iterator[Notice]:
    """Why these measures cannot be taken together."""
    for key in keys:
        for other in dossier.measures[key].excludes:
            if other in keys:
                yield notice(
                    ("measures", key, "excludes"),
                    "'{first}' and '{second}' exclude each other: take one of them",
                    first=key,
                    second=other,
                )
    setters = [key for key in keys if dossier.measures[key].set]
    data = dossier.plain() if len(setters) > 1 else {}
    for first, second in itertools.combinations(setters, 2):
        pairs = itertools.product(_settings(dossier, data, first), _settings(dossier, data, second))
        for one, another in pairs:
            shorter, longer = (one, another) if len(one) < len(another) else (another, one)
            if longer[: len(shorter)] != shorter:
                continue
            # Compared after validation, so that 1e-6 and 0.000001 are the same value.
            results = [
                with_settings(dossier, with_needed(dossier, [key]), only=key).plain()
                for key in (first, second)
            ]
            if value_at(results[0], longer) != value_at(results[1], longer):
                yield notice(
                    ("measures", second, "set"),
                    "'{first}' and '{second}' set {path} differently: take one of them",
                    first=first,
                    second=second,
                    path=dotted_path(longer),
                )


def changes(dossier: Dossier, key: str) -> list[tuple[KeyPath, Any, Any]]:
    """What a measure sets: the path, the value before and the value after."""
    if not dossier.measures[key].set:
        return []
    before, after = (
        version.model_dump(mode="json", by_alias=True, exclude_none=True)
        for version in (dossier, with_settings(dossier, with_needed(dossier, [key])))
    )
    return [
        (path, value_at(before, path), value_at(after, path)) for path in paths_set(dossier, key)
    ]


def paths_set(dossier: Dossier, key: str) -> list[KeyPath]:
    return list(_settings(dossier, dossier.plain(), key)) if dossier.measures[key].set else []


def _settings(dossier: Dossier, data: dict[str, Any], key: str) -> dict[KeyPath, str]:
    """Each path that the measure sets, with the way it was written."""
    paths, faults = {}, []
    for dotted in dossier.measures[key].set:
        try:
            path = resolve(data, dotted)
            if path[0] in _FIXED_SECTIONS:
                raise RefusalError(
                    "a measure cannot change '{section}': delete this line", section=path[0]
                )
            if path in paths:
                raise RefusalError("'{item}' is listed twice: delete one", item=dotted)
            paths[path] = dotted
        except RefusalError as refusal:
            faults.append(Notice(("measures", key, "set", dotted), refusal.message))
    if faults:
        raise dossier.origin.error(*faults)
    return paths


def with_settings(dossier: Dossier, keys: Sequence[str], only: str | None = None) -> Dossier:
    """`only` names the measure whose values win where several set one path."""
    setters = sorted(
        (key for key in keys if dossier.measures[key].set), key=lambda key: key == only
    )
    if not setters:
        return dossier
    data = original = dossier.plain()
    written: dict[KeyPath, KeyPath] = {}
    for key in setters:
        for path, dotted in _settings(dossier, original, key).items():
            data = replaced(data, path, dossier.measures[key].set[dotted])
            written[path] = ("measures", key, "set", dotted)
    changed, faults = examine(data, dossier.origin)
    if changed is None:
        raise dossier.origin.error(*(_blame(fault, written, setters) for fault in faults))
    return changed


def _blame(fault: Notice, written: Mapping[KeyPath, KeyPath], setters: Sequence[str]) -> Notice:
    """Point at the measure's own line, since the dossier's line is sound without it."""
    for path, setting in written.items():
        if fault.path[: len(path)] == path:
            return replace(fault, path=setting)
    return notice(
        ("measures", setters[-1], "set"),
        "with {measures} in place, {fault}",
        measures=setters,
        fault=fault,
    )


def with_barriers(dossier: Dossier, keys: Sequence[str]) -> Dossier:
    """Wherever a guarded X was used, a new gate "X and its barriers" now stands."""
    events, accidents = dict(dossier.events), dict(dossier.accidents)
    barriers_of: dict[str, list[str]] = defaultdict(list)
    for key in keys:
        measure = dossier.measures[key]
        if barrier := measure.barrier:
            events[key] = Event(
                name=measure.name,
                source=measure.source,
                probability=barrier.failure,
                error_factor=barrier.error_factor,
                cause="technical",
            )
            for guarded in barrier.guards:
                barriers_of[guarded].append(key)
    taken = {*events, *dossier.gates, *dossier.measures}
    added: dict[str, Gate] = {}

    def guard(node: str, barriers: list[str]) -> str:
        key = "+".join([node, *barriers])
        while key in taken or key in added:
            key += "+"
        added[key] = Gate.model_validate({"and": [node, *barriers]})
        return key

    stand_in = {
        node: guard(node, barriers) for node, barriers in barriers_of.items() if node in taken
    }

    def rewired(entry: Any, *fields: str) -> Any:
        update: dict[str, object] = {}
        for field in entry.given(*fields):
            value = getattr(entry, field)
            new = (
                stand_in.get(value, value)
                if isinstance(value, str)
                else tuple(stand_in.get(v, v) for v in value)
            )
            if new != value:
                update[field] = new
        return entry.model_copy(update=update) if update else entry

    gates = {
        key: rewired(gate, "and_", "or_", "of", "not_", "xor")
        for key, gate in dossier.gates.items()
    }
    guarded_branches = {
        place: name
        for name, place in branch_ids(dossier).items()
        if name in barriers_of and name not in taken
    }
    for key, accident in accidents.items():
        branches = {name: rewired(branch, "tree") for name, branch in accident.branches.items()}
        for name, branch in branches.items():
            if branch_id := guarded_branches.get((key, name)):
                if branch.tree is None:
                    events[branch_id] = Event(
                        name=branch.name, source=branch.source, probability=branch.probability
                    )
                tree = guard(branch.tree or branch_id, barriers_of[branch_id])
                branches[name] = branch.model_copy(update={"tree": tree, "probability": None})
        accident = rewired(accident, "tree")
        accidents[key] = (
            accident.model_copy(update={"branches": FrozenTable(branches)})
            if branches
            else accident
        )
    left = {key: measure for key, measure in dossier.measures.items() if key not in keys}
    return dossier.changed(
        events=FrozenTable(events),
        gates=FrozenTable(gates | added),
        accidents=FrozenTable(accidents),
        measures=FrozenTable(left),
    )
