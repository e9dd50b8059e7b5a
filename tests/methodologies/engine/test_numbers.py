import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from methodologies.engine.numbers import exact, localise, parse_number, rounded

LOCALES = ["en", "de", "fr", "en_IN"]


@pytest.mark.parametrize("locale", [None, *LOCALES])
@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1,234.5", 1234.5), ("1 234,5", 1234.5), ("1.234,5", 1234.5), ("1'234.5", 1234.5), ("0,6826", 0.6826),
        ("0.833", 0.833), ("0,833", 0.833), ("1,00,000", 1e5), ("2.5e6", 2.5e6), ("1.234.567", 1234567),
        ("−3", -3), (".5", 0.5), ("1234,567", 1234.567), ("١٢٫٥", 12.5),
    ],
)  # fmt: skip
def test_an_unambiguous_number_reads_the_same_in_every_format(text, value, locale):
    assert parse_number(text, locale) == value


@pytest.mark.parametrize(("locale", "values"), [("en", (12400, 12.4)), ("de", (12.4, 12400)), ("fr", (12.4, 12400))])
def test_the_format_settles_the_rest(locale, values):
    assert (parse_number("12,400", locale), parse_number("12.400", locale)) == values


@pytest.mark.parametrize(
    "text", ["", "nan", "inf", "1e999", "1,2,3", "1.2.3", "12 34", "1,234.5.6", "1_000", "5-", "1,5 0"]
)
def test_what_is_no_number_is_refused(text):
    with pytest.raises(ValueError, match=r"not a number|too large"):
        parse_number(text, "en")


@settings(derandomize=True, database=None, deadline=None)
@given(st.floats(allow_nan=False, allow_infinity=False), st.sampled_from(LOCALES))
def test_a_number_shown_back_reads_as_itself(value, locale):
    assert parse_number(exact(value, locale), locale) == value


def test_rounding_keeps_every_whole_digit():
    assert [rounded(v) for v in (758448.6, 88.9290749, 0.012345, -1500, 0)] == [
        "758,449",
        "88.9",
        "0.0123",
        "−1,500",
        "0",
    ]
    assert (rounded(112.5), rounded(-112.5), rounded(2.675)) == ("113", "−113", "2.68")
    assert rounded(1234567, "en_IN") == "12,34,567"


def test_localising_leaves_citations_alone():
    assert localise("1,234.5 kW in section 3.2, or 0.5.", "de") == "1.234,5 kW in section 3.2, or 0,5."
