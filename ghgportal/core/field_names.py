"""Words for the name of a field or an input, where only the name was stored."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cache

from django.apps import apps
from django.utils.translation import get_language, gettext_noop

from methodologies.engine import Input, Rows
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


@cache
def _input_labels() -> dict[str, str]:
    """Each name's most usual label."""
    labels: dict[str, Counter[str]] = defaultdict(Counter)
    for methodology in registry().values():
        for page in methodology.steps:
            for declared in _with_fields(page.inputs):
                labels[declared.name][declared.label] += 1
    return {name: counts.most_common(1)[0][0] for name, counts in labels.items()}


def _with_fields(inputs: Iterable[Input]) -> Iterator[Input]:
    for declared in inputs:
        yield declared
        if isinstance(declared, Rows):
            yield from declared.inputs


def _column_label(name: str) -> str:
    columns = (field for model in apps.get_app_config("projects").get_models() for field in model._meta.fields)
    return next((translated(field.verbose_name) for field in columns if field.name == name), "")
