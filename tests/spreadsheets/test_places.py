import pytest

from factors.countries import country_names
from ghgportal.spreadsheets.places import Place, Places, shipped_places

PLACES = Places()


@pytest.mark.parametrize(
    ("text", "key"),
    {
        "NA": "NAM",
        "and": "AND",
        "COTE D’IVOIRE": "CIV",
        "Congo, Dem. Rep.": "COD",
        "Congo, Rep.": "COG",
        "St. Kitts & Nevis": "KNA",
        "Kenya¹": "KEN",
        "U.S.A.": "USA",
        "Azores": "PRT-azores",
    }.items(),
)
def test_a_name_is_matched_however_it_is_written(text, key):
    assert PLACES.match([text]).place.key == key


def test_no_two_places_share_a_name():
    for name, place in (*shipped_places(), *((name, Place(code)) for code, name in country_names().items())):
        assert PLACES.find(name) == place, name


@pytest.mark.parametrize(
    "texts",
    [
        ["Korea"],
        ["Virgin Islands"],
        ["Nigerr"],
        ["Sout Africa"],
        ["India (Southern)"],
        ["NER", "Nigeria"],
        ["PHL", "Luzon"],
        ["IND", "India, southern grid"],
    ],
)
def test_an_uncertain_name_is_a_question_with_suggestions(texts):
    assert PLACES.match(texts).how == "unknown"
    assert PLACES.suggest(texts)


@pytest.mark.parametrize("texts", [["EU 27"], ["South Asia"], ["Sub-Saharan Africa"], ["SST", "Small states"]])
def test_groups_of_countries_are_recognised(texts):
    assert PLACES.match(texts).how == "group"
