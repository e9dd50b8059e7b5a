from pathlib import Path
from typing import Any

from django.core.management import BaseCommand

from ghgportal.catalogue.manual import generated_pages


class Command(BaseCommand):
    help = "Rewrite the pages of docs/ that are generated from the code. Run it from the project's folder."

    def handle(self, *args: Any, **options: Any) -> None:
        for name, text in generated_pages().items():
            Path("docs", name).write_text(text, encoding="utf-8")
