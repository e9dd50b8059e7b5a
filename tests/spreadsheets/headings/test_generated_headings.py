"""Scale × unit × period × language, in varied order and brackets: each heading is read rightly, or questioned."""

import random
from typing import NamedTuple

import pytest

from factors.shipped import ShippedFactors
from factors.tables import tables
from ghgportal.factor_admin.upload.layout import FactorLayout
from ghgportal.imports.portfolio_files.input_cells import InputCells
from ghgportal.imports.portfolio_files.layout import PortfolioLayout
from ghgportal.spreadsheets.cells import Sheet
from ghgportal.spreadsheets.rows.entries import inputs_of
from ghgportal.spreadsheets.rows.results import Calculator
from methodologies.engine.units import convert
from methodologies.registry import registry

ASK = float("nan")  # The size of a word that no reading can be right about.
SIGNS = {"": 1, "x1000": 1e3, "×1,000": 1e3, "'000": 1e3, "000s": 1e3, "10^6": 1e6, "10⁶": 1e6, "10³": 1e3, "k": 1e3}
SCALES = {
    "en": {"thousand": 1e3, "thousands of": 1e3, "in millions": 1e6, "bn": 1e9, "billion": 1e9, "lakh": 1e5, "M": ASK},
    "fr": {"milliers de": 1e3, "en milliers": 1e3, "millions de": 1e6, "milliards de": 1e9, "Mio.": 1e6, "Md": 1e9},
    "es": {"miles de": 1e3, "en miles": 1e3, "millones de": 1e6, "mil millones de": 1e9, "billones de": ASK},
}
UNITS = {"kWh": 1, "MWh": 1e3, "GWh": 1e6, "GJ": 1e3 / 3.6}
PERIODS = {
    "en": {"annual": 1, "per year": 1, "monthly": 12, "per month": 12, "/month": 12, "weekly": 52, "daily": 365},
    "fr": {"annuelle": 1, "par an": 1, "mensuelle": 12, "par mois": 12, "/jour": 365, "hebdomadaire": 52},
    "es": {"anual": 1, "/año": 1, "mensual": 12, "al mes": 12, "por día": 365, "diaria": 365, "semanal": 52},
}
OTHERS = {
    "en": ["quarterly", "cumulative", "gross", "per capita", "per household", "Q3", "January", "6 months", "YTD"],
    "fr": ["trimestrielle", "cumulée", "brute", "par habitant", "par ménage", "juillet"],
    "es": ["trimestral", "acumulada", "bruta", "per cápita", "por hogar", "enero"],
}
NAMES = {"en": "Generation", "fr": "Production", "es": "Generación"}
FORMS = [
    "{name} ({scale} {unit} {period})",
    "{name} [{scale} {unit}] ({period})",
    "{name} ({period}) ({scale} {unit})",
    "{name} ({unit}) ({scale}) ({period})",
    "{name} ({unit} {period}) [{scale}]",
    "{name} ({unit}, {scale}, {period})",
    "{name} ({period}, {unit} {scale})",
    "{period} {name} ({scale} {unit})",
    "{name} {period}, {scale} {unit}",
    "{name} {scale} ({unit}) {period}",
    "{name} ({unit} ({scale}) {period})",
]


class Case(NamedTuple):
    form: str
    language: str
    kwh: float  # In a year, for each 1 in the column.

    def heading(self, name=None):
        return self.form.replace("{name}", name or NAMES[self.language])


def generate(count):
    chance = random.Random(15)
    for _ in range(count):
        language = chance.choice(list(NAMES))
        scales = chance.choice([{"": 1}, SIGNS, SCALES[language], SCALES[language]])
        periods = chance.choice([{"": 1}, PERIODS[language], PERIODS[language], dict.fromkeys(OTHERS[language], ASK)])
        scale, unit, period = (chance.choice(list(each)) for each in (scales, UNITS, periods))
        form = chance.choice(FORMS).format(name="{name}", scale=scale, unit=unit, period=period)
        form = " ".join(form.replace("()", "").replace("[]", "").split())
        yield Case(form, language, scales[scale] * UNITS[unit] * periods[period])


def assert_right_or_questioned(read, count, least_read):
    """`read` gives a case's size in kWh, or None for a question."""
    sizes = {case: read(case) for case in generate(count)}
    answered = {case: size for case, size in sizes.items() if size is not None}
    assert [(case, size) for case, size in answered.items() if size != pytest.approx(case.kwh)] == []
    assert len(answered) > least_read * len(sizes)  # Asking about everything would be no reading.


def test_calc():
    factors = ShippedFactors()

    def reduction(heading):
        headings = ["methodology", "country", "year", "baseline", "connection", "basis", heading]
        row = ["cleer-solar-pv", "GHA", 2024.0, "grid", "central", "generation", 1.0]
        outcome = Calculator(headings, factors, ".").calculate(row)
        return None if outcome.errors else max(outcome.figures)

    per_kwh = reduction("electricity_generated (kWh)")

    def read(case):
        tonnes = reduction(case.heading("electricity_generated"))
        return tonnes and tonnes / per_kwh

    assert_right_or_questioned(read, 600, 0.25)


def test_the_import(db):
    methodology = registry()["cleer-solar-pv"]
    answers = {
        "values": {"project": "P", "country": "GHA", "year": "2024", "methodology": methodology.key},
        "inputs": {"columns": {"electricity_generated": 1}},
    }

    def read(case):
        layout = PortfolioLayout([Sheet("a", [["Plant", case.heading()], ["Alpha", 1.0]])], answers)
        if layout.inputs.unit_doubts:
            return None
        inputs, problems = inputs_of(methodology, InputCells(layout).of(["Alpha", 1.0], methodology), ".")
        assert not problems, case
        entry = inputs["electricity_generated"]
        return convert(entry["value"], entry["unit"], ("kWh",))[0]

    assert_right_or_questioned(read, 150, 0.5)


def test_the_factor_upload():
    def read(case):
        row = ["Kenya", 2023.0, 1.0]
        sheet = Sheet("a", [["Country", "Year", case.heading()], row])
        layout = FactorLayout([sheet], tables()["generation-mix"], {}, {"columns": {"coal_gwh": 2}})
        return None if layout.unit_doubts else layout.number(layout.fields["coal_gwh"], 1.0) * 1e6

    assert_right_or_questioned(read, 600, 0.5)
