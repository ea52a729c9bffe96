"""One fault tree on its own."""

from declare.dossier.accidents import Accident
from declare.dossier.model import Dossier
from declare.dossier.spelling import suggestion
from declare.messages import KeyPath, Message, Notice, notice
from declare.stages.frequency.accidents import AccidentResult, assess_accident
from declare.stages.frequency.forest import Forest
from declare.stages.plausibility import repeated_inputs


def analyse(
    dossier: Dossier, top: str | None, cut_sets: int | None
) -> tuple[AccidentResult, list[Notice]]:
    """`top` is a gate, an event or an accident. It may be left out where there is only one tree."""
    path, accident = _chosen(dossier, top)
    alone = accident.model_copy(update={"scenarios": {}, "branches": {}})
    result = assess_accident(Forest(dossier), alone, path, cut_sets)
    warnings = [*dossier.origin.warnings, *repeated_inputs(dossier), *result.warnings]
    if result.certainty == "certain":
        warnings.append(notice(path, "the top event is certain"))
    return result, dossier.origin.locate(warnings)


def _chosen(dossier: Dossier, top: str | None) -> tuple[KeyPath, Accident]:
    accidents = {key: accident for key, accident in dossier.accidents.items() if accident.tree}
    nodes = {**dossier.gates, **dossier.events}
    if top is None:
        inputs = {node for gate in dossier.logic.values() for node in gate.inputs}
        tops = list(dict.fromkeys(a.tree for a in accidents.values())) or [
            key for key in dossier.gates if key not in inputs
        ]
        if not tops:
            raise dossier.origin.error(
                notice((), "there is no fault tree here: add 'events' and 'gates'")
            )
        if len(tops) > 1:
            raise dossier.origin.error(
                notice((), "there are several trees, {tops}: choose one with --top", tops=tops)
            )
        top = str(tops[0])
    elif top not in nodes and top in accidents:
        return ("accidents", top), accidents[top]
    elif top not in nodes:
        # An Open-PSA gate may be named with or without its containers.
        alike = [key for key in nodes if key.endswith(f".{top}")] or [
            key for key in nodes if top.endswith(f".{key}")
        ]
        if len(alike) != 1:
            raise dossier.origin.error(
                notice(
                    ("--top",),
                    "there is no {kind} '{name}': {cure}",
                    kind=Message("event or gate"),
                    name=top,
                    cure=suggestion(top, alike or nodes),
                )
            )
        top = alike[0]
    path = ("gates" if top in dossier.gates else "events", top)
    own = next((accident for accident in accidents.values() if accident.tree == top), None)
    periods = {accident.period_hours for accident in accidents.values()}
    return path, own or Accident.model_validate(
        {"tree": top} | ({"period_hours": periods.pop()} if len(periods) == 1 else {})
    )
