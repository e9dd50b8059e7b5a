from django.apps import AppConfig
from django.conf import settings
from django.db.models.signals import post_save
from django.utils.translation import gettext_lazy as _


class ApiConfig(AppConfig):
    name = "ghgportal.api"
    verbose_name = _("API")

    def ready(self) -> None:
        from ghgportal.api.tokens import revoke_if_deactivated

        post_save.connect(revoke_if_deactivated, sender=settings.AUTH_USER_MODEL)
