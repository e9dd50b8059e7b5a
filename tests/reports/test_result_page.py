import re

from django.urls import reverse

from methodologies.drafts import example_inputs
from methodologies.registry import registry
from tests.estimates import ROOFTOP, pdf_text
from tests.pages import unindented


def both(client, version):
    report = client.get(reverse("action_report", args=[version.estimate_id, version.number]))
    return client.get(version.get_absolute_url()).text, pdf_text(report.content)


def example(make_version, key, **changes):
    chosen = registry()[key].examples[0]
    inputs = example_inputs(registry()[key], chosen) | changes
    return make_version("approved", key, inputs, chosen.country, chosen.year)


def test_large_project_emissions_are_flagged_and_shown_gross(people, client_of, make_version):
    client = client_of(people.viewer)
    for text in both(client, example(make_version, "adb-general")):
        assert all(words in text for words in ("Safeguard monitoring", "Gross project emissions", "1,055,294"))
    assert "Safeguard monitoring" not in both(client, example(make_version, "adb-renewable"))[0]


def test_added_output_dirtier_than_its_benchmark_is_shown_as_an_increase(people, client_of, make_version):
    inputs = {"basis": "intensity", "output_unit": "t", "existing_output": 1000, "project_output": 1500}
    inputs |= {"remaining_life": 5, "project_life": 20, "existing_intensity": 1, "project_intensity": 0.8}
    version = make_version("approved", "ifi-efficiency", inputs | {"benchmark_intensity": 0.7})
    for text in both(client_of(people.viewer), version):
        assert all(words in text for words in ("Area B", "−50", "Net increase", "Representative year"))


def test_solid_waste_shows_its_mass_balance_and_years(people, client_of, make_version):
    version = example(make_version, "adb-solid-waste")
    for text in both(client_of(people.viewer), version):
        assert "Year by year" in text
        assert all(breakdown["title"] in text for breakdown in version.record["breakdowns"])
        assert "IPCC 2006" in text


def test_what_must_not_be_missed_is_flagged_and_in_no_fold(people, client_of, make_version):
    inputs = ROOFTOP | {"capacity": "250000000 kW", "line_loss": {"value": 9, "source": "Utility"}}
    page = unindented(client_of(people.reviewer).get(make_version("submitted", inputs=inputs).get_absolute_url()))
    in_view = page.partition('id="next-step"')[0].partition('id="net"')[2]
    assert "<details" not in in_view
    for target in ("warnings", "checks", "own-values"):
        assert f'href="#{target}"' in in_view
        assert f'id="{target}"' in in_view
    assert '<details class="fold" open>' not in page


def test_every_link_within_the_page_has_its_target(people, client_of, make_version):
    page = client_of(people.officer).get(example(make_version, "adb-general").get_absolute_url()).text
    assert set(re.findall(r'href="#([^"]+)"', page)) <= set(re.findall(r' id="([^"]+)"', page))


def test_a_methodologys_notes_are_on_the_page_and_in_the_report(people, client_of, make_version):
    for text in both(client_of(people.viewer), example(make_version, "cleer-cookstoves")):
        assert all(words in " ".join(text.split()) for words in ("About this figure", "no suppressed demand"))


def test_a_drafts_folds_link_to_the_whole_page(people, client_of, make_version):
    client = client_of(people.officer)
    address = make_version("draft").get_absolute_url()
    brief = client.get(address).text
    whole = client.get(f"{address}?whole").text
    parts = re.findall(rf'href="{address}\?whole#([^"]+)"', brief)
    assert {"inputs", "steps", "factors", "uncertainty", "lifetime", "as-reported"} <= set(parts)
    assert all(f'id="{part}"' in whole for part in parts)
    for words in ('class="trace"', "95% likely", "Change the ranges"):
        assert words in whole
        assert words not in brief
    assert "?whole#" not in whole
