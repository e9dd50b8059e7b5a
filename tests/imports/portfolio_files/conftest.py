import pytest

from ghgportal.imports.portfolio_files.importer import import_file
from tests.imports.files import portfolio


@pytest.fixture(autouse=True)
def years(reporting_year):
    return {year: reporting_year(year) for year in (2023, 2024)}


@pytest.fixture
def bring(people, unit):
    return lambda *rows, name="plan.csv": import_file(people.officer, unit, name, portfolio(*rows))
