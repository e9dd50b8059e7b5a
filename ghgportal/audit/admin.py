from typing import Any

from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import URLPattern, path
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from ghgportal.audit.export import export
from ghgportal.audit.forms import FilterForm
from ghgportal.audit.models import Event
from ghgportal.audit.recorder import record
from ghgportal.jobs.runner import SMALL, deliver

PAGE_SIZE = 50


@admin.register(Event)
class AuditLogAdmin(admin.ModelAdmin):
    """One page, with none of the admin's routes that add, change or delete."""

    def get_urls(self) -> list[URLPattern]:
        return [path("", self.admin_site.admin_view(self.changelist_view), name="audit_event_changelist")]

    def get_model_perms(self, request: HttpRequest) -> dict[str, bool]:
        return {"view": self.has_view_permission(request)}

    def changelist_view(self, request: HttpRequest, extra_context: dict[str, Any] | None = None) -> HttpResponse:
        form = FilterForm(request.GET)
        page = {"title": _("Audit log"), "form": form}
        if form.is_valid():
            if request.method == "POST":
                return _download(request, form)
            entries, older = form.log().page(PAGE_SIZE, form.cleaned_data["after"])
            page |= {"entries": entries, "older": str(older) if older else None}
        return render(request, "audit/log.html", self.admin_site.each_context(request) | page)


def _download(request: HttpRequest, form: FilterForm) -> HttpResponse:
    filters = {field.name: field.data for field in form.visible_fields() if field.data}
    what = gettext_noop("Exported part of the log") if filters else gettext_noop("Exported the log")
    record(request, Event.Kind.EXPORT, request.user, what, subject="")
    size = form.log().count(most=SMALL + 1)  # Enough to know whether it needs a job.
    return deliver(request, _("Audit log"), export, size, filters=filters)
