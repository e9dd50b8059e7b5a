"""The labels of a record's inputs, in the person's language."""

from methodologies.engine.words import translated


def translated_label(label: str) -> str:
    """An input's label, which follows its row's if it has one, as in "Herd 2, Animals"."""
    row, comma, rest = label.partition(", ")
    whole = translated(label)
    return f"{translated(row)}, {translated(rest)}" if comma and whole == label else whole
