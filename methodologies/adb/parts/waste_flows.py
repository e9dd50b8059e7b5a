"""Where the waste goes. Routes apply in order, and each takes a share of what is still left of its stream."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import reduce

from methodologies.adb.parts.waste_mix import mass, noun, shares, type_name
from methodologies.engine import Breakdown, Scope, Term, rounded, total
from methodologies.engine.words import Phrase, _, gettext_noop, translated

ORGANIC = ("food", "garden")

TAKEN = Phrase(gettext_noop("Share taken of {waste}"))
LEFT = Phrase(gettext_noop("Share left of {waste}"))
BOTH = Phrase(gettext_noop("{one} and {other}"))


@dataclass(frozen=True)
class Flow:
    """A route's row, and its share of each group of waste types that travel together."""

    row: Scope
    taken: Mapping[tuple[str, ...], Term]

    @property
    def kinds(self) -> list[str]:
        return [kind for group in self.taken for kind in group]

    def of(self, amounts: Mapping[str, Term]) -> Term:
        """The route's part of something that is known for the whole of each type, in tonnes."""
        parts = []
        for group, share in self.taken.items():
            known = [amounts[kind] for kind in group if kind in amounts]
            if known:
                parts.append(share * total(known))
        return total(parts, "t")


def _takes(row: Scope, kind: str) -> bool:
    return row.stream in ("all", kind) or (row.stream == "organic" and kind in ORGANIC)


def sort(x: Scope, rows: Sequence[Scope]) -> tuple[list[Flow], dict[str, float]]:
    """Each route's flow, and the percentage of all waste that is left over of each type."""
    mix = shares(x)
    groups: dict[tuple[int, ...], list[str]] = {}  # Types that pass the same routes, by the indexes of those routes.
    for kind in mix:
        indexes = tuple(index for index, row in enumerate(rows) if _takes(row, kind))
        groups.setdefault(indexes, []).append(kind)
    taken: list[dict[tuple[str, ...], Term]] = [{} for __ in rows]
    left_over: dict[str, float] = {}
    for indexes, kinds in groups.items():
        name = gettext_noop("the waste") if len(groups) == 1 else _group_name(x, kinds)
        left: Term | None = None  # None until a route has taken some.
        for index in indexes:
            row = rows[index]
            if left is None:
                taken[index][tuple(kinds)] = row.share
                rest = 1 - row.share
            else:
                taken[index][tuple(kinds)] = row.step(TAKEN(waste=name), "%", left * row.share)
                rest = left * (1 - row.share)
            left = row.step(LEFT(waste=name), "%", rest)
        left_over |= {kind: (mix[kind] * left if left else mix[kind]).to("%") for kind in kinds}
    return [Flow(row, part) for row, part in zip(rows, taken, strict=True)], left_over


def _group_name(x: Scope, kinds: Sequence[str]) -> str:
    """Only the types that no route singles out can outnumber the organic ones."""
    if len(kinds) > len(ORGANIC):
        return gettext_noop("the remaining types")
    nouns = [noun(x, kind) for kind in kinds]
    return reduce(lambda one, other: BOTH(one=one, other=other), nouns)


def check_routes(x: Scope, side: str) -> None:
    flows, left_over = sort(x, x[side])
    if left := {kind: share for kind, share in left_over.items() if share > 1e-9}:
        share = sum(left.values())
        which = "" if len(left) == len(left_over) else f" ({'; '.join(translated(noun(x, kind)) for kind in left)})"
        x.refuse(
            side,
            _(
                "{share}% of the waste{which} is left over after the last route. End with a route that takes 100% "
                "of all that is left."
            ).format(share=rounded(share), which=which),
        )
    for flow in flows:
        reaching = (share * shares(x)[kind] for group, share in flow.taken.items() for kind in group)
        if flow.row.share.value and not total(reaching, "").value:
            flow.row.warn(
                "stream", _("None of this waste reaches this route: there is none, or earlier routes take it.")
            )


def mass_balance(x: Scope, title: str, flows: Sequence[Flow], names: Sequence[str]) -> Breakdown:
    tonnes = {type_name(x, kind): [flow.of({kind: mass(x, kind)}).to("t") for flow in flows] for kind in shares(x)}
    rows = [*tonnes.items(), ("Total", [sum(column) for column in zip(*tonnes.values(), strict=True)])]
    return Breakdown(title, [*names, "Total"], [(label, [*figures, sum(figures)]) for label, figures in rows])
