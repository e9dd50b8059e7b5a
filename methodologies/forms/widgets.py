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
        groups = format_html_join(
            "",
            '<optgroup label="{}">{}</optgroup>',
            ((label, _options(members, chosen)) for label, members in choices if isinstance(members, list)),
        )
        options = _options([choice for choice in choices if not isinstance(choice[1], list)], chosen)
        return format_html('<select name="{}"{}>{}{}</select>', name, flatatt(attrs), options, groups)


def _options(choices: list[Any], chosen: str) -> SafeString:
    return format_html_join(
        "",
        '<option value="{}"{}>{}</option>',
        ((key, " selected" if str(key) == chosen else "", label) for key, label in choices),
    )
