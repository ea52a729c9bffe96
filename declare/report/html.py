"""A template and its results to one self-contained HTML page."""

import base64
import datetime
import io
import itertools
import operator
import traceback
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from jinja2 import TemplateError, TemplateSyntaxError
from markupsafe import Markup

from declare.formats.files import read_bytes
from declare.messages import DossierError, notice_at
from declare.report import words
from declare.report.charts import (
    bars,
    canvas,
    curves,
    domino,
    forecast,
    maps,
    spread_map,
    trees,
    wind_rose,
    zone_map,
)
from declare.report.draft import marked
from declare.report.fonts import embedded_fonts
from declare.report.language import Voice
from declare.report.narrative import to_html
from declare.report.numbering import CONTENTS, Numbering
from declare.report.pictures import upright
from declare.report.provenance import provenance
from declare.report.sandbox import Sandbox
from declare.report.units import printed_unit
from declare.version import __version__

_CHARTS: dict[str, Callable[..., Any]] = {
    chart.__name__: chart
    for chart in (
        *(
            bars.scenario_shares,
            bars.importance,
            bars.index,
            bars.individual_risk,
            bars.measures,
            bars.cut_set_shares,
            bars.tornado,
        ),
        *(curves.social_risk, curves.social_change, curves.social_band, curves.social_comparison),
        *(spread_map.spread_map, wind_rose.wind_rose),
        *(curves.loss_curve, curves.reliability, curves.experience, curves.frontier),
        *(maps.site_map, maps.map_change, trees.fault_tree, trees.event_tree),
        domino.domino_map,
        forecast.forecast_map,
        zone_map.zone_map,
    )
}


@dataclass(frozen=True)
class Page:
    """What to render."""

    template: str
    voice: Voice
    date: datetime.date
    context: Mapping[str, Any]
    own_templates: Path | None = None
    filters: Mapping[str, Callable[..., Any]] = field(default_factory=dict)
    tests: Mapping[str, Callable[..., bool]] = field(default_factory=dict)
    is_draft: bool = False
    has_appendices: bool = False  # so long tables can go to one


def render(page: Page, *, for_word: bool = False) -> str:
    voice, charts = page.voice, itertools.count()
    numbering = Numbering(voice, moves_long_tables=page.has_appendices)

    def chart(name: str, *arguments: Any) -> Markup:
        return canvas.rendered(
            lambda: _CHARTS[name](*arguments), f"chart-{next(charts)}", as_png=for_word
        )

    sandbox = Sandbox(page.own_templates, voice.html)
    sandbox.filters |= {
        "n": voice.number,
        "given": voice.given,
        "whole": voice.whole,
        "headcount": lambda mean: voice.given(round(mean, 0 if mean >= 10 else 2)),
        "level": voice.level,
        "percent": voice.percent,
        "share": lambda share: voice.percent(share, 2),
        "sentence": voice.sentence,
        "markdown": to_html,
        "column": lambda title, width: (title, width),
        "distance": lambda level, distances: voice.number(distances.get(level) or None),
        **page.filters,
    }
    sandbox.tests |= {"contains": operator.contains, **page.tests}
    parts = (
        "unnumbered",
        "chapter",
        "appendix",
        "section",
        "subsection",
        "table",
        "row",
        "figure",
        "formula",
        "math",
        "ref",
        "is_shown",
        "cite",
        "cited",
        "bibliography",
    )
    sandbox.globals |= {name: getattr(numbering, name) for name in parts}
    sandbox.globals |= {
        "_": voice.markup,
        "ngettext": voice.counted,
        "provenance": lambda *source: provenance(voice, numbering.cite, source),
        "printed_unit": printed_unit,
        "voice": voice,
        "language": voice.language,
        "chart": chart,
        "words": {key: table for key, table in vars(words).items() if key.isupper()},
        "contents": CONTENTS,
        "version": __version__,
        "date": page.date.strftime("%d.%m.%Y") if voice.language == "uk" else page.date.isoformat(),
        "iso_date": page.date.isoformat(),
        "fonts": Markup("" if for_word else embedded_fonts()),
        "logo": _logo(page.own_templates),
        **page.context,
    }
    try:
        html = numbering.finished(sandbox.get_template(page.template).render())
        return marked(html, voice.say("DRAFT — not for signing")) if page.is_draft else html
    except (
        TemplateError,
        LookupError,
        TypeError,
        ValueError,
        ArithmeticError,
        RecursionError,
    ) as error:
        if page.own_templates is None:
            raise
        raise DossierError(
            notice_at(
                _place_of(error, page.own_templates),
                "this template does not work ({problem}): mend it, or delete it to use the "
                "shipped one",
                problem=error,
            )
        ) from None


def _place_of(error: Exception, folder: Path) -> str:
    if isinstance(error, TemplateSyntaxError):
        return f"{error.filename}:{error.lineno}"
    frames = [
        frame
        for frame in traceback.extract_tb(error.__traceback__)
        if Path(frame.filename).is_relative_to(folder)
    ]
    return f"{frames[-1].filename}:{frames[-1].lineno}" if frames else str(folder)


def _logo(folder: Path | None) -> str:
    """As a data address; empty if the user's folder has no logo."""
    from PIL import Image

    for path in (
        folder / name for name in ("logo.png", "logo.jpg") if folder and (folder / name).is_file()
    ):
        content = io.BytesIO()
        try:
            image = upright(read_bytes(path))
            image.thumbnail((800, 800))
            image.save(content, "PNG")
        except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
            raise DossierError(
                notice_at(
                    str(path),
                    "'{name}' is not a whole PNG or JPEG image: save it as one",
                    name=path.name,
                )
            ) from None
        return f"data:image/png;base64,{base64.b64encode(content.getvalue()).decode()}"
    return ""
