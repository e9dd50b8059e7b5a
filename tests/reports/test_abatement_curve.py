import random
from itertools import pairwise

import pytest
from django.template.loader import render_to_string

from ghgportal.reports.abatement_curve import (
    BOTTOM,
    LEFT,
    MOST_BARS,
    RIGHT,
    TOP,
    Bar,
    Costed,
    abatement_curve,
    neighbours,
)


def drawn(bars):
    context = {"curve": abatement_curve(bars), "currency": "USD", "price_year": 2024, "locale": "en"}
    return " ".join(render_to_string("reports/abatement_curve.html", context).split())


def test_width_is_tonnes_and_height_is_cost_with_the_cheapest_first():
    curve = abatement_curve([Bar("Wind", 300, 20), Bar("Lamps", 100, -20), Bar("Gas", -50, 5)])
    lamps, wind = curve.boxes
    assert (lamps.x, lamps.width, lamps.y, lamps.height) == (LEFT, 132, curve.zero, 90)
    assert (wind.x, wind.width, wind.y, wind.height) == (LEFT + 132, 396, TOP, 90)


@pytest.mark.parametrize("cost", [-35, 0, 0.004, 35])
def test_one_bar_fills_the_width(cost):
    (box,) = abatement_curve([Bar("Only", 12, cost)]).boxes
    assert (box.width, box.is_cut) == (RIGHT - LEFT, False)
    assert TOP <= box.y < box.y + box.height <= BOTTOM


@pytest.mark.parametrize("outlier", [90_000, -90_000])
def test_an_outlier_is_cut_short_and_keeps_its_figure(outlier):
    bars = [Bar("A", 100, 10), Bar("B", 100, 20), Bar("C", 100, 30), Bar("Pilot", 1, outlier)]
    curve = abatement_curve(bars)
    assert [box.bar.label for box in curve.cut] == ["Pilot"]
    assert all(box.height > 15 for box in curve.boxes)
    assert "90,000</td>" in drawn(bars)
    assert "runs off the scale" in drawn(bars)


def test_thousands_are_joined_into_few_bars_whose_costs_do_not_overlap():
    chance = random.Random(1)
    small = [Costed(round(chance.gauss(10, 40)), chance.lognormvariate(5, 2), pk) for pk in range(5000)]
    dam = Costed(12.5, 5e6, 5000)
    groups = neighbours([*small, dam])
    assert len(groups) <= MOST_BARS
    assert [dam] in groups
    assert [each for group in groups for each in group] == sorted([*small, dam])
    ranges = [(group[0].cost, group[-1].cost) for group in groups]
    assert all(first[1] < second[0] for first, second in pairwise(ranges))
    assert not any(low < 0 <= high for low, high in ranges)


def test_a_bar_is_a_link_with_its_figures_and_its_label_stays_text():
    page = drawn([Bar("<b>Lamps</b>", 1200, 14, "/estimates/1/")])
    assert page.count('<a href="/estimates/1/">') == 2  # The bar, and its row.
    assert "<title>&lt;b&gt;Lamps&lt;/b&gt;: 14 USD per tonne, 1,200 tCO2e a year</title>" in page
    assert "<b>" not in page
    assert "in USD of 2024" in page


def test_the_caveat_comes_with_negative_costs():
    assert "order among those means little" in drawn([Bar("Lamps", 1, -1)])
    assert "order among those means little" not in drawn([Bar("Wind", 1, 1)])


def test_no_tonnes_make_no_curve():
    assert drawn([Bar("Gas", 0, 5)]) == ""
