import gc
from types import SimpleNamespace

import pytest
from django.db import connection
from django.db.models.signals import post_save
from django.test import Client
from django.utils import translation

from factors.loader import load_shipped
from ghgportal.accounts.models import Membership, OperatingUnit, Person, Role
from ghgportal.mail.delivery import send_next
from ghgportal.mail.models import Email
from ghgportal.management.installation import prepare
from ghgportal.projects import workflow
from ghgportal.projects.checks import PROCEDURES
from ghgportal.projects.models import Project, ReportingYear
from tests import installations
from tests.estimates import DESCRIPTION, ROOFTOP


def pytest_collection_finish():
    """What has been loaded by now stays to the end, so the garbage collector need not look at it again."""
    gc.freeze()


@pytest.fixture(scope="session")
def django_db_setup(django_test_environment, django_db_blocker):
    """In place of pytest-django's, which would migrate a new database in every worker."""
    connection.settings_dict["NAME"] = installations.copy_of(installations.prepared).database
    with django_db_blocker.unblock():
        prepare()


@pytest.fixture(scope="session")
def install():
    """Makes an installation in which nothing has run yet."""
    return installations.empty


@pytest.fixture(autouse=True)
def in_english():
    """A request leaves its language active."""
    translation.activate("en")


@pytest.fixture
def mailoutbox(mailoutbox):
    """As if a worker sent each email the moment that it was queued."""

    def send(**signal):
        send_next()

    post_save.connect(send, sender=Email)
    yield mailoutbox
    post_save.disconnect(send, sender=Email)


@pytest.fixture
def unit(db):
    load_shipped()  # A transactional test leaves the database empty.
    return OperatingUnit.objects.create(name="Test unit")


@pytest.fixture
def member(unit):
    def make(name, *roles, of=unit):
        person = Person.objects.create_user(f"{name.replace(' ', '-')}@example.org", name=f"Test {name}")
        Membership.objects.bulk_create(Membership(person=person, role=role, unit=of) for role in roles)
        return person

    return make


@pytest.fixture
def people(member):
    """One of each role, and an outsider who holds every role in another unit."""
    return SimpleNamespace(
        **{role: member(role, role) for role in Role.values},
        outsider=member("outsider", *Role.values, of=OperatingUnit.objects.create(name="Other unit")),
        admin=Person.objects.create_superuser("portal-admin@example.org", name="Test admin"),
    )


@pytest.fixture
def client_of():
    def signed_in(person):
        client = Client()
        client.force_login(person)
        return client

    return signed_in


@pytest.fixture
def reporting_year(db):
    def get(year):
        if not ReportingYear.objects.filter(year=year).exists():
            ReportingYear.fiscal(year).save()
        return ReportingYear.objects.get(year=year)

    return get


@pytest.fixture
def make_version(people, unit, reporting_year):
    """A version of a new action, taken through the workflow as far as `status`."""

    def make(status="draft", methodology="cleer-solar-pv", inputs=ROOFTOP, country="PHL", year=2024, name=None, **text):
        project = Project.objects.get_or_create(unit=unit, name="Test project")[0]
        name = name or f"Test action {project.actions.count() + 1}"
        version = workflow.start_action(
            people.officer, project, name, country, methodology, reporting_year(year), inputs
        )
        action = version.estimate.action
        for field, value in (DESCRIPTION | {"result": action.result or "renewable"} | text).items():
            setattr(action, field, value)
        workflow.describe(people.officer, action, action.revision)
        version.refresh_from_db()
        if status != "draft":
            workflow.submit(people.officer, version, version.revision)
        if status == "approved":
            workflow.approve(people.reviewer, version, PROCEDURES)
        if status == "returned":
            workflow.send_back(people.reviewer, version, "Check the capacity.")
        return version

    return make
