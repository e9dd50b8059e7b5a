"""Words for the name of a field or an input, and for the key of a choice, where only these were stored."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache, lru_cache

from django.apps import apps
from django.utils.translation import get_language, gettext_noop

from factors.shipped import shipped_editions
from methodologies.engine import Choice, Input, Rows
from methodologies.engine.units import unit_words
from methodologies.engine.words import in_sentence, translated
from methodologies.registry import registry

# The parts of a stored answer.
_PARTS = {"value": gettext_noop("Value"), "unit": gettext_noop("Unit"), "source": gettext_noop("Source")}


def name_in_words(name: str) -> str:
    """A name is near enough to English. In another language it needs a label, of an input or of a column."""
    english = name.replace("_", " ")
    if get_language() == "en":
        return english
    label = _PARTS.get(name) or _input_labels().get(name)
    return in_sentence(translated(label) if label else _column_label(name) or translated(english))


def choice_in_words(name: str, value: object) -> object:
    """Anything but a unit or the key of a choice comes back as it is, and so do those in English."""
    if get_language() == "en" or not isinstance(value, str):
        return value
    if name == "unit":
        return unit_words(value)
    label = _choice_labels(name).get(value)
    return translated(label) if label else value


@lru_cache(maxsize=256)
def _choice_labels(name: str) -> dict[str, str]:
    labels: dict[str, str] = {}
    for declared in _inputs():
        if declared.name == name and isinstance(declared, Choice):
            for table in getattr(declared.options, "tables", ()):
                labels |= dict(_row_names(table))
            labels |= declared.options.labels
    return labels


def _row_names(table: str) -> Iterator[tuple[str, str]]:
    """An animal has a row for each region, and is chosen by a column of its own."""
    for edition in shipped_editions(table):
        for key, row in edition.rows.items():
            yield (row["animal"], row["animal_name"]) if "animal" in row else (key, row.get("name", ""))


@cache
def _input_labels() -> dict[str, str]:
    """Each name's most usual label."""
    labels: dict[str, Counter[str]] = defaultdict(Counter)
    for declared in _inputs():
        labels[declared.name][declared.label] += 1
    return {name: counts.most_common(1)[0][0] for name, counts in labels.items()}


def _inputs() -> Iterator[Input]:
    """Of every methodology, with those of rows."""
    pages = (page for methodology in registry().values() for page in methodology.steps)
    for declared in (each for page in pages for each in page.inputs):
        yield declared
        if isinstance(declared, Rows):
            yield from declared.inputs


def _column_label(name: str) -> str:
    columns = (field for model in apps.get_app_config("projects").get_models() for field in model._meta.fields)
    return next((translated(field.verbose_name) for field in columns if field.name == name), "")
