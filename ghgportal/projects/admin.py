from typing import Any

from django import forms
from django.contrib import admin
from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from simple_history.admin import SimpleHistoryAdmin

from ghgportal.accounts.dates import day
from ghgportal.core.admin_lists import PortableAdmin
from ghgportal.core.fields import lines
from ghgportal.core.names import is_taken
from ghgportal.projects import access, workflow
from ghgportal.projects.models import OPEN, ReportingYear, Version
from methodologies.cases import YEARS

CALENDAR = ("label", "start", "end")


class ReportingYearForm(forms.ModelForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["reopening_reason"] = ""
        self.fields["reopening_reason"].widget = lines(2) if self.instance.closed else forms.HiddenInput()
        for name in CALENDAR:
            if name in self.fields:
                self.fields[name].required = False
                self.fields[name].help_text = _("Leave it empty to follow the fiscal calendar.")

    def clean(self) -> None:
        super().clean()
        data = self.cleaned_data
        if self.instance.closed:
            if not data.get("closed") and not data.get("reopening_reason"):
                self.add_error("reopening_reason", _("Say why the year is being reopened."))
            return
        year = data.get("year") if "year" in self.fields else self.instance.year
        # Closing a year must not wait for its dates to be mended.
        untouched = self.instance.pk and {"year", *CALENDAR}.isdisjoint(self.changed_data)
        if year and year in YEARS and not untouched:
            self._complete_calendar(ReportingYear.fiscal(year))

    def _complete_calendar(self, usual: ReportingYear) -> None:
        data = self.cleaned_data
        for name in CALENDAR:
            if name in data and not data[name]:
                data[name] = getattr(usual, name)
        if "end" in data and data["end"].year != usual.year:
            self.add_error("end", _("Reporting year {year} must end in {year}.").format(year=usual.year))
        if "label" in data and is_taken(ReportingYear.objects.all(), self.instance, data["label"], "label"):
            self.add_error("label", _("Another year has this label."))


@admin.register(ReportingYear)
class ReportingYearAdmin(PortableAdmin, SimpleHistoryAdmin):
    list_display = ["label", "dates", "state", "unfinished"]
    fields = ["year", "label", "start", "end", "closed", "reopening_reason"]
    history_list_display = ["closed", "reopening_reason"]
    form = ReportingYearForm

    @admin.display(description=_("Dates"))
    def dates(self, year: ReportingYear) -> str:
        return f"{day(year.start)} – {day(year.end)}"

    @admin.display(description=_("Status"))
    def state(self, year: ReportingYear) -> str:
        return str(_("Closed") if year.closed else _("Open"))

    @admin.display(description=_("Drafts and submissions"))
    def unfinished(self, year: ReportingYear) -> int:
        return Version.objects.filter(year=year, status__in=OPEN).count()

    def save_model(self, request: HttpRequest, obj: ReportingYear, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        workflow.grant_requests(access.person_of(request), obj)

    def get_changeform_initial_data(self, request: HttpRequest) -> dict[str, Any]:
        latest = ReportingYear.objects.first()
        return {"year": latest.year + 1 if latest else timezone.localdate().year}

    def get_readonly_fields(self, request: HttpRequest, obj: ReportingYear | None = None) -> list[str]:
        # As it is stored, since a form that is refused has already changed `obj`.
        if obj and ReportingYear.objects.filter(pk=obj.pk, closed=True).exists():
            return ["year", *CALENDAR]
        return ["year"] if obj and obj.estimates.exists() else []
