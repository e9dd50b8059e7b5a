from pathlib import Path
from typing import Any

from django.core.management import BaseCommand

from ghgportal.catalogue.manual import generated_pages
from ghgportal.catalogue.survey import file_of, survey_text
from methodologies.registry import registry


class Command(BaseCommand):
    help = "Rewrite the generated pages of docs/ and the reference pages' surveys. Run it from the project's folder."

    def handle(self, *args: Any, **options: Any) -> None:
        for name, text in generated_pages().items():
            Path("docs", name).write_text(text, encoding="utf-8")
        for methodology in registry().values():
            file_of(methodology).write_text(survey_text(methodology), encoding="utf-8")
