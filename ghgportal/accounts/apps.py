from importlib import import_module

from django.apps import AppConfig


class AccountsConfig(AppConfig):
    name = "ghgportal.accounts"

    def ready(self) -> None:
        import_module("ghgportal.accounts.receivers")
