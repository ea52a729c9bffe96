"""Every figure of docs/validation.md."""

import pytest

from tools.validation import consequences, papers

FIGURES = [*papers.electric_shock(), *papers.rescuer(), *consequences.all_figures()]


@pytest.mark.parametrize("figure", FIGURES, ids=lambda figure: figure.title)
def test_published_figure(figure):
    assert figure.holds, figure
