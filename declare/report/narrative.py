"""The narrative's Markdown as HTML, with every figure and sign as it was typed.

Engineers write 12*8, > 10 t and - 5 °C, and mean no markup by it. So a rule of CommonMark is
either left off, or held to where its marks cannot be signs.
"""

import re
from collections.abc import Iterator
from typing import Any

from markdown_it import MarkdownIt, rules_block, rules_inline
from markdown_it.rules_block import StateBlock
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token
from markupsafe import Markup

from declare.report.language import raised

_WORD_START = re.compile(r"""(^|[\s(\[{«„“‘"'—–]|[^\W\d][-/]|\*[-/])\Z""")
_WORD_END = re.compile(r"""[*_]*($|\s|[)\]}»”“’"'—–.,;:!?…%°](?!\d)|[-/][*_]*[^\W\d_])""")
_DEEPEST = 14  # levels, two to a list; the parser drops what lies deeper than 20
_LONGEST_PATH = 260  # characters, in Windows
_WORD = r"""[*_`(«„“"']*[^\W\d_]"""
_CODE = re.compile(r"(`+)([^`\s](?:[^`]*[^`\s])?)\1(?![\w`])")
_CELL_END = re.compile(r"(?<!\\)\|")
_PATH = re.compile(r"\\[^\W_]|\b[A-Za-z]:\\")
_OWN_LINE = re.compile(r"[-–—−+±*<>≤≥=~#|]|\d+[.)](?!\d)|\[\d+\]:")


def to_html(text: str) -> Markup:
    """Headings rank below the report's own."""
    parser = MarkdownIt("zero").enable("newline")
    for name, rule, ends in (
        ("table", _table, ["paragraph"]),
        ("fence", _fence, ["paragraph", "blockquote", "list"]),
        ("hr", _rule, ["list"]),
        ("list", _list, ["paragraph", "blockquote"]),
        ("heading", _heading, ["paragraph", "blockquote"]),
        ("lheading", _underlined_heading, []),
    ):
        parser.block.ruler.at(name, rule, {"alt": ends})
        parser.enable(name)
    parser.inline.ruler.at("emphasis", _emphasis)
    parser.inline.ruler.at("backticks", _code)
    parser.inline.ruler.at("escape", _escape)
    tokens = parser.enable(["emphasis", "backticks", "escape"]).parse(text)
    _keep_markers(tokens)
    for token in tokens:
        token.tag = "h4" if token.type.startswith("heading") else token.tag
        _keep_lines(token.children or [])
    return raised(Markup(parser.renderer.render(tokens, parser.options, {})))


def _at_word_start(text: str, place: int) -> bool:
    return bool(_WORD_START.search(text[max(0, place - 6) : place].rstrip("*_")))


def _emphasis(state: StateInline, silent: bool) -> bool:
    """Only from the start of a word to the end of one, and never between two figures."""
    start, known = state.pos, len(state.delimiters)
    if not rules_inline.emphasis.tokenize(state, silent):
        return False
    text, length = state.src, state.pos - start
    before, after = text[max(0, start - 9) : start], text[state.pos : state.pos + 9]
    is_sign = length > 3 or (
        length == 1 and re.search(r"\d\s*$", before) and re.match(r"\s*\d", after)
    )
    opens = _at_word_start(text, start) and after[:1] not in ")]}».,;:"
    closes = _WORD_END.match(after) and (before[-1:] not in "([{«\\")
    for delimiter in state.delimiters[known:]:
        delimiter.open &= opens and not is_sign
        delimiter.close &= bool(closes) and not is_sign
    return True


def _code(state: StateInline, silent: bool) -> bool:
    """Not inside a word, where a backtick is typed for the apostrophe."""
    found = _CODE.match(state.src, state.pos, state.posMax)
    if not found or not _at_word_start(state.src, state.pos):
        return False
    if not silent:
        state.push("code_inline", "code", 0).content = found[2]
    state.pos = found.end()
    return True


def _escape(state: StateInline, silent: bool) -> bool:
    """Only before a mark that could be markup where it stands, and not in a Windows path."""
    text, place = state.src, state.pos
    if text[place] != "\\" or place + 1 >= state.posMax:
        return False
    mark, before = text[place + 1], text[max(0, place - _LONGEST_PATH) : place].rpartition("\n")[2]
    is_markup = (
        mark in "*_`<>[]~#|"
        or (mark in "-+=" and not before.strip())
        or (mark in ".)" and before.strip().isdecimal())
    )
    if not is_markup or _PATH.search(before.rpartition(" ")[2]):
        return False
    if not silent:
        state.pending += mark
    state.pos += 2
    return True


def _line(state: StateBlock, line: int) -> str:
    return state.src[state.bMarks[line] + state.tShift[line] : state.eMarks[line]].strip()


def _fence(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """What follows the backticks is not printed, so it may only be a language's name."""
    opens = re.fullmatch("`{3,}[a-z]*", _line(state, line))
    return bool(opens) and rules_block.fence(state, line, end, silent)


def _rule(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """Only apart from the text. Underscores are a blank to fill in."""
    apart = (line == 0 or state.isEmpty(line - 1)) and "_" not in _line(state, line)
    return apart and rules_block.hr(state, line, end, silent)


def _list(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    return state.level < _DEEPEST and rules_block.list_block(state, line, end, silent)


def _heading(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """In "# 5 tank" the mark stands for "number"."""
    found = re.fullmatch(r"(#+)\s+(.*\w.*?)(?:\s+\1)?", _line(state, line))
    if not found:
        return False
    letter = next(filter(str.isalpha, found[2]), "")
    if found[1] == "#" and found[2][0].isdigit() and not letter.isupper():
        return False
    if not rules_block.heading(state, line, end, silent):
        return False
    if not silent:
        state.tokens[-2].content = _line(state, line)[found.start(2) :].removesuffix(f" {found[1]}")
    return True


def _underlined_heading(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """One line of words. Under figures, the line is that of a sum or a fraction."""
    title = _line(state, line)
    return (
        line + 1 < end
        and bool(re.match(_WORD, title))
        and not re.search(r"[\d=+*/]", title.strip("*"))
        and bool(re.fullmatch("-{3,}|={3,}", _line(state, line + 1)))
        and rules_block.lheading(state, line, line + 2, silent)
    )


def _table(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """Cells past the header's count join the row's last one."""
    known = len(state.tokens)
    if not rules_block.table(state, line, end, silent):
        return False
    cells: list[Token] = []
    for token in state.tokens[known:]:
        if token.type == "inline":
            cells.append(token)
        elif token.type == "tr_close":
            if row := cells[-1].map:
                typed = _CELL_END.split(_line(state, row[0]))
                typed = typed[not typed[0] : len(typed) - (not typed[-1])]
                if len(typed) > len(cells):
                    rest = "|".join(typed[len(cells) - 1 :])
                    cells[-1].content = rest.replace("\\|", "|").strip()
            cells = []
    return True


def _lists(tokens: list[Token]) -> Iterator[tuple[Token, Token, list[int]]]:
    """Each list's opening and closing, and where its items open."""
    opened: list[tuple[Token, list[int]]] = []
    for place, token in enumerate(tokens):
        if token.type.endswith("list_open"):
            opened.append((token, []))
        elif token.type == "list_item_open":
            opened[-1][1].append(place)
        elif token.type.endswith("list_close"):
            opening, items = opened.pop()
            yield opening, token, items


def _keep_markers(tokens: list[Token]) -> None:
    """A list's markers go into its text, unless they are 1., 2., 3. or bullets before words."""
    added = {}
    for opening, closing, items in _lists(tokens):
        markers = [tokens[place].info + tokens[place].markup for place in items]
        texts = [
            tokens[place + 2] if tokens[place + 1].type == "paragraph_open" else None
            for place in items
        ]
        if markers == [f"{number}." for number in range(1, len(items) + 1)] or (
            opening.markup in ("-", "*")
            and all(own and re.match(_WORD, own.content) for own in texts)
        ):
            continue
        style: dict[str, Any] = {"class": "typed", "style": "list-style:none"}
        opening.tag, closing.tag, opening.attrs = "ul", "ul", style
        for place, marker, text in zip(items, markers, texts, strict=True):
            typed = Token("text", "", 0, content=f"{marker} ")
            if text:
                text.children = [typed, *(text.children or ())]
            else:
                added[place] = Token("inline", "", 0, children=[typed])
    for place in sorted(added, reverse=True):
        tokens.insert(place + 1, added[place])


def _keep_lines(parts: list[Token]) -> None:
    """Run together, a line that starts with a sign would subtract, and 10 and 200 be 10 200."""
    for before, part, after in zip(parts, parts[1:], parts[2:], strict=False):
        if part.type == "softbreak" and (
            _OWN_LINE.match(after.content)
            or re.fullmatch(r"[-=_]{3,}", before.content)
            or (before.content[-1:].isdigit() and after.content[:1].isdigit())
        ):
            part.type = "hardbreak"
