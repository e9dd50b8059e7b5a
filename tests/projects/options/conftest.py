import pytest

from ghgportal.projects import workflow
from tests.designs import plant


@pytest.fixture
def draft(make_version):
    """An appraisal of 10 MW."""
    return make_version("draft", "ifi-renewable", plant(10))


@pytest.fixture
def larger(draft, people):
    """The id of its option of 30 MW."""
    return workflow.add_option(people.officer, draft, "Larger", chosen_name="Small", inputs=plant(30))
