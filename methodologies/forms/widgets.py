"""Widgets that take no template, as one page can have a hundred of them and thousands of options."""

from collections.abc import Mapping
from html import escape
from typing import Any

from django import forms
from django.utils.safestring import SafeString

from methodologies.engine.words import _

SEARCHABLE_FROM = 16


class TextBox(forms.TextInput):
    def render(self, name: str, value: Any, attrs: dict[str, Any] | None = None, renderer: Any = None) -> SafeString:
        first = {"type": "text", "name": name, "value": self.format_value(value)}
        return SafeString(f"<input{_attributes(first | self.build_attrs(self.attrs, attrs))}>")


class Menu(forms.Select):
    """Long ones can be searched."""

    choices: Any = ()  # Kept as they are given, since a field has normalised its own already.

    def render(self, name: str, value: Any, attrs: dict[str, Any] | None = None, renderer: Any = None) -> SafeString:
        choices: list[Any] = list(self.choices)
        attrs = {"data-searchable": len(choices) >= SEARCHABLE_FROM} | self.build_attrs(self.attrs, attrs)
        attrs["class"] = attrs.get("class") or "form-select"
        if attrs["data-searchable"]:
            attrs |= {
                "data-prompt": _("Type to search"),
                "data-matches": _("Matches"),
                "data-none": _("Nothing matches"),
            }
        chosen = "" if value is None else str(value)
        groups = "".join(
            f'<optgroup label="{_text(label)}">{_options(members, chosen)}</optgroup>'
            for label, members in choices
            if isinstance(members, list)
        )
        options = _options([choice for choice in choices if not isinstance(choice[1], list)], chosen)
        in_order = dict(sorted(attrs.items()))
        return SafeString(f'<select name="{_text(name)}"{_attributes(in_order)}>{options}{groups}</select>')


def _options(choices: list[Any], chosen: str) -> str:
    return "".join(
        f'<option value="{_text(key)}"{" selected" if str(key) == chosen else ""}>{_text(label)}</option>'
        for key, label in choices
    )


def _attributes(attrs: Mapping[str, object]) -> str:
    """As Django writes them: one that is True has no value, and one that is False or None is left out."""
    valued = [f' {name}="{_text(value)}"' for name, value in attrs.items() if not isinstance(value, bool | None)]
    bare = [f" {name}" for name, value in attrs.items() if value is True]
    return "".join(valued + bare)


def _text(value: object) -> str:
    return escape(str(value))
