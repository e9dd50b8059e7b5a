from html.parser import HTMLParser

import pytest
from django.urls import reverse

from factors import editions
from factors.models import Edition
from factors.tables import tables

FIRM = "Philippines, Grid factor for firm output"


def url(name, edition):
    return reverse(f"admin:factors_edition_{name}", args=[edition.pk])


class Tab(HTMLParser):
    """An edition's page left open: its boxes, which can be filled in by label and saved."""

    def __init__(self, client, response):
        super().__init__()
        self.client = client
        self.path = response.request["PATH_INFO"]
        self.text = response.text
        self.values = {}
        self.names = {}
        self.feed(self.text)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if tag in ("input", "select"):
            self.names[attrs.get("aria-label")] = self.last = attrs.get("name")
            if attrs.get("type") != "checkbox" or "checked" in attrs:
                self.values[self.last] = attrs.get("value", "")
        self.chosen = tag == "option" and "selected" in attrs

    def handle_data(self, data):
        if getattr(self, "chosen", False):
            self.values[self.last] = data
            self.chosen = False

    def __getitem__(self, label):
        return self.values[self.names[label]]

    def save(self, typed=(), **pressed):
        data = self.values | {self.names[label]: text for label, text in dict(typed).items()} | pressed
        return Tab(self.client, self.client.post(self.path, data, follow=True))


@pytest.fixture
def tab(client, keeper):
    client.force_login(keeper)
    return lambda edition, **query: Tab(client, client.get(url("change", edition), query))


def firm(draft):
    return draft.read_rows()["PHL"]["firm_t_per_mwh"]


@pytest.mark.sweep(sample=3)
@pytest.mark.parametrize("table", tables())
def test_every_tables_page_saves_untouched_without_changing_anything(draft_of, tab, table):
    draft = draft_of(table)
    assert "Nothing was saved" not in tab(draft).save().text
    draft.refresh_from_db()
    assert draft.revision == 0


def test_an_admin_drafts_edits_reviews_and_publishes(shipped, tab, client, keeper):
    client.post(url("start", shipped("grid")), {"title": "2026", "source": "DOE", "applies_from": 2026, "revision": 0})
    draft = Edition.objects.get(title="2026")
    luzon = {"Grid": "PHL-LUZON", "Country": "philippines", "Name": "<b>Luzon</b>"}
    luzon |= {"Grid factor for variable output": "0.7", "Grid factor for firm output": "0.6"}
    typed = {FIRM: "0.5"} | {f"New row, {label}": text for label, text in luzon.items()}
    review = tab(draft, q="philipp").save(typed, review="")
    assert "1 row changed, 1 added, 0 removed" in review.text and "<b>Luzon" not in review.text
    client.post(url("publish", draft), {"revision": review.values["revision"]})
    draft.refresh_from_db()
    assert (draft.published_by, firm(draft), draft.read_rows()["PHL-LUZON"]["country"]) == (keeper, 0.5, "PHL")
    assert "Changed Philippines" in client.get(url("history", draft)).text
    assert "Factor admin" in tab(draft).text
    assert "DOE" in client.get(reverse("admin:factors_edition_changelist")).text


@pytest.mark.parametrize(
    ("locale", "typed", "value"), [("de", "74.100", 74100), ("de", "74,100", 74.1), ("en", "74,100", 74100)]
)
def test_numbers_are_read_in_the_format_the_page_showed(draft_of, tab, keeper, locale, typed, value):
    people = type(keeper).objects
    people.update(number_format=locale)
    draft = draft_of("fuels")
    page = tab(draft, q="biodiesel")
    people.update(number_format="fr")
    page.save({"Biodiesels, CO2 factor": typed})
    assert draft.read_rows()["biodiesel"]["co2_g_per_gj"] == value


def test_all_errors_show_together_and_nothing_typed_is_lost(draft_of, tab):
    draft = draft_of("grid")
    typed = {FIRM: "525", "Philippines, Operating margin": "about 1", "Philippines, Name": "Pilipinas"}
    page = tab(draft, q="PHL").save(typed)
    assert f"{FIRM}: 525 is out of range" in page.text and "Philippines, Operating margin: " in page.text
    assert {label: page[label] for label in typed} == typed
    assert draft.read_rows()["PHL"]["name"] == "Philippines"


def test_two_tabs_merge_different_cells_and_ask_about_the_same_one(draft_of, tab):
    draft = draft_of("grid")
    first = tab(draft, q="PHL")
    second = tab(draft, q="PHL")
    first.save({FIRM: "0.5", "Philippines, Operating margin": "0.9"})
    second = second.save({FIRM: "0.6"})
    assert "changed this to 0.5" in second.text and firm(draft) == 0.5
    second.save()
    assert (firm(draft), draft.read_rows()["PHL"]["operating_margin_t_per_mwh"]) == (0.6, 0.9)


def test_an_edit_to_a_row_removed_meanwhile_can_put_it_back(draft_of, tab):
    draft = draft_of("grid")
    first = tab(draft, q="PHL")
    second = tab(draft, q="PHL")
    first.save({"Remove Philippines": "on"})
    second = second.save({FIRM: "0.6"})
    assert "just removed this row" in second.text
    second.save()
    assert firm(draft) == 0.6


def test_edits_to_a_draft_published_meanwhile_are_shown_back(draft_of, tab, keeper):
    draft = draft_of("grid")
    page = tab(draft, q="PHL")
    editions.publish(draft, keeper)
    assert f"{FIRM}: 0.6" in page.save({FIRM: "0.6"}).text


def test_turning_the_page_saves(draft_of, tab):
    draft = draft_of("grid")
    assert "51 to 100 of" in tab(draft).save({"Afghanistan, Operating margin": ""}, page=2).text
    assert draft.read_rows()["AFG"]["operating_margin_t_per_mwh"] is None


def test_details_changed_in_another_tab_are_shown_before_being_replaced(draft_of, tab, client):
    address = url("details", draft_of("gwp"))
    client.post(address, {"title": "First", "source": "A", "revision": 0})
    page = Tab(client, client.post(address, {"title": "Second", "source": "B", "revision": 0}))
    assert "someone else" in page.text and Edition.objects.filter(title="First").exists()
    page.save()
    assert Edition.objects.get(title="Second").applies_from is None


def test_the_review_warns_when_another_edition_was_published_meanwhile(draft_of, tab, client, keeper):
    mine = draft_of("gwp")
    editions.publish(draft_of("gwp", "Theirs"), keeper)
    assert "did not start from" in client.get(url("review", mine)).text


def test_an_admin_withdraws_reinstates_and_discards(draft_of, tab, client):
    draft = draft_of("grid")
    assert "Withdrew" in client.post(url("withdraw", draft.based_on), follow=True).text
    assert "Reinstated “" in client.post(url("reinstate", draft.based_on), follow=True).text
    assert "Discarded" in client.post(url("discard", draft), {"revision": 0}, follow=True).text


def test_only_admins_get_in(draft_of, client, django_user_model):
    draft = draft_of("gwp")
    client.force_login(django_user_model.objects.create_user("officer@example.org", name="Officer"))
    names = ["change", "history", "start", "details", "review", "publish", "discard", "withdraw", "reinstate"]
    for address in [reverse("admin:factors_edition_changelist"), *(url(name, draft) for name in names)]:
        for response in (client.get(address), client.post(address, {"revision": 0})):
            assert response.status_code == 403 or "next=" in response.url
    assert Edition.objects.get(pk=draft.pk).is_draft
