from ghgportal.imports.models import Upload
from tests.access import Rule
from tests.imports.files import portfolio


def upload(fixture):
    return [Upload.keep(fixture("people").officer, "portfolio", "a.csv", portfolio({}), unit=fixture("unit").pk).pk]


RULES = [
    Rule("import", {"officer", "outsider"}),
    Rule("import_template", {"officer", "outsider"}, lambda fixture: ["cleer-wind"]),
    *(
        Rule(f"import_{step}", {"officer"}, upload)
        for step in ("columns", "methodologies", "inputs", "countries", "preview", "errors")
    ),
    Rule("import_preview", {"officer"}, upload, "post"),
    Rule("import_confirm", {"officer"}, upload, "post"),
]
