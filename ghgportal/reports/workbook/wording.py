"""The texts that stand beside a workbook's figures, in the person's language."""

from methodologies.engine.answers import translated_text
from methodologies.engine.numbers import exact
from methodologies.engine.schema import Answer, DefaultValue, Line, Record
from methodologies.engine.units import pretty, with_unit
from methodologies.engine.words import _, translated


def context_of(record: Record) -> str:
    """Two lines: whose calculation it is, where and when; and its methodology."""
    about = record["about"]
    method = [
        _("{title}, version {version}").format(title=translated(about["title"]), version=about["version"]),
        f"{about['document']}, {translated(about['section'])}",
    ]
    if about["gwp"]:
        method.append(_("GWP set: {gwp}").format(gwp=about["gwp"].upper()))
    return listed(listed(*_setting(record), between=" · "), listed(*method, between=" · "))


def label_of(line: Line | Answer) -> str:
    return listed(translated(line.get("group", "")), translated(line["label"]), between=": ")


def with_its_unit(label: str, unit: str) -> str:
    return f"{translated(label)} ({pretty(unit)})" if unit else translated(label)


def as_typed(answer: Answer, locale: str) -> str:
    if "typed" not in answer:
        return _("Left out, so the default applies")
    return _amount(answer["typed"]["value"], answer["typed"]["unit"], locale)


def source_of(answer: Answer, locale: str) -> str:
    default = answer.get("default")
    if not answer["given"]:
        return translated(default["source"]) if default else ""
    source = answer.get("source", "")
    if not source and "unit" in answer:
        source = _("No source stated")
    if not default or default["value"] == answer["value"]:
        return source
    return listed(source, _("Replaces the default of {default}").format(default=_default_in_words(default, locale)))


def listed(*parts: str, between: str = "\n") -> str:
    """Empty parts are left out."""
    return between.join(filter(None, parts))


def _setting(record: Record) -> list[str]:
    if "description" not in record:
        return [record["country"], str(record["year"])]
    description = record["description"]
    return [
        description["organisation"],
        description["unit"],
        description["project"],
        translated(description["country"]),
        description["year"],
        _("Illustrative: not a real report") if description["illustrative"] else "",
    ]


def _default_in_words(default: DefaultValue, locale: str) -> str:
    return translated_text(default) if "text" in default else _amount(default["value"], default["unit"], locale)


def _amount(value: float, unit: str, locale: str) -> str:
    return with_unit(exact(value, locale).removesuffix(".0"), unit)
