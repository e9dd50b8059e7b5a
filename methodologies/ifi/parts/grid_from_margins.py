"""A grid's combined margins, built in one of the ways of the IFI note on renewable energy."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from methodologies.engine import Input, NoDefault, Quantity, Range, Scope, Term
from methodologies.engine.inputs import by_name
from methodologies.engine.lookup import Factors, Tables
from methodologies.engine.problems import Problem, Refusal
from methodologies.engine.scope import Setting
from methodologies.engine.trace import Trace
from methodologies.engine.words import _
from methodologies.ifi.parts.margin import Margin
from methodologies.parts.grid import CLEANEST, DIRTIEST

NOTE = "IFI Approach to GHG Accounting for Renewable Energy Projects (2015)"
UNIT = "tCO2e/MWh"
MARGIN = Range(high=3, why="For 650 gCO2/kWh, enter 0.65.")
YEARS = range(1990, 2101)


@dataclass(frozen=True)
class Margins:
    operating: Term
    build: Term
    basis: str  # The figures they come from, in words.
    left_out: Sequence[str] = ()
    typed: bool = True  # Some figure is not from the factor tables, and so needs a source.


@dataclass(frozen=True)
class Way:
    key: str
    title: str
    help: str
    inputs: Sequence[Input]
    margins: Callable[[Scope], Margins]
    proxy: bool = False


@dataclass(frozen=True)
class GridFactor:
    variable: float
    firm: float
    operating: float
    build: float
    account: str  # How it was built and from which figures, for the source of its row.
    margins: Margins
    trace: Mapping[str, list[Any]]  # The steps, factors and errata, as a record holds them.


class Year(Input):
    def read(self, entry: Any, x: Scope) -> int:
        text = str(entry).strip()
        if not text.isdecimal() or len(text) != 4 or int(text) not in YEARS:
            raise ValueError(_("Enter a year from {first} to {last}.").format(first=YEARS[0], last=YEARS[-1]))
        return int(text)


def margin(name: str, label: str, help: str = "", optional: bool = False) -> Quantity:
    return Quantity(name, label, UNIT, help=help, optional=optional, valid=MARGIN, plausible=(0, DIRTIEST))


def written(term: Term, unit: str) -> str:
    """Ungrouped, so that a stored source reads the same in every number format."""
    return f"{round(term.to(unit), 6):.15g}"


class Building:
    """Has either `errors` or a `result`. `year` picks the editions that the defaults come from."""

    def __init__(self, way: Way, country: str, year: int, inputs: Mapping[str, Any], factors: Factors) -> None:
        setting = Setting(country, Tables(factors, year, {}))
        self.errors = setting.errors
        self.warnings = setting.warnings
        self.result: GridFactor | None = None
        x = Scope(setting, by_name(way.inputs), inputs)
        try:
            for scope in x.walk():
                scope.examine()
            if not self.errors:
                self.result = _combine(x, way)
        except Refusal as refusal:
            self.errors.append(refusal.problem)
        except NoDefault as missing:
            self.errors.append(Problem(None, str(missing)))
        except ArithmeticError:
            self.errors.append(Problem(None, _("A figure is so near zero that there is no finite result.")))


def _weigh(x: Scope, margins: Margins, variable: bool) -> tuple[Term, Term]:
    """The combined margin and its weight, just as for an officer who brings these margins to an estimate."""
    rule = Margin(lambda x: variable)
    known = [
        Quantity("operating_margin", "Operating margin", UNIT, default=margins.operating),
        Quantity("build_margin", "Build margin", UNIT, default=margins.build),
    ]
    own = Scope(x.setting, by_name([*known, *rule.inputs()]), {"margin": "own"})
    return rule.factor(own), own.om_weight


def _combine(x: Scope, way: Way) -> GridFactor:
    margins = way.margins(x)
    trace = Trace()
    operating = margins.operating
    build = margins.build
    variable, variable_weight = _weigh(x, margins, variable=True)
    firm, firm_weight = _weigh(x, margins, variable=False)
    for term in (operating, build, variable, firm):
        trace.add(term)
    if max(variable.value, firm.value) < CLEANEST:
        x.warn(None, _("This grid emits almost nothing. A plant that exports should use the receiving grid's factor."))
    account = (
        f"{'Proxy built' if way.proxy else 'Built'} by the {NOTE} from {margins.basis}. "
        f"Operating margin {written(operating, UNIT)} and build margin {written(build, UNIT)} {UNIT}, the first "
        f"weighted {written(variable_weight, '%')}% for variable and {written(firm_weight, '%')}% for firm output."
    )
    lines: dict[str, list[Any]] = {
        "inputs": trace.inputs(),
        "steps": trace.steps,
        "factors": trace.factors,
        "errata": [],
    }
    return GridFactor(variable.value, firm.value, operating.to(UNIT), build.to(UNIT), account, margins, lines)


FROM_MARGINS = Way(
    "margins",
    "From an operating and a build margin",
    "The best choice, where a national authority, a standardised baseline or a study gives both.",
    [
        margin("operating_margin", "Operating margin", "Of the existing plants whose output a new plant displaces."),
        margin("build_margin", "Build margin", "Of the plants that would otherwise be built next."),
    ],
    lambda x: Margins(x.operating_margin, x.build_margin, "the grid's two margins"),
)
