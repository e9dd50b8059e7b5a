"""Lists come in the same order on either database, whatever its locale."""

from datetime import UTC, datetime

import pytest
from django.db import connection
from django.urls import reverse

from ghgportal.accounts.models import Membership, OperatingUnit, Person
from ghgportal.core.ordering import Alphabetical
from ghgportal.portfolio.filters import EstimateFilter
from ghgportal.projects.fingerprints import digest
from ghgportal.projects.totals import Total
from ghgportal.reports.models import Summary
from ghgportal.reports.summaries import issue, scope_of

NAMES = ["a b", "a-c", "Ab", "éa", "Eb", "Zambia", "Ω", "日本"]


@pytest.fixture
def units(db):
    """On PostgreSQL their names are collated as in a usual installation, and not as in the tests' own."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute('ALTER TABLE accounts_operatingunit ALTER name TYPE varchar COLLATE "en-x-icu"')
    return [OperatingUnit.objects.create(name=name) for name in reversed(NAMES)]


def test_names_are_alphabetical_whatever_their_case_and_accents(units, people, client_of):
    def known(found):
        return [each.name for each in found if each.name in NAMES]

    assert known(OperatingUnit.objects.all()) == NAMES
    assert known(OperatingUnit.objects.order_by(Alphabetical("name").desc())) == NAMES[::-1]
    page = client_of(people.admin).get(reverse("admin:accounts_operatingunit_changelist"))
    assert known(page.context["cl"].result_list) == NAMES


def test_a_draft_with_no_figure_is_last_in_either_direction(people, make_version):
    empty = make_version(inputs={})
    smaller = make_version(country="BRA")
    larger = make_version(country="IND")
    assert empty.emission_reduction is None and smaller.emission_reduction < larger.emission_reduction
    for sort, expected in {"reduction": [larger, smaller, empty], "-reduction": [smaller, larger, empty]}.items():
        assert list(EstimateFilter(people.officer, {"status": "draft", "sort": sort}).ordered) == expected


@pytest.mark.parametrize("order", ["5", "-5"])
def test_people_who_never_signed_in_are_last(people, client_of, order):
    client = client_of(people.admin)
    Person.objects.filter(pk=people.viewer.pk).update(last_login=datetime(2020, 1, 1, tzinfo=UTC))
    listed = client.get(reverse("admin:accounts_person_changelist"), {"o": order}).context["cl"].result_list
    assert list(listed[:2]) == ([people.viewer, people.admin] if order == "5" else [people.admin, people.viewer])


def test_a_summary_names_units_by_code_point_and_one_issued_otherwise_still_verifies(
    units, people, make_version, client_of
):
    make_version("approved")
    Membership.objects.create(person=people.viewer, role="viewer", unit=None)
    summary = issue(scope_of(Person.objects.get(pk=people.viewer.pk), 2024))
    assert [name for name in summary.content["units"] if name in NAMES] == [
        "Ab",
        "Eb",
        "Zambia",
        "a b",
        "a-c",
        "éa",
        "Ω",
        "日本",
    ]
    earlier = summary.content | {"units": sorted(summary.content["units"], key=str.casefold)}
    Summary.objects.create(fingerprint=digest(earlier), content=earlier)
    verdict = client_of(people.viewer).get(reverse("verify"), {"fingerprint": digest(earlier)}).context["verdict"]
    assert verdict.standing == "approved"


def test_equal_parts_of_a_total_do_not_keep_the_databases_order():
    cells = [{"country": code, "reduction": 5.0} for code in ("PHL", "IND")]
    assert [key for key, _label, _part in Total(cells, list).by("country")] == ["IND", "PHL"]
