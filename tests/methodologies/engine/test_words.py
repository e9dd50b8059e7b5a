import copy
import json
import pickle

import pytest

from factors.shipped import ShippedFactors
from methodologies.engine import given, is_, rounded, words
from methodologies.engine.calculation import Calculation
from methodologies.engine.messages import restored, restored_message, stored_message
from methodologies.engine.numbers import localise
from methodologies.engine.record import record
from methodologies.engine.trace import in_numbers, in_words, lines_of
from methodologies.engine.words import Phrase, _, joined, lower_case, ngettext, translated, verbatim
from methodologies.registry import registry

FRENCH = {
    "Herd": "Troupeau",
    "Animals": "Animaux",
    "Food": "Aliments",
    "Amount of {waste}": "Quantité : {waste}",
    "{name} gives {amount} t": "{name} donne {amount} t",
    "{count} herd": "{count} troupeau",
    "{count} herds": "{count} troupeaux",
    "{name} is not given": "{name} manque",
    "{name} is {values}": "{name} vaut {values}",
    "{one} and {other}": "{one} et {other}",
    "{one} or {other}": "{one} ou {other}",
}
AMOUNT_OF = Phrase("Amount of {waste}")
HERD_2 = Phrase("{item} {number}")(item="Herd", number=2)


def speak_french(monkeypatch):
    monkeypatch.setattr(words, "_translating", lambda: True)
    monkeypatch.setattr(words, "_translator", lambda text: FRENCH.get(text, text))
    monkeypatch.setattr(words, "_plural_translator", lambda one, many, count: FRENCH[many if count > 1 else one])


def example_record(methodology):
    example = methodology.examples[0]
    return record(Calculation(methodology, example.country, example.year, example.inputs, ShippedFactors()))


def through_json(message):
    return restored_message(json.loads(json.dumps(stored_message(message), sort_keys=True)))


@pytest.mark.parametrize(
    ("make", "english", "french"),
    [
        (lambda: HERD_2, "Herd 2", "Troupeau 2"),
        (lambda: joined(", ", [HERD_2, "", "Animals"]), "Herd 2, Animals", "Troupeau 2, Animaux"),
        (lambda: joined(". ", [3, "Food"]), "3. Food", "3. Aliments"),
        (lambda: AMOUNT_OF(waste="food"), "Amount of food", "Quantité : aliments"),
        (lambda: _("Amount of {waste}").format(waste=lower_case(_("Food"))), "Amount of food", "Quantité : aliments"),
        (lambda: ngettext("{count} herd", "{count} herds", 0).format(count=0), "0 herds", "0 troupeau"),
        (lambda: ngettext("{count} herd", "{count} herds", 2).format(count=2), "2 herds", "2 troupeaux"),
        # What people typed is neither looked up nor filled in.
        (lambda: _("Amount of {waste}").format(waste="Food"), "Amount of Food", "Quantité : Food"),
        (lambda: AMOUNT_OF(waste=verbatim("Food")), "Amount of Food", "Quantité : Food"),
        (lambda: AMOUNT_OF(waste=verbatim("{waste} {0} {")), "Amount of {waste} {0} {", "Quantité : {waste} {0} {"),
        (lambda: joined(", ", ["Food", "{x} }"]), "Food, {x} }", "Aliments, {x} }"),
    ],
)
def test_a_message_made_in_one_language_is_stored_and_read_in_another(monkeypatch, make, english, french):
    made_in_english = make()
    assert translated(made_in_english) == english
    speak_french(monkeypatch)
    for message in (made_in_english, make()):
        assert through_json(message) == english
        assert translated(through_json(message)) == french
        assert translated(translated(message)) == french


@pytest.mark.parametrize("text", ["Herd 2", "Amount of food", "Animals (Food)", "{name} 5 µg", "µg", ""])
def test_plain_text_is_never_taken_apart(monkeypatch, text):
    speak_french(monkeypatch)
    assert translated(text) == text


def test_numbers_are_stored_as_numbers_and_only_they_follow_the_number_format():
    message = _("{name} gives {amount} t").format(name=verbatim("Unit 1.5"), amount=rounded(1234.567, digits=5))
    assert stored_message(message)["arguments"]["amount"] == {"number": 1234.567, "digits": 5}
    assert localise(through_json(message), "de") == "Unit 1.5 gives 1.234,6 t"


@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda thing: pickle.loads(pickle.dumps(thing))])
def test_a_message_survives_copying(duplicate):
    message = AMOUNT_OF(waste=rounded(2.5))
    assert stored_message(duplicate(message)) == stored_message(message)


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
def test_restoring_a_records_messages_changes_nothing_that_is_stored(key):
    found = example_record(registry()[key])
    text = json.dumps(found)
    assert json.dumps(restored(found)) == text
    assert pickle.dumps(found).count(b"methodologies.engine") == 0  # It holds none of the engine's classes.
