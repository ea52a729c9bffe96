"""A dossier from one format to another."""

import json
from collections.abc import Sequence
from pathlib import Path, PureWindowsPath

from declare.dossier.model import Dossier
from declare.formats.files import recorded_reads, require_suffix, write_whole
from declare.formats.load import load_several
from declare.formats.outputs import check_outputs
from declare.formats.yaml_writer import to_yaml
from declare.messages import Language, Notice, notice, notice_at

SUFFIXES = (".yaml", ".yml", ".json", ".xlsx", ".xml")
_IN_OPEN_PSA = {"format", "language", "facility", "events", "gates", "common_causes", "accidents"}


def convert_dossier(
    sources: Sequence[Path], target: Path, language: Language | None, *, all_sheets: bool = True
) -> list[Notice]:
    """The tables, texts, models and record that it refers to are taken in. Gives any warnings."""
    require_suffix(target, SUFFIXES)
    with recorded_reads() as read:
        dossier = load_several(sources)
    check_outputs([target], SUFFIXES, read=read, backed_up=True)
    suffix, warnings = target.suffix.lower(), list(dossier.origin.warnings)
    if suffix == ".xml":
        from declare.formats.open_psa.writer import to_open_psa

        content = to_open_psa(dossier)
        if (
            dossier.model_fields_set - _IN_OPEN_PSA
            or any(own.has_law for own in dossier.events.values())
            or any(own.error_factor for own in dossier.accidents.values())
        ):
            warnings.append(
                notice(
                    (),
                    "Open-PSA takes only the fault trees, with each event as one probability: "
                    "keep the dossier too",
                )
            )
        if dossier.common_causes:
            warnings.append(
                notice(
                    ("common_causes",), "SCRAM leaves these out unless it is run with '--ccf true'"
                )
            )
    else:
        content = dossier_content(dossier, suffix, language, all_sheets=all_sheets)
    plan = dossier.site and dossier.site.plan
    if (
        plan
        and suffix != ".xml"
        and not target.parent.joinpath(*PureWindowsPath(plan.image).parts).is_file()
    ):
        warnings.append(
            notice(
                ("site", "plan", "image"),
                "the plan stays a file of its own: copy '{name}' to the new dossier's folder",
                name=plan.image,
            )
        )
    if backup := write_whole(target, content, back_up=True):
        warnings.append(
            notice_at(
                str(target),
                "this file existed: the old one is kept as a backup, '{name}'",
                name=backup.name if backup.parent == target.absolute().parent else backup,
            )
        )
    return dossier.origin.locate(warnings)


def dossier_content(
    dossier: Dossier, suffix: str, language: Language | None = None, *, all_sheets: bool = True
) -> bytes:
    """As a workbook, JSON or YAML."""
    if suffix == ".xlsx":
        from declare.formats.tables.writer import to_workbook

        return to_workbook(dossier, language or dossier.language, all_sheets=all_sheets)
    if suffix == ".json":
        return json.dumps(dossier.plain(), ensure_ascii=False, indent=1).encode()
    return to_yaml(dossier.plain()).encode()
