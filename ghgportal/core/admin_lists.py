"""The admin's lists, behaving the same on either database."""

from typing import Any

from django.contrib import admin
from django.contrib.admin.options import IncorrectLookupParameters
from django.contrib.admin.views.main import ChangeList
from django.db.models import CharField, F, QuerySet
from django.http import HttpRequest

from ghgportal.core.ordering import Alphabetical


class PortableList(ChangeList):
    def get_queryset(self, request: HttpRequest, exclude_parameters: Any = None) -> QuerySet[Any]:
        if any("\0" in value for _name, values in request.GET.lists() for value in values):
            raise IncorrectLookupParameters  # PostgreSQL takes no NUL. The admin then shows the whole list.
        return super().get_queryset(request, exclude_parameters)

    def get_ordering(self, request: HttpRequest, queryset: QuerySet[Any]) -> list[Any]:
        return [*map(self._portable, super().get_ordering(request, queryset)), "-pk"]

    def _portable(self, order: Any) -> Any:
        """Text is alphabetical, and an empty value is last in either direction."""
        fields = {field.name: field for field in self.opts.concrete_fields}
        field = fields.get(order.removeprefix("-")) if isinstance(order, str) else None
        if field is None:
            return order
        key = Alphabetical(field.name) if isinstance(field, CharField) else F(field.name)
        return key.desc(nulls_last=True) if order.startswith("-") else key.asc(nulls_last=True)


class PortableAdmin(admin.ModelAdmin):
    def get_changelist(self, request: HttpRequest, **options: Any) -> type[ChangeList]:
        return PortableList

    def lookup_allowed(self, lookup: str, value: str, request: HttpRequest | None = None) -> bool:
        """Only what the list's own filters ask for. Django would hand any other look-up to the database unchecked."""
        return lookup.removesuffix("__exact").removesuffix("__isnull").removesuffix("__id") in self.list_filter
