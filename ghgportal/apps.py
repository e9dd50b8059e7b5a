from django.apps import AppConfig
from django.utils.translation import get_language, gettext

from methodologies.engine.words import translate_with


class PortalConfig(AppConfig):
    name = "ghgportal"

    def ready(self) -> None:
        translate_with(gettext, lambda: get_language() != "en")
