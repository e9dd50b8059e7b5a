from django.apps import AppConfig
from django.db.models.signals import post_migrate, post_save
from django.utils.translation import gettext_lazy


class ProjectsConfig(AppConfig):
    name = "ghgportal.projects"
    verbose_name = gettext_lazy("Reporting")

    def ready(self) -> None:
        from ghgportal.accounts.models import Organisation
        from ghgportal.projects import guards, subtotals
        from ghgportal.projects.first_years import follow_fiscal_year, open_first_years

        guards.register()
        post_migrate.connect(open_first_years, sender=self)
        post_migrate.connect(subtotals.renew_after_migrating, sender=self)
        post_save.connect(follow_fiscal_year, sender=Organisation)
