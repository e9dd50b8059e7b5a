import pytest

from ghgportal.catalogue import matching
from ghgportal.catalogue.matching import count_in, technologies_named
from methodologies.chooser.technologies import technologies


def named(text):
    return " ".join(technology.key for technology in technologies_named(text))


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        ("28,300 homes on a solar mini-grid", "solar-mini-grid"),
        ("12,500 wood stoves", "cookstoves"),
        ("2,000 solar pumps", "solar-pumps"),
        ("255 electric buses", "electric-vehicles"),
        ("40,000 street lights", "street-lights"),
        ("a solar park with a battery", "solar-park storage"),
        ("a coal district heating upgrade", "heat-supply"),
        ("a bagasse plant that gives heat and power", "biomass-cogeneration"),
        ("CHP from manure", "biogas-cogeneration"),
        ("gas cogeneration", "cogeneration"),
        ("rice husk boiler", "biomass-heat"),
        ("MINIGRIDS with batteries", "energy-access"),
        ("solar mini-grid with diesel backup", "hybrid-mini-grid"),
        ("Géothermal", "geothermal"),
        ("streetlihgts", "street-lights"),
        ("batery", "storage"),
        ("sloar", "solar"),
        ("E-Bus", "electric-vehicles"),
        ("solar e-bus", "electric-vehicles"),
        ("rooftop solar on schools", "rooftop-solar"),
        ("schools", "buildings"),
        ("LED street lamps with solar panels", "street-lights"),
        ("rooftop solar water heaters", "solar-heating"),
        ("ground source heat pumps", "ground-heat-pumps"),
        ("wind farm and its transmission line", "wind networks"),
        ("wind power to replace a coal plant", "wind"),
        ("pumped hydro storage", "pumped-storage"),
        ("landfill methane capture", "waste"),
        ("training for regulators", "studies"),
        ("green hydrogen", ""),
        ("wine", ""),
        (" ,;- \x00", ""),
    ],
)
def test_words_name_their_technologies(text, keys):
    assert named(text) == keys


def test_every_listed_word_and_label_leads_to_its_own_technology():
    for technology in technologies().values():
        for phrase in filter(None, f"{technology.words},{technology.vague_words},{technology.label}".split(",")):
            if phrase in technology.label and phrase != technology.label:
                continue  # A part of a label that has a comma.
            assert named(phrase) == technology.key, phrase


def test_no_two_technologies_include_each_other():
    everything = technologies().values()
    pairs = [(one.key, other.key) for one in everything for other in everything if matching._is_part(one, other)]
    assert not {(other, one) for one, other in pairs}.intersection(pairs)


def test_a_translation_adds_its_words_to_the_english(monkeypatch):
    french = {technologies()["street-lights"].words: "éclairage public, lampadaire"}
    monkeypatch.setattr(matching, "gettext", lambda text: french.get(text, text))
    monkeypatch.setattr(matching, "get_language", lambda: "a language of this test")
    assert named("Eclairage public") == named("lampadaires") == named("street lights") == "street-lights"


@pytest.mark.parametrize(
    ("text", "locale", "count"),
    [
        ("12,500 improved wood stoves", "en", 12500),
        ("12.500 wood stoves", "de", 12500),
        ("12 500 stoves", "fr", 12500),
        ("28,300 homes on 3 solar mini-grids", "en", 28300),
        ("255 e-buses", "en", 255),
        ("40,000 LED street lights of 60 W", "en", 40000),
        ("40 W street lights", "en", None),
        ("2 million stoves", "en", None),
        ("1.5 stoves", "en", None),
        ("12,50,0 stoves", "en", None),
        ("200-300 stoves", "en", None),
        ("20 electric buses and 50 taxis", "en", None),
        ("3 mini-grids", "en", None),
    ],
)
def test_a_number_is_taken_only_where_it_plainly_counts_the_things(text, locale, count):
    assert count_in(text, technologies_named(text)[0], locale) == count
