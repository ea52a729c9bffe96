"""What follows a release: its ignition tree, as the Purple Book draws it."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from declare.dossier.accidents import Accident
from declare.dossier.base import Name
from declare.effects import EFFECTS, Kind
from declare.messages import Message
from declare.stages.consequences.ignition import Ignition

_ROUNDING = 1e-9
_BARELY_BOILING = 1.25  # vapour pressure over the air's; chosen

_QUESTIONS = {
    "direct_ignition": Message("Ignites at once"),
    "fireball": Message("Forms a fireball"),
    "delayed_ignition": Message("Ignites later"),
    "explosion": Message("Explodes"),
}


def ignition_tree(ignition: Ignition, late: float) -> dict[str, Any]:
    """The `branches` and `scenarios` of a leak, and the ids of those that are `lit_late`."""
    escape, lit_late = ignition.release, list[int]()
    held, fluid = escape.contents, escape.contents.fluid
    odds: dict[str, float] = {}
    ends: list[tuple[Kind | None, dict[str, bool]]] = []

    def split(
        answers: dict[str, bool], question: str, probability: float
    ) -> list[dict[str, bool] | None]:
        """The answers for yes and for no. A question with one possible answer is not asked."""
        if probability in (0, 1):
            return [answers if probability else None, None if probability else answers]
        odds[question] = probability
        return [answers | {question: True}, answers | {question: False}]

    def burn_cloud(answers: dict[str, bool] | None) -> None:
        if answers is not None and escape.room:
            ends.append(("room_explosion", answers))
        elif answers is not None:
            kinds: tuple[Kind, Kind] = ("explosion", "flash_fire")
            ways = split(answers, "explosion", ignition.explosion)
            ends.extend(
                (kind, way) for kind, way in zip(kinds, ways, strict=True) if way is not None
            )

    lit, unlit = split({}, "direct_ignition", ignition.direct)
    # A liquid that is kept cold lies as a pool, even a few degrees above its boiling point.
    cold = fluid.vapour_pressure(held.temperature) <= _BARELY_BOILING * held.ambient
    pools = not held.flash or (held.liquid and cold and fluid.burning_rate)
    pools = pools and not escape.vapour_diameter
    if lit is not None and (pools or escape.seconds):
        ends.append(("pool_fire" if pools else "jet_fire", lit))
    elif lit is not None:
        ball, no_ball = split(lit, "fireball", ignition.fireball)
        ends.extend([("fireball", ball)] if ball is not None else [])
        burn_cloud(no_ball)
    if unlit is not None:
        lit_later, never = split(unlit, "delayed_ignition", late)
        before = len(ends)
        burn_cloud(lit_later)
        lit_late += range(before, len(ends))
        unburnt: Kind | None = "toxic" if fluid.probit else "burst" if ignition.bursts else None
        ends.extend([(unburnt, never)] if never is not None else [])

    scenarios: dict[str, Any] = {}
    for kind, answers in ends:
        again = kind in scenarios
        title = EFFECTS[kind].name if kind else Message("Disperses without harm")
        scenarios[f"late_{kind}" if again else kind or "no_harm"] = {
            "name": Name.of(
                Message("{effect}, after late ignition", effect=title) if again else title
            ),
            **({"when": answers} if odds else {}),
            **({"zone": {"effect": kind}} if kind else {}),
        }
    branches = {
        key: {"name": Name.of(title), "probability": odds[key]}
        for key, title in _QUESTIONS.items()
        if key in odds
    }
    ids = [list(scenarios)[place] for place in lit_late]
    return {"branches": branches, "scenarios": scenarios, "lit_late": ids}


def with_effects(accident: Accident, tree: Mapping[str, Any]) -> dict[str, Any]:
    """The same, for an accident whose own scenarios say nothing of harm.

    Each of them, and the part of the accidents that they leave, goes on by the ignition tree.
    """
    if not accident.scenarios:
        return dict(tree)
    own = accident.plain()
    scenarios = dict(own["scenarios"])
    rest = {"name": Name.of(Message("Other cases"))}
    if accident.branches:
        paths = [dict(scenario.when or {}) for scenario in accident.scenarios.values()]
        for answers in _paths_left(paths, {}):
            scenarios[free_id("other", scenarios)] = rest | {"when": answers}
    elif (left := 1 - math.fsum(s.share for s in accident.scenarios.values())) > _ROUNDING:
        scenarios[free_id("other", scenarios)] = rest | {"share": left}
    asked = {key: free_id(key, accident.branches) for key in tree["branches"]}
    crossed: dict[str, Any] = {}
    lit_late = []
    for key, scenario in scenarios.items():
        title = Name.model_validate(scenario.get("name", key))
        for place, (effect, end) in enumerate(tree["scenarios"].items()):
            answers = end.get("when", {})
            way: dict[str, Any] = {
                "name": Name.of(Message("{case}: {effect}", case=title, effect=end["name"])),
                **({"zone": end["zone"]} if "zone" in end else {}),
            }
            if accident.branches:
                way["when"] = scenario["when"] | {asked[q]: said for q, said in answers.items()}
            else:
                odds = [(tree["branches"][q]["probability"], said) for q, said in answers.items()]
                way["share"] = scenario.get("share", 1.0) * math.prod(
                    chance if said else 1 - chance for chance, said in odds
                )
            # The scenario's own id stays, on the first of its ends.
            name = free_id(f"{key}_{effect}", {**scenarios, **crossed}) if place else key
            crossed[name] = scenario | way
            lit_late += [name] if effect in tree["lit_late"] else []
    questions = {asked[key]: branch for key, branch in tree["branches"].items()}
    return {
        "branches": own["branches"] | questions if accident.branches else {},
        "scenarios": crossed,
        "lit_late": lit_late,
    }


def free_id(key: str, taken: Mapping[str, Any]) -> str:
    while key in taken:
        key += "_"
    return key


def _paths_left(
    paths: Sequence[Mapping[str, bool]], answers: dict[str, bool]
) -> Iterator[dict[str, bool]]:
    """The sets of answers below these that lead to none of the paths."""
    fitting = [p for p in paths if all(answers.get(q, said) == said for q, said in p.items())]
    if not fitting:
        yield answers
    elif question := next((q for path in fitting for q in path if q not in answers), None):
        for said in (True, False):
            yield from _paths_left(fitting, answers | {question: said})


def with_scrubber(accident: Accident, failure: float) -> tuple[dict[str, Any], list[str]]:
    """Each toxic scenario in two, and the ids of those in which the scrubber fails."""
    own = accident.plain()
    scenarios, branches, failed = {}, dict(own.get("branches", {})), []
    question = free_id("scrubber_fails", branches)
    lone = len(accident.scenarios) == 1 and next(iter(accident.scenarios.values())).share == 1
    for key, scenario in own["scenarios"].items():
        scenarios[key] = scenario
        if scenario.get("zone", {}).get("effect") != "toxic":
            continue
        title = Name.model_validate(scenario.get("name", key))
        failed.append(free_id(f"{key}_unscrubbed", own["scenarios"]))
        name = Name.of(Message("{effect}, with the scrubber failed", effect=title))
        for place, fails in ((key, False), (failed[-1], True)):
            way = scenario | ({"name": name} if fails else {})
            if accident.branches or lone:
                way.pop("share", None)
                way["when"] = scenario.get("when", {}) | {question: fails}
                title = Name.of(Message("The scrubber fails"))
                branches[question] = {"name": title, "probability": failure}
            else:
                way["share"] = scenario.get("share", 1.0) * (failure if fails else 1 - failure)
            scenarios[place] = way
    return {"scenarios": scenarios, "branches": branches}, failed
