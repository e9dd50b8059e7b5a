"""The steps and factors behind some terms, each listed once, in the order that a reader needs them."""

from collections.abc import Callable, Mapping
from functools import lru_cache

from methodologies.engine.formulas import exact_number, spell
from methodologies.engine.numbers import localise, rounded
from methodologies.engine.schema import Answer, FactorLine, Formula, Line, Record, StepLine
from methodologies.engine.terms import Factor, Given, Interpolated, Named, Operation, Step, Term
from methodologies.engine.units import with_unit

Lines = Mapping[str, Line | Answer]  # By the ids that formulas know them by.


class Trace:
    def __init__(self) -> None:
        self.steps: list[StepLine] = []
        self.factors: list[FactorLine] = []
        self._ids: dict[Term, str] = {}
        self._lines: dict[str, Line] = {}

    def __contains__(self, term: Term) -> bool:
        return term in self._ids

    def add(self, term: Term) -> Formula:
        """List what `term` is made from, and give its formula."""
        if isinstance(term, Operation):
            return [term.operator, *map(self.add, term.operands)]
        if isinstance(term, Given | Factor | Step):
            return self.id_of(term)
        assert isinstance(term, Named)
        return ["exact", term.value, term.unit_name, term.label]

    def id_of(self, term: Given | Factor | Step) -> str:
        """The id of the term's line, which is added if it is not yet listed."""
        if term not in self._ids:
            if isinstance(term, Given):
                line = _line(input_id(term.path), term)
            elif isinstance(term, Factor):
                line = self._add_factor(term)
            else:
                line = self._add_step(term)
            self._ids[term] = line["id"]
            self._lines[line["id"]] = line
        return self._ids[term]

    def inputs(self) -> list[dict[str, object]]:
        """For a trace that is shown without a record: what `lines_of` needs of each input."""
        givens = (term for term in self._ids if isinstance(term, Given))
        return [{**self._lines[self._ids[term]], "input": term.path} for term in givens]

    def _add_factor(self, term: Factor) -> FactorLine:
        origin = term.origin
        factor: FactorLine = {
            **_line(f"factor:{len(self.factors) + 1}", term),
            "table": origin.table,
            "row": origin.row,
            "column": origin.column,
            "about": origin.about,
            "edition": origin.edition,
            "edition_title": origin.edition_title,
            "source": origin.source,
            "errata": list(term.errata),
        }
        self.factors.append(factor)
        if isinstance(term, Interpolated):
            factor["curve"] = {
                "at": self.add(term.at),
                "label": term.axis.label,
                "unit": term.axis.unit_name,
                "points": [list(point) for point in term.axis.points],
            }
        return factor

    def _add_step(self, term: Step) -> StepLine:
        formula = self.add(term.term)  # The steps that it is made from get their numbers first.
        step: StepLine = {
            **_line(f"step:{len(self.steps) + 1}", term),
            "group": term.group,
            "equation": "",
            "working": "",
            "formula": formula,
            "reference": term.reference,
            "errata": list(term.errata),
        }
        # These two stay English. A page writes them again from the formula, in its reader's language.
        step["equation"] = str(in_words(step, self._lines))
        step["working"] = str(in_numbers(step, self._lines))
        self.steps.append(step)
        return step


def in_words(step: StepLine, lines: Lines, say: Callable[[str], str] = str, locale: str | None = None) -> str:
    """A step's equation, with the label of each input, factor and step. `say` translates, and `locale` is for numbers."""

    def shown(text: str) -> str:
        return text if locale is None else localise(text, locale)

    def words(leaf: Formula) -> str:
        if not isinstance(leaf, str):
            number = exact_number(leaf)
            return shown(say(number.label) or _number(number.value, number.unit, say))
        label = shown(say(lines[leaf]["label"]))
        group = lines[leaf].get("group", "")
        of_another_row = leaf.startswith("step:") and group not in ("", step["group"])
        return f"{label} ({say(group).lower()})" if of_another_row else label

    return spell(step["formula"], words, say)


def in_numbers(step: StepLine, lines: Lines, say: Callable[[str], str] = str) -> str:
    """A step's equation, with the value of each input, factor and step."""

    def amount(leaf: Formula) -> str:
        if isinstance(leaf, str):
            return _number(lines[leaf]["value"], lines[leaf]["unit"], say)
        number = exact_number(leaf)
        return _number(number.value, number.unit, say)

    return spell(step["formula"], amount, say)


def lines_of(record: Record) -> Lines:
    lines: dict[str, Line | Answer] = {input_id(answer["input"]): answer for answer in record["inputs"]}
    lines |= {line["id"]: line for line in (*record["factors"], *record["steps"])}
    return lines


def input_id(path: str) -> str:
    return f"input:{path}"


def _number(value: float, unit: str, say: Callable[[str], str]) -> str:
    text = with_unit(_five_digits(value), unit, say)
    return f"({text})" if value < 0 else text


@lru_cache(maxsize=256)
def _five_digits(value: float) -> str:
    """Rounding is slow, and the same values come in step after step."""
    return str(rounded(value, digits=5))


def _line(name: str, term: Named) -> Line:
    return {"id": name, "label": term.label, "value": term.value, "unit": term.unit_name}
