"""The geometry of the charts. Their templates draw it as inline SVG, the same on screen and in a PDF."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from methodologies.engine.schema import AreaFigures, PeriodFigures, Swing
from methodologies.engine.words import _, translated

GREY = "#5c6f6d"
AMBER = "#c98200"
GREEN = "#0b6b5d"
RED = "#b02a20"
PALE_RED = "#f9dedb"
PALE_GREY = "#e8ecec"
AREA_FILLS = {"A": "#bfe3d8", "B": "#dfeafb"}
WIDTH = 620
MOST_AXIS_LABELS = 11

Chart = dict[str, Any]  # The context of a chart's template.


class Series(NamedTuple):
    name: str
    colour: str
    values: Sequence[float]


def waterfall(baseline: float, project: float, leakage: float, net: float) -> Chart:
    """The baseline, less the project and leakage, leaving the net."""
    right = 500
    row_height = 34
    before_leakage = baseline - project
    spans = [
        (_("Baseline"), baseline, 0, baseline, GREY),
        (_("Less project"), project, before_leakage, baseline, AMBER),
        (_("Less leakage"), leakage, net, before_leakage, AMBER),
        (_("Net reduction"), net, 0, net, GREEN if net >= 0 else RED),
    ]
    left = max(120, max(_text_width(label, 14) for label, *__ in spans) + 8)
    width = right - left
    low = min(0, baseline, before_leakage, net)
    high = max(0, baseline, before_leakage, net)
    scale = width / ((high - low) or 1)
    bars = [
        {
            "label": label,
            "value": value,
            "x": _coordinate(left + (min(start, end) - low) * scale),
            "width": _coordinate(max(abs(end - start) * scale, 1)),
            "y": index * row_height,
            "colour": colour,
        }
        for index, (label, value, start, end, colour) in enumerate(spans)
    ]
    return {"bars": bars, "zero": _coordinate(left - low * scale)}


def round_ticks(low: float, high: float) -> list[float]:
    """About five round numbers that span both."""
    rough_step = ((high - low) or 1) / 4
    power = 10 ** math.floor(math.log10(max(rough_step, 1e-12)))
    step = next(power * each for each in (1, 2, 2.5, 5, 10) if power * each >= rough_step)
    first = math.floor(low / step)
    last = max(math.ceil(high / step), first + 1)
    return [index * step for index in range(first, last + 1)]


def columns(labels: Sequence[str], series: Sequence[Series]) -> Chart:
    """A group of columns for each label, with one column for each series."""
    left = 84
    top = 30
    bottom = 190
    values = [value for each in series for value in each.values]
    ticks = round_ticks(min(0, *values), max(0, *values))
    group_width = (WIDTH - left - 8) / len(labels)
    column_width = min(group_width * 0.8 / len(series), 48)

    def y(value: float) -> float:
        return bottom - (value - ticks[0]) / (ticks[-1] - ticks[0]) * (bottom - top)

    def middle_of_group(index: int) -> float:
        return left + group_width * (index + 0.5)

    bars = [
        {
            "x": _coordinate(middle_of_group(index) + column_width * (position - len(series) / 2)),
            "y": _coordinate(y(max(value, 0))),
            "height": _coordinate(abs(y(value) - y(0))),
            "colour": each.colour if value >= 0 else RED,
        }
        for position, each in enumerate(series)
        for index, value in enumerate(each.values)
    ]
    widest = max(_text_width(translated(label), 12) for label in labels)
    labelled = range(0, len(labels), math.ceil(max(len(labels) / MOST_AXIS_LABELS, widest / group_width)))
    legend = [{"name": each.name, "colour": each.colour, "x": left + 170 * index} for index, each in enumerate(series)]
    return {
        "bars": bars,
        "width": _coordinate(column_width),
        "ticks": [{"value": tick, "y": _coordinate(y(tick))} for tick in ticks],
        "labels": [{"text": labels[index], "x": _coordinate(middle_of_group(index))} for index in labelled],
        "legend": legend,
    }


def areas(periods: Sequence[PeriodFigures]) -> Chart:
    """Output over time, as the IFIs' areas: each as wide as its years and as tall as its yearly output."""
    left = 84
    top = 26
    bottom = 190
    outputs = [sum(area["output"] for area in period["areas"]) for period in periods]
    ticks = round_ticks(0, max(outputs))
    width_of_year = (WIDTH - left - 24) / sum(period["years"] for period in periods)
    height_of_unit = (bottom - top) / ticks[-1]
    boxes = []
    years = [0.0]
    for period in periods:
        x = left + years[-1] * width_of_year
        y = float(bottom)
        for area in period["areas"]:
            if area["output"] > 0:
                height = area["output"] * height_of_unit
                y -= height
                boxes.append(_box(area, x, y, period["years"] * width_of_year, height))
        years.append(years[-1] + period["years"])
    return {
        "boxes": boxes,
        "ticks": [{"value": tick, "y": _coordinate(bottom - tick * height_of_unit)} for tick in ticks],
        "years": [{"value": year, "x": _coordinate(left + year * width_of_year)} for year in years],
    }


def _box(area: AreaFigures, x: float, y: float, width: float, height: float) -> dict[str, object]:
    remark = _("(a rise)") if area["reduction"] < 0 else ""
    return {
        **area,
        "x": _coordinate(x),
        "y": _coordinate(y),
        "width": _coordinate(width),
        "height": _coordinate(height),
        "middle_x": _coordinate(x + width / 2),
        "middle_y": _coordinate(y + height / 2 + 4),
        "fill": PALE_RED if area["reduction"] < 0 else AREA_FILLS.get(area["name"], PALE_GREY),
        "roomy": width > max(190, 130 + _text_width(remark, 12)) and height > 18,
    }


def tornado(swings: Sequence[Swing], reduction: float) -> Chart:
    """A bar for each variable, from the least to the most that it makes of the reduction."""
    left = 90
    width = 440
    row_height = 38
    ends = [end for swing in swings for end in (swing["at_low"], swing["at_high"])]
    least = min(reduction, *ends)
    most = max(reduction, *ends)

    def x(value: float) -> float:
        return left + (value - least) / (most - least) * width

    bars = []
    for index, swing in enumerate(swings):
        low, high = sorted((swing["at_low"], swing["at_high"]))
        bars.append(
            {
                "label": translated(swing["label"]),
                "low": low,
                "high": high,
                "y": index * row_height,
                "x": _coordinate(x(low)),
                "end": _coordinate(x(high)),
                "width": _coordinate(max(x(high) - x(low), 1)),
            }
        )
    return {"bars": bars, "middle": _coordinate(x(reduction)), "height": row_height * len(bars)}


def _text_width(text: str, font_size: int) -> float:
    """A little more than Noto Sans needs, on average."""
    return len(text) * font_size * 0.56


def _coordinate(position: float) -> str:
    """As text, so that no template writes it with a decimal comma."""
    return f"{position:.1f}"
