import contextlib
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from declare.dossier.numbers import RefusalError, read_number
from declare.report.language import Voice

SEEDED = settings(derandomize=True, database=None, deadline=None, max_examples=300)


@pytest.mark.parametrize(
    ("typed", "number"),
    [
        ("0,95", 0.95),
        ("1e-5", 1e-5),
        ("4,2·10⁻⁶", 4.2e-6),
        ("4,2 × 10-6", 4.2e-6),
        ("4,2х10^(−6)", 4.2e-6),
        ("4,2Е–06", 4.2e-6),
        ("5*10^-2", 0.05),
        ("10⁻³", 1e-3),
        ("5 %", 0.05),
        ("1 200 000", 1.2e6),
        ("1\u00a0200,5", 1200.5),
        ("1,200,000.5", 1200000.5),
        ("−30", -30),
        ("007", 7),
    ],
)
def test_numbers_as_typed(typed, number):
    assert read_number(typed, percent=True) == number


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("1,200", "may mark thousands"),
        ("5 %", "not a share"),
        ("12 m", "without a unit"),
        ("1 20", "not a number"),
        ("10-6", "not a number"),
        (".inf", "finite"),
        ("1e999", "finite"),
        ("1e-999", "too small"),
    ],
)
def test_what_is_in_doubt_is_refused(typed, words):
    with pytest.raises(RefusalError) as caught:
        read_number(typed)
    assert words in caught.value.message.text()


@SEEDED
@given(st.text("0123456789 ,.-+eE·*^⁻⁶%х−()٣"))
def test_any_text_is_a_finite_number_or_a_refusal(typed):
    with contextlib.suppress(RefusalError):
        assert math.isfinite(read_number(typed, percent=True))


@SEEDED
@given(st.floats(1e-200, 1e200), st.sampled_from(["en", "uk"]))
def test_a_printed_number_reads_back_to_three_digits(number, language):
    printed = Voice(language).plain(number)
    printed = printed.replace(",", "") if language == "en" else printed
    assert read_number(printed, percent=True) == pytest.approx(number, rel=0.005, abs=0)
