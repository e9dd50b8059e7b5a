from django.apps import AppConfig
from django.db.models.signals import post_save


class EditionsConfig(AppConfig):
    name = "ghgportal.editions"

    def ready(self) -> None:
        from factors.editions import status_changed
        from ghgportal.editions.refreshing import refresh_if_behind
        from ghgportal.projects.models import ReportingYear

        status_changed.connect(refresh_if_behind)
        post_save.connect(refresh_if_behind, sender=ReportingYear)
