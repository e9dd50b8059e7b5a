"""“Which methodology?”: from the kind of estimate, the Clean Energy Result and the data at hand (CLEER Tables 2, 3)."""

from collections.abc import Mapping
from dataclasses import dataclass

from methodologies.engine import Methodology
from methodologies.engine.methodology import RESULTS
from methodologies.engine.words import gettext_noop
from methodologies.registry import registry

RESULT_HINTS = {
    "renewable": gettext_noop("Electricity or heat from sun, wind, water, the ground, biomass or manure."),
    "end-use-efficiency": gettext_noop("Better buildings, lighting, appliances, boilers or industrial equipment."),
    "system-efficiency": gettext_noop("Better power plants or lines, or using gas that would be wasted."),
    "fuel-switching": gettext_noop("A cleaner fuel in place of a dirtier one."),
    "market-development": gettext_noop("Policies, regulations and standards."),
    "information": gettext_noop("Studies, inventories and training."),
}


@dataclass(frozen=True)
class Question:
    name: str
    text: str
    options: Mapping[str, tuple[str, str]]  # By key, a label and a hint.


KIND = Question(
    "kind",
    gettext_noop("What are you estimating?"),
    {
        "achieved": (
            gettext_noop("What an action achieved in a year"),
            gettext_noop("Reported after the year has ended, under CLEER."),
        ),
        "expected": (
            gettext_noop("What a project is expected to achieve"),
            gettext_noop("Worked out at appraisal, under ADB's or the IFIs' rules."),
        ),
    },
)
RESULT = Question(
    "result", gettext_noop("What does it mainly do?"), {key: (RESULTS[key], hint) for key, hint in RESULT_HINTS.items()}
)
DATA = {
    "achieved": {
        "general": (
            gettext_noop("The energy itself"),
            gettext_noop("The electricity or fuel generated, used or saved, from meters or bills."),
        ),
        "specific": (
            gettext_noop("The equipment"),
            gettext_noop("Its type, size or number. The portal then estimates the energy."),
        ),
    },
    "expected": {
        "specific": (
            gettext_noop("Figures for one plant, network or kind of equipment"),
            gettext_noop("As in a feasibility study."),
        ),
        "general": (
            gettext_noop("A list of several sources"),
            gettext_noop("Several plants, fuels or gases, with and without the project."),
        ),
    },
}


def is_general(methodology: Methodology) -> bool:
    """Whether it serves many technologies, and not just one kind of equipment."""
    return {"renewable", "end-use-efficiency"} <= set(methodology.results)


def fitting(kind: str, result: str) -> list[Methodology]:
    return [each for each in registry().values() if each.framework.kind == kind and result in each.results]


def questions(answers: Mapping[str, str]) -> list[Question]:
    """The questions to ask, as far as these answers decide them."""
    kind = answers.get("kind", "")
    result = answers.get("result", "")
    if kind not in KIND.options:
        return [KIND]
    has_general_and_specific = {is_general(each) for each in fitting(kind, result)} == {True, False}
    if not has_general_and_specific:
        return [KIND, RESULT]
    return [KIND, RESULT, Question("data", gettext_noop("What data do you have?"), DATA[kind])]


def advice(answers: Mapping[str, str]) -> tuple[list[Methodology], list[Methodology]]:
    """The methodologies that fit best, and the others for the same result."""
    found = fitting(answers["kind"], answers["result"])
    wants_general = answers.get("data") == "general"
    best = [each for each in found if is_general(each) == wants_general] or found
    return best, [each for each in found if each not in best]
