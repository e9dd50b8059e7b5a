from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser

from ghgportal.management import translations


class Command(BaseCommand):
    help = "Bring each language's .po file up to date with the code, and list what is untranslated or broken."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("languages", nargs="*", help="Codes such as fr or pt-br. By default, all that there are.")

    def handle(self, *args: Any, languages: list[str], **options: Any) -> None:
        wanted = translations.all_words()
        count = 0
        for language in languages or [code for code, _name in settings.LANGUAGES if code != "en"]:
            catalogue = translations.updated(translations.read(language), wanted)
            if catalogue.locale is None:
                raise CommandError(f"{language!r} is not the code of a language.")
            translations.write(language, catalogue)
            for fault in translations.faults(catalogue):
                self.stdout.write(f"{language}: {fault}")
                count += 1
        if count:
            raise CommandError(f"The files are up to date. Messages to translate or mend: {count}.")
        self.stdout.write(f"All {len(wanted)} messages are translated.")
