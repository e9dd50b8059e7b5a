"""The IFIs have reissued the notes that the portal follows, and people must be told."""

import pytest
from django.urls import reverse

from methodologies.engine import IFI
from methodologies.registry import registry


@pytest.mark.parametrize("key", [key for key, each in registry().items() if each.framework is IFI])
def test_the_wizard_and_the_reference_page_say_which_notes_are_followed(key, people, client_of, make_version):
    version = make_version(methodology=key, inputs={})
    client = client_of(people.officer)
    first_step = reverse("wizard", args=[version.estimate_id, registry()[key].pages[0].key])
    for address in (first_step, reverse("methodology", args=[key])):
        text = client.get(address).text
        assert "notes of 2015" in text
        assert "reissued in 2019 and the energy efficiency note in 2023" in text
