from typing import Any

from django.contrib import admin
from django.forms.models import model_to_dict
from django.http import HttpRequest
from django.utils import timezone
from simple_history.admin import SimpleHistoryAdmin

from ghgportal.projects.models import ReportingYear


@admin.register(ReportingYear)
class ReportingYearAdmin(SimpleHistoryAdmin):
    list_display = ["label", "start", "end", "closed"]

    def get_changeform_initial_data(self, request: HttpRequest) -> dict[str, Any]:
        latest = ReportingYear.objects.first()
        return model_to_dict(ReportingYear.fiscal(latest.year + 1 if latest else timezone.localdate().year))

    def get_readonly_fields(self, request: HttpRequest, obj: ReportingYear | None = None) -> list[str]:
        return ["year"] if obj and obj.estimates.exists() else []
