import pytest

from factors.shipped import ShippedFactors
from methodologies.engine import given, is_, words
from methodologies.engine.calculation import Calculation
from methodologies.engine.record import record
from methodologies.engine.trace import in_numbers, in_words, lines_of
from methodologies.registry import registry

FRENCH = {
    "Herd": "Troupeau",
    "Animals": "Animaux",
    "Food": "Aliments",
    "Amount of {waste}": "Quantité : {waste}",
    "{name} is not given": "{name} manque",
    "{name} is {values}": "{name} vaut {values}",
    "{one} and {other}": "{one} et {other}",
    "{one} or {other}": "{one} ou {other}",
}


def example_record(methodology):
    example = methodology.examples[0]
    return record(Calculation(methodology, example.country, example.year, example.inputs, ShippedFactors()))


@pytest.mark.parametrize(
    ("english", "french"),
    [
        ("Herd 2", "Troupeau 2"),
        ("Herd 2, Animals", "Troupeau 2, Animaux"),
        ("Animals (Food)", "Animaux (Aliments)"),
        ("3. Food", "3. Aliments"),
        ("Amount of food", "Quantité : aliments"),
        ("Luzon (north), 2", "Luzon (north), 2"),
    ],
)
def test_composed_words_are_translated_part_by_part(monkeypatch, english, french):
    registry()
    assert words.translated(english) == english
    monkeypatch.setattr(words, "_translating", lambda: True)
    monkeypatch.setattr(words, "_translator", lambda text: FRENCH.get(text, text))
    assert words.translated(english) == french


def test_a_condition_is_worded_in_either_language():
    condition = is_("basis", "a", "b") & ~given("grid")
    assert condition.words == "`basis` is `a` or `b` and `grid` is not given"
    assert condition.worded(FRENCH.get) == "`basis` vaut `a` ou `b` et `grid` manque"


@pytest.mark.parametrize("key", registry())
def test_a_record_alone_gives_its_equations_again(key):
    found = example_record(registry()[key])
    for step in found["steps"]:
        assert in_words(step, lines_of(found), words.translated) == step["equation"]
        assert in_numbers(step, lines_of(found), words.translated) == step["working"]


@pytest.mark.parametrize("key", registry())
def test_a_record_is_english_but_for_its_warnings(monkeypatch, key):
    english = example_record(registry()[key])
    monkeypatch.setattr(words, "_translating", lambda: True)
    monkeypatch.setattr(words, "_translator", lambda text: f"«{text}»")
    assert example_record(registry()[key]) | {"warnings": []} == english | {"warnings": []}
