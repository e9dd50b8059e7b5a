from typing import Any

from django import forms
from django.forms.utils import flatatt
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from methodologies.engine.words import _

SEARCHABLE_FROM = 16


class Menu(forms.Select):
    """A select that takes no template for each option, as there can be thousands. Long ones can be searched."""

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
        options = format_html_join(
            "",
            '<option value="{}"{}>{}</option>',
            ((key, " selected" if str(key) == chosen else "", label) for key, label in choices),
        )
        return format_html('<select name="{}"{}>{}</select>', name, flatatt(attrs), options)
