from typing import Any

from django.apps import AppConfig
from django.db.models.signals import post_migrate
from django.utils import timezone
from django.utils.translation import gettext_lazy


class ProjectsConfig(AppConfig):
    name = "ghgportal.projects"
    verbose_name = gettext_lazy("Reporting")

    def ready(self) -> None:
        from ghgportal.projects import guards

        guards.register()
        post_migrate.connect(open_first_years, sender=self)


def open_first_years(using: str, **signal: Any) -> None:
    """A new installation starts with the current reporting year and the two before it."""
    from django.db import connections

    from ghgportal.projects.models import ReportingYear

    years = ReportingYear.objects.using(using)
    if ReportingYear._meta.db_table in connections[using].introspection.table_names() and not years.exists():
        today = timezone.localdate()
        has_ended = ReportingYear.fiscal(today.year).end < today
        current = today.year + 1 if has_ended else today.year
        years.bulk_create(ReportingYear.fiscal(year) for year in range(current - 2, current + 1))
