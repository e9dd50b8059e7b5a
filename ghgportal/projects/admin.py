from typing import Any

from django import forms
from django.contrib import admin
from django.forms.models import model_to_dict
from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from simple_history.admin import SimpleHistoryAdmin

from ghgportal.accounts.dates import day
from ghgportal.fields import lines
from ghgportal.projects.models import OPEN, ReportingYear, Version


class ReportingYearForm(forms.ModelForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["reopening_reason"] = ""
        self.fields["reopening_reason"].widget = lines(2) if self.instance.closed else forms.HiddenInput()

    def clean(self) -> None:
        super().clean()
        data = self.cleaned_data
        if self.instance.closed and not data.get("closed") and not data.get("reopening_reason"):
            self.add_error("reopening_reason", _("Say why the year is being reopened."))


@admin.register(ReportingYear)
class ReportingYearAdmin(SimpleHistoryAdmin):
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

    def get_changeform_initial_data(self, request: HttpRequest) -> dict[str, Any]:
        latest = ReportingYear.objects.first()
        return model_to_dict(ReportingYear.fiscal(latest.year + 1 if latest else timezone.localdate().year))

    def get_readonly_fields(self, request: HttpRequest, obj: ReportingYear | None = None) -> list[str]:
        return ["year"] if obj and obj.estimates.exists() else []
