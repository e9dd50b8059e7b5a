"""“Which methodology?”: from the kind of estimate, the Clean Energy Result and the data at hand (CLEER Tables 2, 3)."""

from collections.abc import Mapping
from dataclasses import dataclass

from methodologies.engine import Methodology
from methodologies.engine.methodology import RESULTS
from methodologies.registry import registry

RESULT_HINTS = {
    "renewable": "Electricity or heat from sun, wind, water, the ground, biomass or manure.",
    "end-use-efficiency": "Better buildings, lighting, appliances, boilers or industrial equipment.",
    "system-efficiency": "Better power plants or lines, or using gas that would be wasted.",
    "fuel-switching": "A cleaner fuel in place of a dirtier one.",
    "market-development": "Policies, regulations and standards.",
    "information": "Studies, inventories and training.",
}


@dataclass(frozen=True)
class Question:
    name: str
    text: str
    options: Mapping[str, tuple[str, str]]


KIND = Question(
    "kind",
    "What are you estimating?",
    {
        "achieved": ("What an action achieved in a year", "Reported after the year has ended, under CLEER."),
        "expected": (
            "What a project is expected to achieve",
            "Worked out at appraisal, under ADB's or the IFIs' rules.",
        ),
    },
)
RESULT = Question(
    "result", "What does it mainly do?", {key: (RESULTS[key], hint) for key, hint in RESULT_HINTS.items()}
)
DATA = {
    "achieved": {
        "general": ("The energy itself", "The electricity or fuel generated, used or saved, from meters or bills."),
        "specific": ("The equipment", "Its type, size or number. The portal then estimates the energy."),
    },
    "expected": {
        "specific": ("Figures for one plant, network or kind of equipment", "As in a feasibility study."),
        "general": ("A list of several sources", "Several plants, fuels or gases, with and without the project."),
    },
}


def is_general(methodology: Methodology) -> bool:
    return {"renewable", "end-use-efficiency"} <= set(methodology.results)


def fitting(kind: str, result: str) -> list[Methodology]:
    return [each for each in registry().values() if each.framework.kind == kind and result in each.results]


def questions(answers: Mapping[str, str]) -> list[Question]:
    """Those that are answered, and then the next, if there is one."""
    kind, result = answers.get("kind", ""), answers.get("result", "")
    if kind not in KIND.options:
        return [KIND]
    if len({is_general(each) for each in fitting(kind, result)}) < 2:
        return [KIND, RESULT]
    return [KIND, RESULT, Question("data", "What data do you have?", DATA[kind])]


def advice(answers: Mapping[str, str]) -> tuple[list[Methodology], list[Methodology]]:
    """The methodologies that fit best, and the others for the same result."""
    found = fitting(answers["kind"], answers["result"])
    best = [each for each in found if is_general(each) == (answers.get("data") == "general")] or found
    return best, [each for each in found if each not in best]
