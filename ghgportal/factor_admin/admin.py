from collections.abc import Callable

from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.urls import URLPattern, path

from factors.models import Edition
from ghgportal.factor_admin.editor import overview, rows, steps

_PAGES: dict[str, tuple[str, Callable[..., HttpResponse]]] = {
    "changelist": ("", overview.table_list),
    "change": ("<int:object_id>/", rows.edition_page),
    "history": ("<int:object_id>/history/", overview.history),
    "start": ("<int:object_id>/start/", steps.start),
    "details": ("<int:object_id>/details/", steps.details),
    "review": ("<int:object_id>/review/", steps.review),
    "publish": ("<int:object_id>/publish/", steps.publish),
    "discard": ("<int:object_id>/discard/", steps.discard),
    "withdraw": ("<int:object_id>/withdraw/", steps.withdraw),
    "reinstate": ("<int:object_id>/reinstate/", steps.reinstate),
}


@admin.register(Edition)
class EditionAdmin(admin.ModelAdmin):
    """Every page is the editor's own: Django's stock forms would go around the checks."""

    def get_urls(self) -> list[URLPattern]:
        return [
            path(route, self.admin_site.admin_view(view), name=f"factors_edition_{name}")
            for name, (route, view) in _PAGES.items()
        ]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False
