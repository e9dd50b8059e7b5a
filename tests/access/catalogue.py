from ghgportal.catalogue.models import Scratch
from tests.access import EVERYONE, SIGNED_IN, Rule
from tests.estimates import ROOFTOP


def scratch(*more):
    def arguments(fixture):
        owner = fixture("people").officer
        made = Scratch.objects.create(
            owner=owner, methodology="cleer-solar-pv", country="PHL", year=2024, inputs=ROOFTOP
        )
        return [made.pk, *more]

    return arguments


RULES = [
    *(Rule(route, SIGNED_IN) for route in ("catalogue", "choose", "errata", "calculator")),
    Rule("glossary", EVERYONE),
    Rule("methodology", SIGNED_IN, lambda fixture: ["cleer-solar-pv"]),
    Rule("example", SIGNED_IN, lambda fixture: ["cleer-solar-pv", 1], "post"),
    Rule("scratch", {"officer"}, scratch()),
    Rule("scratch_step", {"officer"}, scratch("system")),
    Rule("save_scratch", {"officer"}, scratch()),
]
