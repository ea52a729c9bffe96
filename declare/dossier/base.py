"""What all sections share: the frozen model, and the kinds of value."""

import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, NoReturn, Self, TypeVar

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationInfo,
    field_validator,
    model_serializer,
    model_validator,
)

from declare.dossier.choices import choices_in, chosen
from declare.dossier.numbers import RefusalError, read_number, read_whole_number
from declare.dossier.quantities import SHARE, Units, in_key_unit, units_of
from declare.dossier.spelling import suggestion
from declare.messages import Language, Message

Value = TypeVar("Value")

LARGEST = 1e15  # no real length, time, mass or sum of money is larger, and products stay finite
# Tables whose keys are choices.
KEYED_BY = {"losses": ("instant", "ten_minutes", "rupture", "hole")}
_YES, _NO = ("true", "yes", "так", "істина", "1"), ("false", "no", "ні", "хибність", "0")
_INVISIBLE = dict.fromkeys([*range(9), 11, 12, *range(14, 32), 127, 0x200B, 0xFEFF, 0xFFFE, 0xFFFF])


def about(description: str, default: Any = ..., **options: Any) -> Any:
    """A key, described as "Title, unit: what it is" for the schema, the manual and workbooks."""
    return Field(default, description=description, **options)


def fold_key(key: object) -> str:
    """Keys may be typed in any letter case."""
    return str(key).strip().casefold()


class Model(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @classmethod
    def from_shorthand(cls, value: object) -> object:
        """The mapping that a lone value stands for, in models that allow one."""
        return value

    @model_validator(mode="before")
    @classmethod
    def _fold_keys(cls, data: object) -> object:
        data = {} if data is None else cls.from_shorthand(data)
        if not isinstance(data, dict):
            return data
        folded: dict[str, object] = {}
        for key, value in data.items():
            if fold_key(key) in folded:
                raise RefusalError(
                    "'{key}' is given twice, in different letter case: keep one",
                    below=(key,),
                    key=key,
                )
            folded[fold_key(key)] = value
        return folded

    @field_validator("*", mode="before")
    @classmethod
    def _as_typed(cls, value: object, info: ValidationInfo) -> object:
        """Units are converted and printed words are understood, under every key alike."""
        units, choices = takes(cls, str(info.field_name))
        if info.field_name in KEYED_BY and isinstance(value, dict):
            value = _with_chosen_keys(value, KEYED_BY[info.field_name])
        return in_key_unit(value, units) if units else chosen(value, choices) if choices else value

    def given(self, *keys: str) -> list[str]:
        """Those of `keys` that the user gave a value."""
        return [
            key for key in keys if key in self.model_fields_set and getattr(self, key) is not None
        ]

    def one_of(self, *keys: str, required: bool = True) -> None:
        given = [key.rstrip("_") for key in self.given(*keys)]
        if len(given) > 1:
            raise RefusalError("{keys} exclude each other: keep one of them", keys=given)
        if required and not given:
            raise RefusalError(
                "something is missing: give one of {keys}", keys=[key.rstrip("_") for key in keys]
            )

    def only_with(self, key: str, *needed: str) -> None:
        if self.given(key) and not self.given(*needed):
            raise RefusalError(
                "'{key}' has no meaning here: delete it, or give it with {needed}",
                below=(key,),
                key=key,
                needed=needed,
            )

    def plain(self) -> dict[str, Any]:
        """The keys that were given, as plain data that validates to the same model."""
        return self.model_dump(mode="json", by_alias=True, exclude_unset=True, exclude_none=True)


def _with_chosen_keys(table: dict[Any, Any], choices: tuple[str, ...]) -> dict[Any, Any]:
    keyed = {}
    for typed, value in table.items():
        if (key := chosen(typed, choices)) in keyed:
            raise RefusalError("'{item}' is listed twice: delete one", below=(typed,), item=key)
        keyed[key] = value
    return keyed


@cache
def takes(model: type[Model], name: str) -> tuple[Units, tuple[str, ...]]:
    """The units of a field's numbers, and the words that it can be."""
    field = model.model_fields[name]
    annotation = field.rebuild_annotation()
    return units_of(name, annotation, field.description or ""), choices_in(annotation)


class FrozenTable(dict[str, Value]):
    """Entries by id, in the dossier's order."""

    def _refuse(self, *_: object, **__: object) -> NoReturn:
        raise TypeError("a dossier cannot be changed; apply a measure to get another")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(tuple(self.items()))

    def __reduce__(self) -> tuple[type[Self], tuple[dict[str, Value]]]:
        return type(self), (dict(self),)


def clean_text(value: object) -> str:
    if isinstance(value, dict | list | tuple):
        raise RefusalError(
            "a text is needed here: put it in quotes if it holds a colon or brackets"
        )
    text = (
        ""
        if value is None
        else unicodedata.normalize("NFC", str(value)).translate(_INVISIBLE).strip()
    )
    if not text:
        raise RefusalError("there is no value here: give one, or delete the key")
    return text


def _read_flag(value: object) -> bool:
    if fold_key(value) not in _YES + _NO:
        raise RefusalError("'{value}' is not an answer: write yes or no", value=value)
    return fold_key(value) in _YES


def _read_probability(value: object) -> float:
    number = read_number(value, percent=True)
    if not 0 <= number <= 1:
        raise RefusalError(
            "{value} is outside 0 to 1: give a share such as 0.05, or write 5 %", value=value
        )
    return number


def _read_pair(value: object) -> object:
    if not isinstance(value, list | tuple) or len(value) < 2:
        raise RefusalError("two numbers in brackets are needed here, such as [20, 15]")
    if len(value) > 2:
        raise RefusalError(
            "there are {count} numbers where two are needed: inside brackets a comma parts "
            "numbers, so write 48.5 with a point",
            count=len(value),
        )
    return value


def no_repeats(items: Sequence[Value]) -> Sequence[Value]:
    seen = set()
    for place, item in enumerate(items):
        if item in seen:
            raise RefusalError("'{item}' is listed twice: delete one", below=(place,), item=item)
        seen.add(item)
    return items


@dataclass(frozen=True)
class RefersTo:
    """Marks a text as the id of an entry in one of these tables."""

    sections: tuple[str, ...]


def _known_in(kind: Message, *sections: str) -> Callable[[str, ValidationInfo], str]:
    """References are checked with the values, so that one run finds the faults of both kinds."""

    def check(name: str, info: ValidationInfo) -> str:
        tables = [(info.context or {}).get(section) for section in sections]
        if all(table is not None and name not in table for table in tables):
            cure = suggestion(name, [known for table in tables for known in table or ()])
            raise RefusalError(
                "there is no {kind} '{name}': {cure}", kind=kind, name=name, cure=cure
            )
        return name

    return check


Text = Annotated[str, BeforeValidator(clean_text)]
Flag = Annotated[bool, BeforeValidator(_read_flag)]
AnyCase = BeforeValidator(lambda value: fold_key(value) if isinstance(value, str) else value)
_Read = BeforeValidator(lambda value: read_number(value))
Number = Annotated[float, Field(ge=-LARGEST, le=LARGEST), _Read]
NonNegative = Annotated[float, Field(ge=0, le=LARGEST), _Read]
Positive = Annotated[float, Field(gt=0, le=LARGEST), _Read]
Probability = Annotated[float, Field(ge=0, le=1), BeforeValidator(_read_probability), SHARE]
Count = Annotated[int, Field(ge=0, le=10**9), BeforeValidator(read_whole_number)]
Pair = BeforeValidator(_read_pair)
Point = Annotated[tuple[Number, Number], Pair]
Distinct = AfterValidator(no_repeats)

Table = Annotated[
    dict[Text, Value],
    BeforeValidator(lambda value: {} if value is None else value),
    AfterValidator(FrozenTable),
]
EMPTY: FrozenTable[Any] = FrozenTable()

NodeId = Annotated[
    Text,
    AfterValidator(_known_in(Message("event or gate"), "events", "gates")),
    RefersTo(("events", "gates")),
]
EventId = Annotated[
    Text, AfterValidator(_known_in(Message("event"), "events")), RefersTo(("events",))
]
StaffId = Annotated[
    Text, AfterValidator(_known_in(Message("staff entry"), "staff")), RefersTo(("staff",))
]
EquipmentId = Annotated[
    Text, AfterValidator(_known_in(Message("unit"), "equipment")), RefersTo(("equipment",))
]
MeasureId = Annotated[
    Text, AfterValidator(_known_in(Message("measure"), "measures")), RefersTo(("measures",))
]
BundId = Annotated[Text, AfterValidator(_known_in(Message("bund"), "bunds")), RefersTo(("bunds",))]
BuildingId = Annotated[
    Text, AfterValidator(_known_in(Message("building"), "buildings")), RefersTo(("buildings",))
]
ShiftId = Annotated[
    Text, AfterValidator(_known_in(Message("shift"), "shifts")), RefersTo(("shifts",))
]
# These may also be a shipped substance's name, or a branch, so the cross-checks judge them.
SubstanceId = Annotated[Text, RefersTo(("substances",))]
GuardedId = Annotated[Text, RefersTo(("events", "gates"))]


class Name(Model):
    """One text for both languages, or one for each."""

    uk: Text | None = about("Ukrainian: the text for a Ukrainian report", None)
    en: Text | None = about("English: the text for an English report", None)

    @classmethod
    def from_shorthand(cls, value: object) -> object:
        if isinstance(value, dict | Name):
            return value
        return dict.fromkeys(("uk", "en"), clean_text(value))

    @classmethod
    def of(cls, message: Message) -> "Name":
        return cls(uk=message.text("uk"), en=message.text("en"))

    @model_validator(mode="after")
    def _has_text(self) -> Self:
        if not (self.uk or self.en):
            raise RefusalError("there is no value here: give one, or delete the key")
        return self

    @model_serializer
    def _shortest(self) -> Any:
        if self.uk == self.en:
            return self.uk
        return {key: text for key, text in (("uk", self.uk), ("en", self.en)) if text}

    def text(self, language: Language) -> str:
        return (self.uk if language == "uk" else self.en) or self.uk or self.en or ""


class Entry(Model):
    name: Name | None = about("Name: what the report calls it; the id if none is given", None)
    source: Name | None = about("Source: where its figures come from", None)

    def label(self, key: str, language: Language) -> str:
        return self.name.text(language) if self.name else key
