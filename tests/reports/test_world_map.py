import gzip
import math

import pytest
from django.template.loader import render_to_string
from django.utils import translation

from factors.countries import country_names
from ghgportal.reports.geography import equal_earth
from ghgportal.reports.world_map import MOST_CIRCLES, WIDTH, Mark, world_map


def drawn(marks):
    page = render_to_string("reports/world_map.html", {"map": world_map(marks), "title": "Results", "locale": "en"})
    return " ".join(page.split())


def test_the_projection_keeps_areas():
    def area(latitude, east):
        corner = equal_earth(latitude - 0.005, east)
        height = equal_earth(latitude + 0.005, east).y - corner.y
        return height * (equal_earth(latitude, east + 0.01).x - equal_earth(latitude, east).x)

    for latitude, east in [(0, 0), (35, 100), (-70, -170)]:
        on_the_globe = math.radians(0.01) ** 2 * math.cos(math.radians(latitude))
        assert area(latitude, east) == pytest.approx(on_the_globe, rel=1e-6)


def test_every_country_has_a_place_inside_the_frame():
    marks = [Mark(name, 1, country=code) for code, name in country_names().items()]
    for some in (marks[:MOST_CIRCLES], marks[MOST_CIRCLES:], marks[:1]):
        found = world_map(some)
        assert len(found.circles) == len(some)
        assert all(each.radius <= each.x <= WIDTH - each.radius for each in found.circles)
        assert all(each.radius <= each.y <= found.height - each.radius for each in found.circles)


def test_area_shows_the_figure_and_small_circles_are_on_top():
    found = world_map([Mark("Small", -100, country="KEN"), Mark("Large", 400, country="KEN")])
    assert [(each.mark.label, each.radius) for each in found.circles] == [("Large", 22), ("Small", 11)]
    assert [(size.value, size.radius) for size in found.legend] == [(200, 15.6), (20, 4.9)]


def test_a_site_is_at_its_coordinates_even_if_they_are_zero():
    site, country = world_map([Mark("Site", 2, "", "KEN", 0, 0), Mark("Kenya", 1, country="KEN")]).circles
    assert site.x < country.x - 200


def test_neighbours_across_the_date_line_stay_neighbours():
    fiji, cook_islands = world_map([Mark("Fiji", 2, country="FJI"), Mark("Cook Islands", 1, country="COK")]).circles
    assert 0 < cook_islands.x - fiji.x < WIDTH / 3


def test_a_mark_is_a_link_with_its_figure_and_its_label_stays_text():
    with translation.override("de"):  # Which would put commas in the coordinates.
        page = drawn([Mark("<b>Gas</b>", -1500, "/portfolio/?a=1&b=2", "BGD")])
    hollow = '<g fill="#fff" stroke="#b02a20" stroke-width="2">'
    assert f'{hollow} <a href="/portfolio/?a=1&amp;b=2"> <circle cx="310.0" cy="120.0" r="22.0" />' in page
    assert "<title>&lt;b&gt;Gas&lt;/b&gt;: " in page
    assert "A hollow ring is a negative figure" in page


def test_what_is_not_drawn_is_said_and_the_map_stays_light():
    sites = [Mark(f"Site {n}", n, f"/actions/{n}/", "", n % 120 - 50, n * 7 % 360 - 180) for n in range(2000)]
    page = drawn([*sites, Mark("Regional", 5)])
    assert page.count("<a ") == MOST_CIRCLES
    assert "The 1,850 smallest places are not drawn." in page
    assert "no place on the map: Regional (5 tCO2e)" in page
    assert len(gzip.compress(page.encode())) < 8000


@pytest.mark.parametrize("marks", [[], [Mark("Nothing yet", 0, country="NPL")]])
def test_with_no_figures_there_is_land_and_no_legend(marks):
    found = world_map(marks)
    assert found.land.startswith("M")
    assert found.legend == []
