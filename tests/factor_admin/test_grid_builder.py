import pytest
from django.urls import reverse

from factors.editions import publish
from factors.models import Edition
from factors.stored import StoredFactors
from methodologies.engine.lookup import Tables
from tests.pages import fields, send, unindented

STUDY = {"operating_margin": "0.8", "build_margin": "0.4", "figures_source": "Grid study"}


@pytest.fixture
def visit(people, client_of):
    """Opens a way's page and gives a function that fills in the latest page and presses a button."""

    def start(way, country="PHL"):
        client = client_of(people.admin)
        pages = [client.get(reverse("build_grid_factor"), {"way": way, "country": country}, follow=True)]

        def press(button, typed=(), **more):
            pages.append(send(client, pages[-1], typed, do=button, **more))
            return pages[-1]

        return press

    return start


def drafts():
    return Edition.objects.filter(status="draft")


def test_a_proxy_goes_into_a_new_draft_that_can_be_published(visit, people):
    press = visit("mix", "KEN")
    assert "Must-run share of the top half (λ)" in press("build").text
    assert "Review and publish" in press("save", title="Kenya proxy", applies_from="2026").text
    publish(drafts().get(), people.admin)
    row = Tables(StoredFactors(), 2026, {}).row("grid", "KEN")
    # Model-computed: OM is 3,840 × 0.74304 ÷ 20,050, and BM is 3,840 × 0.60574 ÷ 40,100.
    assert (row["operating_margin_t_per_mwh"], row["variable_t_per_mwh"], row["firm_t_per_mwh"]) == (
        0.1423,
        0.1212,
        0.1002,
    )
    assert row["source"].startswith("Proxy built")


def test_a_sub_national_grid_is_added_and_replaced_only_when_confirmed(visit):
    press = visit("margins")
    press("build", STUDY)
    press("save", grid="new", grid_name="Luzon", title="Islands")
    row = drafts().get().read_rows()["PHL-luzon"]
    assert (row["name"], row["country"], row["firm_t_per_mwh"]) == ("Luzon (Philippines)", "PHL", 0.6)
    assert row["source"].endswith("Grid study")

    press = visit("margins")
    press("build", STUDY, build_margin="0.2")
    assert "already in the list" in press("save", grid="new", grid_name="LUZON").text
    assert "already has its own figures" in press("save", grid="PHL-luzon", grid_name="").text
    assert drafts().get().read_rows()["PHL-luzon"] == row
    press("save", replace=f"{drafts().get().pk}/PHL-luzon")
    assert drafts().get().read_rows()["PHL-luzon"]["firm_t_per_mwh"] == 0.5


def test_numbers_are_read_and_shown_in_the_persons_format(visit, people):
    people.admin.number_format = "de"
    people.admin.save()
    press = visit("mix", "KEN")
    assert "0,1212" in press("build").text
    assert fields(press("change"))["years[0].other"] == "11.490"


def test_a_changed_figure_needs_a_source(visit):
    assert "Say where the figures" in visit("mix")("build", {"years[0].coal": "5"}).text


def test_nothing_typed_is_lost_between_the_pages_or_on_an_error(visit):
    press = visit("projects")
    row = {"name": "<b>Dam</b>", "year": "2020", "method": "simple", "operating_margin": "lots", "build_margin": "0.5"}
    page = press("add", {f"projects[3].{name}": text for name, text in row.items()}, figures_source="IGES")
    assert "There is a problem" not in page.text
    assert {name: fields(page)[f"projects[0].{name}"] for name in row} == row
    assert "projects[5].year" in fields(page)
    assert "Project 1, operating margin: “lots” is not a number." in unindented(press("build"))
    assert "<b>Dam" not in press("build", {"projects[0].operating_margin": "0.7"}).text
    page = press("save", grid="new", grid_name="Luzon", title="IFI dataset v3.2, April 2022")
    assert "Another edition of this table has this title" in page.text
    assert fields(press("change"))["projects[0].name"] == row["name"]
    assert fields(press("build"))["grid_name"] == "Luzon"
    assert not drafts()


def test_a_draft_published_meanwhile_is_refused(visit, people):
    first = visit("margins")
    second = visit("margins", "KEN")
    first("build", STUDY)
    first("save", title="Update")
    second("build", STUDY)
    publish(drafts().get(), people.admin)
    page = second("save")
    assert "has since been published" in page.text
    assert fields(page)["operating_margin"] == "0.8"
