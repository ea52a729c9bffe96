"""The mark of a draft. It is put on the finished page, so that no template can lose it."""

import re

from markupsafe import escape

_LOOK = "font-weight: bold; font-size: 12pt; color: #a52a1d;"
_STYLE = """<style>
@page {{ @top-center {{ content: "{mark}"; white-space: nowrap; vertical-align: top;
  padding-top: 7mm; {look} }} }}
.draft {{ position: sticky; top: 0; z-index: 1; padding: 0.3rem; text-indent: 0; text-align: center;
  background: #fff; border: 1px solid; {look} }}
@media print {{ .draft {{ display: none; }} }}
</style>
"""


def marked(html: str, mark: str) -> str:
    """On each printed page and at the top of the screen. Word's header reads `data-draft`."""
    text = escape(mark)
    style, banner = _STYLE.format(mark=text, look=_LOOK), f'<p class="draft screen">{text}</p>'
    html, found = re.subn(
        r"(</head>\s*)?<body\b([^>]*)>",
        lambda tag: f'{style}{tag[1] or ""}<body{tag[2]} data-draft="{text}">\n{banner}',
        html,
        count=1,
        flags=re.IGNORECASE,
    )
    return html if found else f'{html}{style}<body data-draft="{text}">{banner}'
