"""How many households, users, pumps or vehicles there are, and how many of them are in use."""

from methodologies.engine import Quantity, Scope, Term


def count(name: str, label: str, *, question: str, help: str, typical: float) -> Quantity:
    return Quantity(
        name, label, question=question, help=help, whole=True, measured=True, plausible=(1, 2e7), typical=typical
    )


def in_use(*, question: str, help: str, default: float | None = None) -> Quantity:
    """It is asked for again each year, as equipment falls out of use."""
    return Quantity(
        "in_use",
        "Share in use",
        "%",
        question=question,
        help=help,
        default=default,
        measured=True,
        plausible=(10, 100),
        typical=80,
    )


def number_in_use(x: Scope, name: str, label: str) -> Term:
    """What multiplies each one's amount, on both sides. `name` is the count's."""
    return x.step(label, "", x[name] * x.in_use)
