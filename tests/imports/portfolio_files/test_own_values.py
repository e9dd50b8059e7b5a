from ghgportal.projects.models import Version
from tests.projects.test_own_values import asked


def test_a_file_that_changes_the_fuel_asks_about_the_factor_that_it_leaves(bring):
    diesel = {"baseline": "fuel", "baseline_fuel": "diesel", "baseline_fuel_amount": 40}
    bring(diesel | {"baseline_fuel_factor": 75})
    preview = bring(diesel | {"baseline_fuel": "lignite"})
    assert "You entered this for" in str(preview.rows.get().remarks)
    assert asked(Version.objects.get()) == ["baseline_fuel_factor"]


def test_a_file_that_changes_the_country_asks_about_the_factor_that_it_repeats(bring):
    bring({"grid_factor": 0.7})
    bring({"grid_factor": 0.7, "country": "KEN"})
    assert asked(Version.objects.get()) == ["grid_factor"]
    bring({"grid_factor": 0.4, "country": "KEN"})
    assert not asked(Version.objects.get())
