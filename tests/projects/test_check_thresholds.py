"""Each threshold of the checks, from just inside and just outside. The figures are written out, so that none can drift."""

from copy import copy
from datetime import date

import pytest

from ghgportal.projects.checks import findings
from ghgportal.projects.double_counts import similar_actions
from ghgportal.projects.models import Action, Estimate, Version
from ghgportal.projects.records import record_of
from ghgportal.projects.years import carry_forward
from methodologies.registry import registry

# At 1 tCO2e/MWh, so that the reduction is the number of MWh.
METERED = {
    "baseline": "grid",
    "connection": "central",
    "basis": "generation",
    "grid_factor": {"value": 1, "source": "A round figure"},
}


def message_of(key, version, **changes):
    """Of the check `key`, with parts of the record changed. Empty if it does not trip."""
    checks = findings(version, record_of(version) | changes)
    return next((check["message"] for check in checks if check["key"] == key), "")


def tripping(key, version, values, changes):
    return [value for value in values if message_of(key, version, **changes(value))]


def copies(version, each_with):
    """Versions like `version`, each of an action of its own."""

    def like(original, **changes):
        made = copy(original)
        made.pk = None
        for name, value in changes.items():
            setattr(made, name, value)
        return made

    action = version.estimate.action
    first = Action.objects.count()
    actions = Action.objects.bulk_create(like(action, name=f"Copy {first + n}") for n in range(len(each_with)))
    estimates = Estimate.objects.bulk_create(like(version.estimate, action=each) for each in actions)
    pairs = zip(estimates, each_with, strict=True)
    Version.objects.bulk_create(like(version, estimate=estimate, **changes) for estimate, changes in pairs)


@pytest.fixture
def among_peers(make_version):
    """A draft, and approved estimates with the given reductions."""

    def make(first, *others):
        peer = make_version("approved", inputs={**METERED, "electricity_generated": f"{first} MWh"})
        copies(peer, [{"emission_reduction": each} for each in others])
        return make_version()

    return make


@pytest.mark.parametrize(
    ("methodology", "low", "high"),
    [
        ("cleer-solar-pv", 2.5, 45.5),  # Half of its usual 5%, and 1.3 times its usual 35%.
        ("cleer-digester", 2.5, 100.3),  # It has no usual range, and a leap year has 0.3% more hours.
    ],
)
def test_capacity_factor(make_version, methodology, low, high):
    example = registry()[methodology].examples[0]
    version = make_version(methodology=methodology, inputs=example.inputs, country=example.country)
    percents = [low - 0.01, low + 0.01, high - 0.001, high + 0.001]
    found = tripping(
        "capacity-factor", version, percents, lambda percent: {"capacity_mw": 1, "energy_generated_mwh": 87.6 * percent}
    )
    assert found == [percents[0], percents[-1]]


def test_efficiency(make_version):
    percents = [4.99, 5, 65, 65.01]
    found = tripping(
        "efficiency",
        make_version(),
        percents,
        lambda percent: {"fuel_energy_mwh": 100, "energy_generated_mwh": percent},
    )
    assert found == [4.99, 65.01]


def test_change_from_the_year_before(people, make_version, reporting_year):
    before = make_version("approved")
    version = carry_forward(people.officer, before.estimate.action, reporting_year(2025))
    ratios = [-1, 0, 0.666, 0.667, 1, 1.499, 1.501]
    found = tripping("change", version, ratios, lambda times: {"emission_reduction": before.emission_reduction * times})
    assert found == [-1, 0, 0.666, 1.501]


def without_capacity(reduction):
    return {"emission_reduction": reduction, "capacity_mw": None}


@pytest.mark.parametrize(
    ("peers", "low", "high"),
    [
        ([90] * 5, 30, 270),  # Where peers agree, a third and three times.
        ([50, 100, 200, 400, 800], 12.5, 3200),  # The quartiles are 4 times apart, and 4 to the power 1.5 is 8.
    ],
)
def test_outlier(among_peers, peers, low, high):
    version = among_peers(*peers)
    reductions = [low * 0.999, low * 1.001, high * 0.999, high * 1.001]
    assert tripping("outlier", version, reductions, without_capacity) == [reductions[0], reductions[-1]]


@pytest.mark.parametrize(("peers", "compared"), [(4, None), (5, 5), (300, 300), (301, 300)])
def test_how_many_peers_are_compared(among_peers, peers, compared):
    version = among_peers(*[90] * peers)
    message = message_of("outlier", version, **without_capacity(9000))
    assert f"median of {compared} approved" in message if compared else message == ""


def test_a_year_before_the_start_is_outside_the_dates(make_version):
    assert not message_of("dates", make_version(start_date=date(2024, 9, 30)))
    assert message_of("dates", make_version(start_date=date(2024, 10, 1)))


def test_a_plant_runs_on_after_its_completion(make_version):
    assert not message_of("dates", make_version(completion_date=date(2016, 1, 1)))


def test_an_action_that_reports_zero_ends_with_its_completion(make_version):
    zero = {"methodology": "information", "inputs": {}}
    assert not message_of("dates", make_version(**zero, completion_date=date(2023, 10, 1)))
    assert message_of("dates", make_version(**zero, completion_date=date(2023, 9, 30)))


def test_the_equipments_life(make_version):
    """It enters service in 2024, for 25 years."""
    assert tripping("life", make_version(), [2023, 2024, 2048, 2049], lambda year: {"year": year}) == [2023, 2049]


@pytest.mark.parametrize(("north", "east"), [(1, 0), (-1, 0), (0, 1), (0, -1)])
@pytest.mark.parametrize(("degrees", "near"), [(0.0199, True), (0.0201, False)])
def test_the_radius_of_a_double_count(make_version, north, east, degrees, near):
    make_version(location="One name", latitude=10.3, longitude=123.9)
    version = make_version(location="Another", latitude=10.3 + north * degrees, longitude=123.9 + east * degrees)
    assert bool(message_of("double-count", version)) == near


@pytest.mark.parametrize(("name", "alike"), [("Cebu power plant XYZW", True), ("Cebu power plant#XYZ", False)])
def test_how_alike_the_names_of_a_double_count_are(make_version, name, alike):
    """They share 17 letters of 20 and 21, which is 0.83; or 16 of 20 and 20, which is 0.8."""
    make_version(name="Cebu power plant 123", methodology="cleer-wind")
    assert bool(message_of("double-count", make_version(name=name))) == alike


@pytest.mark.parametrize("neighbours", [300, 301])
def test_how_many_neighbours_are_compared(make_version, neighbours):
    version = make_version()
    copies(version, [{}] * neighbours)
    assert len(similar_actions(version)) == 300
