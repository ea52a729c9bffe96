"""Write the two sample documents, with their examples' checklists accepted."""

import re
from pathlib import Path

import declare
from declare.messages import Language
from declare.report.checklist.gather import checklist
from declare.report.documents import Studies
from declare.report.outline import chosen_outline
from declare.report.wishes import Wishes
from declare.studies.what_if import study

ROOT = Path(__file__).resolve().parent.parent

SAMPLES: dict[str, tuple[str, Language]] = {
    "sample.pdf": ("ammonia-plant.yaml", "en"),
    "sample.uk.pdf": ("chlorine-store.yaml", "uk"),
}


def main() -> None:
    for name, (example, language) in SAMPLES.items():
        source = ROOT / "inputs" / example
        text = re.sub(r"\naccepted:\n(?: .*\n)*", "", source.read_text(encoding="utf-8"))
        source.write_text(text, encoding="utf-8")
        dossier = declare.load(source)
        findings = study(dossier).with_usual_uncertainty()
        _, outline = chosen_outline(Wishes(), dossier)
        items = checklist(findings, outline, None, Studies(findings).warnings, language).items
        accepted = "".join(f"  {item.id}:\n" for item in items)
        source.write_text(f"{text}\naccepted:\n{accepted}", encoding="utf-8")
        result = declare.assess(declare.load(source))
        declare.write_report(result, ROOT / "reports" / name, language=language)


if __name__ == "__main__":
    main()
