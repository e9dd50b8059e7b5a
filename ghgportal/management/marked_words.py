"""The words that source files and templates mark for translation. Finding them needs no gettext."""

import ast
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from django.conf import settings
from django.utils.translation.template import templatize

PACKAGES = ("ghgportal", "methodologies", "factors")
# By each function that marks words, what its first arguments are.
_MARKS = {
    "_": ("id",),
    "gettext": ("id",),
    "gettext_noop": ("id",),
    "ngettext": ("id", "plural"),
    "pgettext": ("context", "id"),
    "npgettext": ("context", "id", "plural"),
}
_STRING = r"""u?(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")"""
_CALL = re.compile(rf"(?:n?p?gettext|_)\({_STRING}(?:, {_STRING})*(?:, count)?\)")


class Words(NamedTuple):
    id: str
    plural: str = ""
    context: str = ""


def marked_words() -> Iterator[Words]:
    for package in PACKAGES:
        for file in Path(settings.PACKAGE.parent, package).rglob("*.py"):
            yield from _in_python(file.read_text("utf-8"))
    for file in Path(settings.ASSETS, "templates").rglob("*"):
        if file.suffix in (".html", ".txt"):
            # Django blots out all of a template but its marks, which it writes as calls.
            for call in _CALL.findall(templatize(file.read_text("utf-8"), origin=str(file))):
                yield from _in_python(call)


def _in_python(source: str) -> Iterator[Words]:
    for call in ast.walk(ast.parse(source)):
        if isinstance(call, ast.Call) and (parts := _MARKS.get(_name_of(call))):
            texts = [_text_of(argument) for argument in call.args[: len(parts)]]
            if len(texts) == len(parts) and all(texts):
                yield Words(**dict(zip(parts, texts, strict=True)))


def _name_of(call: ast.Call) -> str:
    name = getattr(call.func, "id", "") or getattr(call.func, "attr", "")
    return name.removesuffix("_lazy")


def _text_of(argument: ast.expr) -> str:
    return argument.value if isinstance(argument, ast.Constant) and isinstance(argument.value, str) else ""
