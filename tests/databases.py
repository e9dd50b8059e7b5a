"""A pytest plugin that marks the tests worth repeating on another database: `-p tests.databases -m database`."""

import pytest

FIXTURES = {"db", "transactional_db", "install"}


def pytest_configure(config):
    config.addinivalue_line("markers", "database: its outcome may depend on the database")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if FIXTURES & set(item.fixturenames) or item.get_closest_marker("django_db") or "simultaneous" in item.name:
            item.add_marker("database")
