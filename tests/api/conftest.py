import pytest

from tests.api import Caller


@pytest.fixture
def officer(people):
    return Caller(people.officer)


@pytest.fixture
def reviewer(people):
    return Caller(people.reviewer)
