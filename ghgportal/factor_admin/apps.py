from django.apps import AppConfig
from django.db.models.signals import post_save


class FactorAdminConfig(AppConfig):
    name = "ghgportal.factor_admin"

    def ready(self) -> None:
        from factors.editions import status_changed
        from ghgportal.factor_admin import guards
        from ghgportal.factor_admin.refresh import refresh_if_behind
        from ghgportal.projects.models import ReportingYear

        guards.register()
        status_changed.connect(refresh_if_behind)
        post_save.connect(refresh_if_behind, sender=ReportingYear)
