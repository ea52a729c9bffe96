"""What Ukrainian law says about the document that is being written."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from declare.assessment import Stages
from declare.messages import Language, Notice, notice

if TYPE_CHECKING:
    from declare.report.outline import Outline


def hazard_class(stages: Stages) -> int | None:
    """That which the authority assigned, or else the least that the stock reaches."""
    found = stages.identification
    return stages.dossier.facility.assigned_class or (found.class_reached if found else None)


def class_is_known(stages: Stages) -> bool:
    found = stages.identification
    return bool(stages.dossier.facility.assigned_class or (found and found.class_is_settled))


def outline_warnings(
    outline: "Outline", stages: Stages, language: Language | None = None
) -> Iterator[Notice]:
    if outline.repealed and _is_ukrainian(stages, language):
        yield notice(
            ("outline",),
            "the safety declaration was repealed in Ukraine in 2022. Classes 1 and 2 now file a "
            "safety report and a prevention policy: choose the outline ukraine-report or "
            "ukraine-policy",
        )
    if outline.filed_under:
        yield from _class_warnings(stages)
        for key in ("operator", "code", "address"):
            if not getattr(stages.dossier.facility, key):
                yield notice(("facility", key), "the document prints this as not given: give it")
    if any("cause_consequences" in chapter.blocks for chapter in outline.chapters):
        yield from (own for own in stages.destruction.warnings if own not in stages.warnings)


def _is_ukrainian(stages: Stages, language: Language | None) -> bool:
    dossier = stages.dossier
    chosen = dossier.criteria and dossier.criteria.set in ("ukraine", "ukraine_2002")
    facility = dossier.facility
    return bool(
        "uk" in (language, dossier.language) or chosen or facility.code or facility.assigned_class
    )


def _class_warnings(stages: Stages) -> Iterator[Notice]:
    path, number = ("facility", "assigned_class"), hazard_class(stages)
    if number in (1, 2):
        return
    if not class_is_known(stages):
        yield notice(
            path,
            "only classes 1 and 2 file this document, and the class cannot be settled from the "
            "stock: give the one that the authority assigned",
        )
    elif number:
        yield notice(
            path,
            "class 3 files neither a safety report nor a prevention policy. Under law 2245-III it "
            "owes an internal emergency plan, yearly information by 30 December, and liability "
            "insurance",
        )
    else:
        yield notice(
            path,
            "the stock reaches no class, so law 2245-III asks for no safety report, prevention "
            "policy or emergency plan: if the authority has assigned a class, give it",
        )
