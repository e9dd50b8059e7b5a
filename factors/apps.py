from django.apps import AppConfig
from django.utils.translation import gettext_lazy


class FactorsConfig(AppConfig):
    name = "factors"
    verbose_name = gettext_lazy("Factors")
