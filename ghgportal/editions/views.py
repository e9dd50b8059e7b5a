"""The factors as officers see them, and the choice of editions for one estimate."""

from typing import Any

from django import forms
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from factors.countries import country_names
from factors.stored import StoredFactors
from factors.tables import Column, PublishedEdition, tables
from ghgportal.accounts.models import Role
from ghgportal.fields import lines
from ghgportal.projects import access
from ghgportal.projects.models import Version
from ghgportal.projects.views.drafts import edit_draft, latest_version
from ghgportal.projects.views.pages import paged
from methodologies.cases import YEARS
from methodologies.engine.lookup import Tables
from methodologies.engine.numbers import exact

CHOOSABLE = {"grid": gettext_lazy("Grid emission factors"), "gwp": gettext_lazy("Global warming potentials")}


@access.open_if_public
def factor_tables(request: HttpRequest) -> HttpResponse:
    factors = StoredFactors()
    listed = [(table, factors.editions(key)) for key, table in sorted(tables().items(), key=lambda item: item[1].title)]
    return render(request, "editions/tables.html", {"tables": listed})


@access.open_if_public
def factor_table(request: HttpRequest, key: str) -> HttpResponse:
    factors, search = StoredFactors(), request.GET.get("q", "").strip()
    if not factors.editions(key):
        raise Http404
    edition: Any = Tables(factors, YEARS[-1], {key: request.GET.get("edition", "")}).editions(key)[0]
    columns, locale = edition.table.columns, getattr(request.user, "number_format", "en")
    page = paged(request, _matching(edition, search), 50)
    context = {
        "edition": edition,
        "editions": factors.editions(key),
        "search": search,
        "page": page,
        "rows": [
            ([(_cell(name, c, row[name], locale), c) for name, c in columns.items()], row["source"]) for row in page
        ],
        "sourced": any(row["source"] for row in page),
        "crumbs": [(_("Factors"), reverse("factor_tables"))],
    }
    return render(request, "editions/table.html", context)


def _matching(edition: PublishedEdition, search: str) -> list[Any]:
    words, rows = search.casefold().split(), edition.rows.values()
    texts = (" ".join(_searchable(v) for v in row.values() if isinstance(v, str)) for row in rows)
    return [row for row, text in zip(rows, texts, strict=True) if all(word in text.casefold() for word in words)]


def _searchable(text: str) -> str:
    name = country_names().get(text, text)
    return f"{text} {name} {_(name)}"


def _cell(name: str, column: Column, value: Any, locale: str) -> str:
    if value is None:
        return "–"
    if column.kind == "number":
        return exact(value, locale)
    return (
        _(country_names().get(value, value))
        if name == "name" or column.kind == "country"
        else country_names().get(value, str(value))
    )


class EditionsForm(forms.ModelForm):
    grid = forms.ChoiceField(label=CHOOSABLE["grid"], required=False)
    gwp = forms.ChoiceField(
        label=CHOOSABLE["gwp"], required=False, help_text=gettext_lazy("CLEER and ADB both prescribe AR4.")
    )
    field_order = ["grid", "gwp", "editions_reason"]

    class Meta:
        model = Version
        fields = ["editions_reason", "revision"]
        widgets = {"editions_reason": lines(2), "revision": forms.HiddenInput}
        help_texts = {
            "editions_reason": gettext_lazy("Needed for anything but the defaults. The reviewer and the report see it.")
        }

    def __init__(self, data: Any, instance: Version) -> None:
        super().__init__(data, instance=instance, initial=instance.editions)
        factors = StoredFactors()
        for table in CHOOSABLE:
            default = Tables(factors, instance.estimate.year.year, {}).editions(table)[0]
            others = [(each.key, each.title) for each in factors.editions(table) if not each.withdrawn]
            self.fields[table].choices = [("", _("The default, now {title}").format(title=default.title)), *others]  # type: ignore[attr-defined]

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        data["editions"] = {table: key for table in CHOOSABLE if (key := data.pop(table, ""))}
        if not data["editions"]:
            data["editions_reason"] = ""
        elif data.get("editions_reason") == "":
            self.add_error("editions_reason", _("Say why this estimate should not use the defaults."))
        return data


def choose_editions(request: HttpRequest, pk: int) -> HttpResponse:
    version = latest_version(request, pk, Role.OFFICER)
    return edit_draft(request, version, EditionsForm, _("Editions of the factors"))
