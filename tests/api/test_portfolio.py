import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from ghgportal.jobs import runner
from tests.api import Caller, at
from tests.estimates import pdf_text

LISTS = ["projects", "actions", "estimates", "portfolio"]


def test_totals_are_the_sum_of_the_list(officer, make_version):
    approved = [make_version("approved", year=year, financing_share=50) for year in (2023, 2024, 2024)]
    make_version()
    totals = officer("get", "portfolio/totals", {"by": "year"})
    whole = sum(each["emission_reduction"] for each in officer("get", "portfolio")["items"])
    assert whole == pytest.approx(sum(version.emission_reduction for version in approved))
    assert totals["achieved"]["total"]["emission_reduction"] == pytest.approx(whole)
    assert totals["achieved"]["total"]["financed_reduction"] == pytest.approx(whole / 2)
    assert [(group["key"], group["total"]["count"]) for group in totals["achieved"]["groups"]] == [(2023, 1), (2024, 2)]
    assert totals["expected"]["total"]["count"] == 0
    assert officer("get", "portfolio/totals", {"status": "standing", "year": 2024})["achieved"]["total"]["count"] == 3


@pytest.mark.parametrize("query", [{"yaer": 2024}, {"country": "XXX"}, {"country": ""}, {"year": [2023, 2024]}])
def test_a_wrong_filter_is_refused_rather_than_passed_over(officer, query):
    assert officer.refusal("get", "portfolio/totals", query) == (422, *query)


def test_following_next_gives_each_match_once(officer, make_version):
    made = [make_version(country=country).estimate.action_id for country in ("PHL", "KEN", "PHL", "PHL")]
    first = officer("get", "actions", {"page_size": 2, "country": "PHL"})
    last = officer("get", first["next"])
    assert [each["id"] for each in first["items"] + last["items"]] == [made[0], *made[2:]]
    assert (first["count"], last["next"]) == (3, None)
    assert officer.refusal("get", "actions", {"page_size": 501}) == (422, "page_size")


def test_another_units_work_is_in_no_list_or_total(people, make_version):
    make_version("approved")
    outsider = Caller(people.outsider)
    assert [outsider("get", path)["count"] for path in LISTS] == [0, 0, 0, 0]
    assert [unit["name"] for unit in outsider("get", "units")["items"]] == ["Other unit"]
    assert outsider("get", "portfolio/totals")["achieved"]["total"]["count"] == 0


@pytest.mark.parametrize("path", LISTS)
def test_a_longer_list_takes_no_more_queries(officer, make_version, django_assert_max_num_queries, path):
    make_version("approved")
    officer("get", path)
    with CaptureQueriesContext(connection) as short:
        officer("get", path)
    most = len(short)
    make_version("approved")
    with django_assert_max_num_queries(most):
        officer("get", path)


def test_a_version_has_a_report_once_it_is_complete(officer, make_version):
    approved = make_version("approved", name="Roofs of Cebu")
    assert "Roofs of Cebu" in pdf_text(officer.send("get", f"{at(approved)}/report.pdf").content)
    assert "Name of the Action" in pdf_text(officer.send("get", f"{at(approved)}/table-112.pdf").content)
    assert officer.refusal("get", f"{at(approved)}/annex.pdf") == (409, None)
    assert officer.refusal("get", f"{at(approved)}/report.pdf", {"paper": "A0"}) == (422, "paper")
    assert officer.refusal("get", f"{at(make_version(inputs={}))}/report.pdf") == (409, None)


def test_a_long_report_comes_by_way_of_a_job(officer, make_version, monkeypatch, django_capture_on_commit_callbacks):
    make_version("approved", name="Roofs of Cebu")
    monkeypatch.setattr(runner, "SMALL", 0)
    with django_capture_on_commit_callbacks(execute=True):
        started = officer.send("get", "reports/indicator.pdf", {"year": 2024})
    job = officer("get", started.json()["url"])
    assert (started.status_code, job["state"]) == (202, "done")
    assert "Roofs of Cebu" in pdf_text(officer.send("get", job["file_url"]).getvalue())
    assert officer.refusal("get", "reports/indicator.pdf", {"year": 2023}) == (404, "year")
