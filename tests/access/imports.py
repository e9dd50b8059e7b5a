from factors.models import Edition
from ghgportal.imports.models import Upload
from tests.access import Rule
from tests.imports.files import published_workbook


def edition(fixture):
    return [Edition.objects.get(table="grid", key="ifi-2021").pk]


def upload(fixture):
    return [
        Upload.keep(fixture("people").admin, "factors", "a.xlsx", published_workbook(), origin=edition(fixture)[0]).pk
    ]


RULES = [
    *(Rule(route, {"admin"}, edition) for route in ("factor_upload", "edition_csv", "edition_xlsx")),
    *(Rule(f"factor_upload_{step}", {"admin"}, upload) for step in ("columns", "countries", "details")),
]
