"""What the report calls each entry of a dossier."""

from collections import Counter
from collections.abc import Container, Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any, Literal

from declare.dossier.assumptions import default_rows
from declare.dossier.base import Entry
from declare.dossier.checks import branch_ids
from declare.dossier.model import Dossier
from declare.dossier.recognition import is_solution, shipped_row
from declare.messages import KeyPath, Notice
from declare.methods.fluids import ZERO_CELSIUS
from declare.report.language import Voice
from declare.report.words import FACTORS, WORDS
from declare.stages.consequences.climate import Wind
from declare.stages.frequency.forest import Forest
from declare.stages.risk.outcomes import Outcome
from declare.stages.risk.verdicts import Judgement, Verdict

_LONGEST_LIST = 12


class Names:
    def __init__(self, voice: Voice, *dossiers: Dossier) -> None:
        """An entry is looked for in each dossier in turn, since a measure can add or remove one."""
        self.voice, self._dossiers = voice, dossiers
        self._shared = Forest(dossiers[0]).shared_failures
        self._branches = branch_ids(dossiers[0])

    def of(self, section: str, key: str) -> str:
        found = (
            entry for dossier in self._dossiers if (entry := getattr(dossier, section).get(key))
        )
        return next((str(entry.label(key, self.voice.language)) for entry in found), key)

    def node(self, key: str) -> str:
        """An event or a gate; an empty text if it has only its id."""
        if place := self._branches.get(key):
            branch = self._dossiers[0].accidents[place[0]].branches[place[1]]
            return self.voice.text(branch.name or "")
        failure = self._shared.get(key)
        if failure and len(failure.members) > 1:
            whole = len(failure.members) == len(
                self._dossiers[0].common_causes[failure.group].members
            )
            return self.voice.say(
                "Common-cause failure: {group}",
                group=self.of("common_causes", failure.group)
                if whole
                else self.events(failure.members),
            )
        return next(
            (own for section in ("events", "gates") if (own := self.of(section, key)) != key), ""
        )

    def event(self, key: str) -> str:
        """With its id, for the console and the workbook."""
        return f"{key} — {name}" if (name := self.node(key)) else key

    def label(self, key: str) -> str:
        """An event or a gate in a document. Those of one name are numbered."""
        name = self.node(key) or (self._branches.get(key) or (key, key))[1]
        return f"{name} ({self._namesakes[key]})" if key in self._namesakes else name

    @cached_property
    def _namesakes(self) -> dict[str, int]:
        keys = (key for own in reversed(self._dossiers) for key in (*own.events, *own.gates))
        names = {key: self.node(key) or key for key in keys}
        counts, seen, numbers = Counter(names.values()), Counter[str](), {}
        for key, name in names.items():
            if counts[name] > 1:
                seen[name] += 1
                numbers[key] = seen[name]
        return numbers

    def quoted_event(self, key: str) -> str:
        return self.voice.say("“{name}”", name=self.label(key))

    def branch(self, accident: str, key: str) -> str:
        return self.entry(("accidents", accident, "branches", key)) or key

    def system(self, key: str) -> str:
        """Of a stage of work. Its key is the only name that it has."""
        return key.replace("_", " ")

    def entry(self, path: KeyPath) -> str:
        """The name of the entry at any depth; an empty text if there is none."""
        if len(path) == 2 and path[0] == "substances":
            return self.substance(str(path[1]))
        for dossier in self._dossiers:
            node: Any = dossier
            for key in path:
                if isinstance(node, tuple):
                    node = dict(enumerate(node))
                node = node.get(key) if isinstance(node, Mapping) else getattr(node, str(key), None)
            if isinstance(node, Entry) and node.name:
                return self.voice.text(node.name)
        return ""

    def input(self, section: str, key: str) -> str:
        """An uncertain one."""
        if section == "assumptions":
            return default_rows()[key][f"name_{self.voice.language}"].rpartition(",")[0]
        return self.label(key) if section == "events" else self.of(section, key)

    def events(self, keys: Iterable[str]) -> str:
        return self.listed(map(self.quoted_event, keys))

    def people(self, entries: Iterable[tuple[str, str]]) -> str:
        return self.listed(self.of(section, key) for section, key in entries)

    def result(self, path: KeyPath) -> str:
        """A figure of the JSON result."""
        say = self.voice.say
        match path:
            case ("accidents", str(key), _):
                return say("Frequency, 1/year: {accident}", accident=self.of("accidents", key))
            case (str(section), str(key), _):
                return say("Individual risk, 1/year: {who}", who=self.of(section, key))
            case ("collective_risk",):
                return say("Collective risk, deaths/year")
            case ("total_loss",):
                return say("Total loss, {currency}/year", currency=self.currency)
        return say("Integral index J0")

    def scenario(self, outcome: Outcome) -> str:
        scenarios = self._dossiers[0].accidents[outcome.accident].scenarios
        if len(scenarios) == 1 and not scenarios[outcome.scenario].name:
            return self.of("accidents", outcome.accident)
        return scenarios[outcome.scenario].label(outcome.scenario, self.voice.language)

    def outcome(self, outcome: Outcome) -> str:
        return self.of_scenario(outcome.accident, outcome.scenario)

    def outcomes(self, alike: Sequence[Outcome]) -> str:
        """One scenario of like accidents."""
        *others, last = alike
        return "; ".join(
            [*([self.alike(own.accident for own in others)] if others else []), self.outcome(last)]
        )

    def of_scenario(self, accident: str, key: str) -> str:
        scenarios = next(
            own.accidents[accident].scenarios
            for own in self._dossiers
            if accident in own.accidents and key in own.accidents[accident].scenarios
        )
        whole = self.of("accidents", accident)
        if len(scenarios) == 1 and not scenarios[key].name:
            return whole
        return f"{whole} — {scenarios[key].label(key, self.voice.language)}"

    def weather(self, wind: Wind) -> str:
        plain, air = self.voice.plain, wind.air
        return self.voice.say(
            "Stability class {stability}, wind {speed} m/s, air {celsius} °C, roughness {length} m",
            stability=air.stability,
            speed=plain(air.wind, trim=True),
            celsius=plain(round(air.temperature - ZERO_CELSIUS, 6), trim=True),
            length=plain(air.roughness, trim=True, smallest=1e-5),
        )

    def weather_class(self, stability: str, speed: float) -> str:
        return self.voice.say(
            "{stability}, {speed} m/s",
            stability=stability,
            speed=self.voice.plain(speed, trim=True),
        )

    def substance(self, key: str) -> str:
        own = self._dossiers[0].substances.get(key)
        row = shipped_row(key, own)
        return (
            row[f"name_{self.voice.language}"]
            if row and not (own and (own.name or is_solution(key, own)))
            else self.of("substances", key)
        )

    def factor(self, key: str) -> str:
        experts = self._dossiers[0].experts
        return self.voice.text((experts and experts.names.get(key)) or FACTORS.get(key, key))

    def owners(self, notices: Iterable[Notice]) -> str:
        """The entries that they are about."""
        entries = dict.fromkeys((str(own.path[0]), str(own.path[1])) for own in notices)
        return self.listed(
            self.substance(key) if section == "substances" else self.of(section, key)
            for section, key in entries
        )

    def alike(self, accidents: Iterable[str]) -> str:
        """Like accidents of several units, in one cell."""
        return self.listed((self.of("accidents", key) for key in accidents), "; ")

    def verdict(self, judgement: Judgement, whose: Literal["staff", "public"]) -> str | None:
        grade = judgement.word_for(whose) or (judgement.unassessed and "open")
        return self.word(grade) if grade else None

    def subject(self, verdict: Verdict) -> str:
        if verdict.measure == "societal":
            return (
                self.voice.say("Staff") if verdict.subject == "staff" else self.voice.say("Public")
            )
        return self.of(
            "staff" if verdict.measure in ("worker", "workplace") else "population", verdict.subject
        )

    def figures(self, study: Any, left_out: Container[str] = ()) -> list[tuple[str, Any]]:
        """The results of a simulation or of the uncertainty, each with what it is."""
        say = self.voice.say
        found = (
            [(say("Collective risk, deaths/year"), study.collective)] if study.collective else []
        )
        found += [
            (say("Individual risk, 1/year: {who}", who=self.of(*person)), own)
            for person, own in study.individual.items()
        ]
        return found + [
            (say("Probability: {accident}", accident=self.of("accidents", key)), own)
            for key, own in study.probability.items()
            if key not in left_out
        ]

    def word(self, key: object) -> str:
        key = ("yes" if key else "no") if isinstance(key, bool) else key
        return self.voice.text(WORDS.get(str(key), key))

    def listed(self, items: Iterable[str], joint: str = ", ") -> str:
        shown = list(items)
        rest = (
            self.voice.say(" and {count} more", count=len(shown) - _LONGEST_LIST)
            if len(shown) > _LONGEST_LIST
            else ""
        )
        return joint.join(shown[:_LONGEST_LIST]) + rest

    def quoted(self, section: str, keys: Iterable[str]) -> str:
        return self.listed(self.voice.say("“{name}”", name=self.of(section, key)) for key in keys)

    @property
    def currency(self) -> str:
        currency = self._dossiers[0].facility.currency
        return self.voice.text(currency) if currency else self.voice.say("money units")

    def workplace_mark(self, key: str) -> str:
        return self.voice.say("W{number}", number=list(self._dossiers[0].staff).index(key) + 1)
