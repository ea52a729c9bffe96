"""Give an entry another id, so that the dossier means what it meant."""

from collections.abc import Callable, Iterator
from typing import Any

from pydantic import ValidationError

from declare.dossier import recognition, shape
from declare.dossier.base import fold_key
from declare.dossier.model import Dossier
from declare.dossier.paths import replaced, value_at
from declare.dossier.references import (
    Mention,
    folded,
    found_at,
    mentions,
    owner_of_keys,
    read_id,
    referred_sections,
)
from declare.dossier.substances import Substance
from declare.messages import DossierError, KeyPath, notice

_SUBSTANCES: KeyPath = ("substances",)
_SHARING_IDS: tuple[KeyPath, ...] = (("events",), ("gates",), ("measures",))

Rekey = Callable[[str, str], str]


def is_file(section: object) -> bool:
    """Whether a table's value is the name of a file that holds its entries."""
    return isinstance(section, str) and section.rpartition(".")[2].isalpha() and "." in section


def in_a_file(section: str | int, file: str) -> DossierError:
    return DossierError(
        notice(
            (section,),
            "these entries are kept in '{file}', which this change cannot reach: edit that file, "
            "or bring them into the dossier",
            file=file,
        )
    )


def with_new_id(data: Any, path: KeyPath, new: str, rekey: Rekey = lambda _, new: new) -> Any:
    """A copy of the plain data. `rekey` makes each changed key from its old and new texts."""
    table, old, new = folded(path[:-1]), read_id(path[-1] if path else ""), read_id(new)
    if path and is_file(file := found_at(data, path[:1])[1]):
        raise in_a_file(path[0], file)
    if not (shape.is_table(shape.kind_at(Dossier, table)) and old in _ids(data, table)):
        raise DossierError(notice(path, "there is no entry here to rename"))
    if not new:
        raise DossierError(notice(path, "an id cannot be empty: type one"))
    if new == old:
        return data
    found = list(mentions(data))
    if owner_of_keys(table) == ("experts", "scores"):  # a factor is one in all its tables
        table = ("experts", "scores")
    own = [one for one in found if table in one.tables and one.id == old]
    if not own:  # a key that is another table's id, or a path, is only retyped
        own = [Mention(found_at(data, path)[0], True, (), old)]
    if new in _taken(data, table):
        raise _is_taken(path, new)
    _check_files(data, table)
    changed = _retyped(data, own, new, rekey, path)
    # With dots in it, an id can make a dotted path lead elsewhere.
    if own[0].tables and list(map(_ids_of, mentions(changed))) != [
        (one.is_key, new if one in own else one.id) for one in found
    ]:
        raise _is_taken(path, new)
    return _same_substances(data, changed, old, new, rekey) if table == _SUBSTANCES else changed


def _ids_of(mention: Mention) -> tuple[bool, str]:
    return mention.is_key, mention.id


def _is_taken(path: KeyPath, new: str) -> DossierError:
    return DossierError(notice(path, "the id '{key}' is taken: choose another", key=new))


def _ids(data: Any, table: KeyPath) -> list[str]:
    entries = found_at(data, table)[1]
    return list(map(read_id, entries)) if isinstance(entries, dict) else []


def _taken(data: Any, table: KeyPath) -> list[str]:
    if table not in _SHARING_IDS:
        return _ids(data, table)
    return [key for own in _SHARING_IDS for key in _ids(data, own)] + [
        f"{accident}.{branch}"
        for accident in _ids(data, ("accidents",))
        for branch in _ids(data, ("accidents", accident, "branches"))
    ]


def _check_files(data: dict[str, Any], table: KeyPath) -> None:
    """A table in a file of its own could keep the old id."""
    for section, file in data.items():
        kind = shape.kind_at(Dossier, (section,))
        may_refer = fold_key(section) == "measures" or str(table[0]) in _sections_below(kind)
        if shape.is_table(kind) and is_file(file) and may_refer:
            raise in_a_file(section, file)


def _sections_below(kind: Any) -> Iterator[str]:
    if shape.is_table(kind) or shape.is_list(kind):
        yield from _sections_below(shape.item_of(kind))
    for key in shape.keys_of(kind) if shape.is_model(kind) else ():
        yield from referred_sections(kind, key)
        yield from _sections_below(shape.kind_at(kind, (key,)))


def _retyped(data: Any, found: list[Mention], new: str, rekey: Rekey, path: KeyPath) -> Any:
    # Values before their keys and deep keys first, so that every path still leads somewhere.
    for one in sorted(found, key=lambda one: (one.is_key, -len(one.where))):
        text = one.before + new + one.after
        if not one.is_key:
            data = replaced(data, one.where, text)
            continue
        table, was = value_at(data, one.where[:-1]), one.where[-1]
        if text in table:
            raise _is_taken(path, new)
        table = {rekey(key, text) if key == was else key: own for key, own in table.items()}
        data = replaced(data, one.where[:-1], table)
    return data


def _same_substances(before: Any, data: Any, old: str, new: str, rekey: Rekey) -> Any:
    """A substance is known by its id too, and a unit may call it by any shipped name."""
    where, entry = found_at(data, (*_SUBSTANCES, new))
    if pin := _pin(old, new, entry):
        names = [one for one in mentions(data) if _SUBSTANCES in one.tables and one.id == new]
        # A measure that sets the whole entry, or that key, would drop what identifies it.
        over = ("", *(f".{key}" for key in pin))
        if any(one.is_key and one.before and one.after.casefold() in over for one in names):
            raise _would_change(old, new)
        data = replaced(data, where, {**(entry if isinstance(entry, dict) else {}), **pin})
    was, now = _substances(before), _substances(data)
    strayed = []
    for one in mentions(before):
        if _SUBSTANCES not in one.tables or one.id == old:
            continue
        meant, means = (recognition.meanings(one.id, own)[:1] for own in (was, now))
        if meant == [old] and means != [new]:
            strayed.append(one.id)
        elif meant not in ([], [old], means) or (meant == [new] == means):
            raise _is_taken((*_SUBSTANCES, old), new)
    found = [one for one in mentions(data) if _SUBSTANCES in one.tables and one.id in strayed]
    return _retyped(data, found, new, rekey, (*_SUBSTANCES, old))


def _pin(old: str, new: str, entry: Any) -> dict[str, Any]:
    """The keys that make it the same substance under its new id."""
    entry = entry if isinstance(entry, dict) else {}
    substance = _sound(entry)
    row, named = recognition.namesake(old, substance), recognition.namesake(new, None)
    if row and named and named is not row:
        raise _would_change(old, new)
    # With nothing to say what it is, a mistyped or new entry is given its true name.
    if not (row or substance.given("cas", "entry", "categories", "properties", "probit")):
        return {}
    pins: list[dict[str, Any]] = [{}]
    if row:
        pins += [{"name": {"en": row["name_en"], "uk": row["name_uk"]}}, {"name": old}]
        pins += [{"cas": cas} for cas in row["cas"].split(";") if cas]
    given = {fold_key(key) for key in entry}
    for pin in pins:
        if not given & pin.keys() and _identity(new, _sound(entry | pin)) == _identity(
            old, substance
        ):
            return pin
    raise _would_change(old, new)


def _would_change(old: str, new: str) -> DossierError:
    return DossierError(
        notice(
            (*_SUBSTANCES, old),
            "as '{new}' this would be taken for another substance, or for none: choose another "
            "id, or first give it a 'cas' or a 'name' that says what it is",
            new=new,
        )
    )


def _identity(key: str, substance: Substance) -> list[object]:
    readings = (
        recognition.namesake,
        recognition.shipped_row,
        recognition.pure_row,
        recognition.is_solution,
        recognition.stated_concentration,
        recognition.concentration_of,
        recognition.takes_shipped_entry,
        recognition.entries_of,
    )
    return [reading(key, substance) for reading in readings]


def _substances(data: Any) -> dict[str, Substance]:
    return {read_id(key): _sound(own) for key, own in found_at(data, _SUBSTANCES)[1].items()}


def _sound(entry: Any) -> Substance:
    """Without its faulty keys, since the dossier may be half written."""
    keys = {fold_key(key): own for key, own in entry.items()} if isinstance(entry, dict) else {}
    try:
        return Substance.model_validate(keys)
    except ValidationError as error:
        faulty = {detail["loc"][0] for detail in error.errors() if detail["loc"]} or {
            "class_tonnes"
        }
        kept = {key: own for key, own in keys.items() if key not in faulty}
        return _sound(kept) if len(kept) < len(keys) else Substance.model_validate({})
