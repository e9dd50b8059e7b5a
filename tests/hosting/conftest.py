import pytest

from tests import installations


def filled_original():
    installation = installations.copy_of(installations.prepared)
    installation.step("fill")
    return installation


@pytest.fixture(scope="module")
def filled():
    """The demo and more, shared by a module's tests."""
    return installations.copy_of(filled_original)


@pytest.fixture
def own_filled():
    """The same, for a test that spoils it."""
    return installations.copy_of(filled_original)
