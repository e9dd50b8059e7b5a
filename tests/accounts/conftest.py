import pytest
from django.core.cache import cache

from ghgportal.accounts.models import Person
from tests.accounts.signing_in import PASSWORD


@pytest.fixture(autouse=True)
def no_failed_sign_ins(db):
    cache.clear()


@pytest.fixture
def person(db):
    return Person.objects.create_user("person@example.org", PASSWORD, name="Test person")


@pytest.fixture
def only_admin(db):
    return Person.objects.create_superuser("admin@example.org", PASSWORD, name="Test admin")


@pytest.fixture
def admin_client(client, only_admin):
    client.force_login(only_admin)
    return client


@pytest.fixture
def mail_server(settings):
    settings.HAS_MAIL_SERVER = True
