"""How the wizard asks for an input whose default it cannot show."""

import pytest
from django.urls import reverse

AWAITED = "The default follows from your other answers"
LACKING = "There is no default for this case"


@pytest.fixture
def digester_page(people, client_of, make_version):
    def text(step, **inputs):
        version = make_version(methodology="cleer-digester", inputs=inputs, country="KEN")
        return client_of(people.officer).get(reverse("wizard", args=[version.estimate_id, step])).text

    return text


@pytest.mark.parametrize("step", ["site", "herds"])
def test_a_default_that_waits_for_an_answer_is_not_asked_for(digester_page, step):
    page = digester_page(step)
    assert AWAITED in page
    assert LACKING not in page


def test_a_default_that_the_tables_lack_is_asked_for(digester_page):
    page = digester_page("herds", temperature=20, herds=[{"animal": "buffalo", "head": 10, "manure_system": "lagoon"}])
    assert LACKING in page
    assert AWAITED not in page
