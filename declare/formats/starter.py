"""A dossier to start from: the small starter, or a shipped example in one language."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml

from declare.dossier.validate import validated
from declare.formats.load import load
from declare.messages import DossierError, Language, notice
from declare.resources import TEMPLATES, examples

_BOTH = {"en", "uk"}


def starter_yaml(kind: str | None, language: Language) -> bytes:
    """The example's text is edited in place, so that its comments stay."""
    text = _source(kind, language).read_text(encoding="utf-8")
    if kind is None:
        return text.encode()
    for start, end, name in sorted(set(_names(yaml.compose(text), text, language)), reverse=True):
        text = text[:start] + name + text[end:]
    # What the example's author accepted is for the new author to look at afresh.
    text = re.sub(r"(?m)^language:.*\n|\n(?:#.*\n)*accepted:\n(?: .*\n)*", "", text)
    return re.sub(r"(?m)^format:.*\n", rf"\g<0>language: {language}\n", text).encode()


def starter_workbook(kind: str | None, language: Language, *, all_sheets: bool) -> bytes:
    from declare.formats.tables.writer import to_workbook

    dossier = load(_source(kind, language))
    if kind is not None:
        data = _in_one_language(dossier.plain(), language) | {"language": language}
        data.pop("accepted", None)
        dossier = validated(data, dossier.origin)
    return to_workbook(dossier, language, all_sheets=all_sheets)


def _source(kind: str | None, language: Language) -> Path:
    if kind is None:
        return TEMPLATES / "starter" / f"{language}.yaml"
    if path := examples().get(re.sub(r"[\s_]+", "-", kind.strip().casefold())):
        return path
    raise DossierError(
        notice(
            ("--kind",),
            "there is no kind '{name}': choose one of {kinds}",
            name=kind,
            kinds=", ".join(examples()),
        )
    )


def _in_one_language(node: Any, language: Language) -> Any:
    if not isinstance(node, dict):
        return [_in_one_language(own, language) for own in node] if isinstance(node, list) else node
    if node.keys() == _BOTH:
        return node[language]
    return {key: _in_one_language(own, language) for key, own in node.items()}


def _names(node: yaml.Node | None, text: str, language: Language) -> Iterator[tuple[int, int, str]]:
    """Where each text in two languages stands, and what to put there."""
    if isinstance(node, yaml.SequenceNode):
        for item in node.value:
            yield from _names(item, text, language)
    for key, value in node.value if isinstance(node, yaml.MappingNode) else ():
        is_mapping = isinstance(value, yaml.MappingNode)
        texts = {name.value: own for name, own in value.value} if is_mapping else {}
        if texts.keys() != _BOTH:
            yield from _names(value, text, language)
            continue
        start, chosen = key.end_mark.index, texts[language]
        end = (value if value.flow_style else value.value[-1][1]).end_mark.index
        # An alias follows its anchor, and a text with a comment before it stays whole.
        if found := re.match(r":( +&\S+)?\s+(\{|en:|uk:)", text[start:]):
            name = text[chosen.start_mark.index : chosen.end_mark.index].rstrip()
            yield start, start + len(text[start:end].rstrip()), f":{found[1] or ''} {name}"
