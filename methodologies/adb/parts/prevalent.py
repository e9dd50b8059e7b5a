"""A new facility's baseline: the most prevalent technology or the recently built one, whichever emits less (¶8)."""

from methodologies.engine import BASELINE, Scope, Term, smaller


def recent_is_smaller(prevalent: Term, recent: Term | None) -> bool:
    return recent is not None and recent < prevalent


def new_facility_baseline(x: Scope, prevalent: Term, recent: Term | None, reference: str) -> Term:
    if recent is None:
        return x.step(BASELINE, "tCO2e", prevalent, reference)
    both = (
        x.step("Emissions with the most prevalent technology", "tCO2e", prevalent, reference),
        x.step("Emissions with the recently built technology", "tCO2e", recent, reference),
    )
    which = "recently built" if recent_is_smaller(prevalent, recent) else "most prevalent"
    return x.step(f"The smaller baseline: the {which} technology", "tCO2e", smaller(*both), "ADB ¶8")
