"""The geometry of the charts. Their templates draw it as inline SVG, the same on screen and in a PDF."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from methodologies.engine.words import _

GREY = "#5c6f6d"
AMBER = "#c98200"
GREEN = "#0b6b5d"
RED = "#b02a20"
WIDTH = 620


def _at(position: float) -> str:
    return f"{position:.1f}"


def waterfall(record: Mapping[str, Any]) -> dict[str, Any]:
    """The baseline, less the project and leakage, leaving the net."""
    left = 120
    width = 380
    pitch = 34
    baseline, project, leakage = (record[f"{side}_emissions"] for side in ("baseline", "project", "leakage"))
    net = record["emission_reduction"]
    spans = [
        (_("Baseline"), baseline, 0, baseline, GREY),
        (_("Less project"), project, baseline - project, baseline, AMBER),
        (_("Less leakage"), leakage, net, baseline - project, AMBER),
        (_("Net reduction"), net, 0, net, GREEN if net >= 0 else RED),
    ]
    low = min(0, baseline, baseline - project, net)
    high = max(0, baseline, baseline - project, net)
    scale = width / ((high - low) or 1)
    bars = [
        {
            "label": label,
            "value": value,
            "x": _at(left + (min(start, end) - low) * scale),
            "width": _at(max(abs(end - start) * scale, 1)),
            "y": index * pitch,
            "colour": colour,
        }
        for index, (label, value, start, end, colour) in enumerate(spans)
    ]
    return {"bars": bars, "zero": _at(left - low * scale)}


def round_ticks(low: float, high: float) -> list[float]:
    """About five round numbers that span both."""
    rough = ((high - low) or 1) / 4
    power = 10 ** math.floor(math.log10(max(rough, 1e-12)))
    step = next(power * each for each in (1, 2, 2.5, 5, 10) if power * each >= rough)
    return [
        index * step
        for index in range(math.floor(low / step), max(math.ceil(high / step), math.floor(low / step) + 1) + 1)
    ]


def columns(labels: Sequence[str], series: Sequence[tuple[str, str, Sequence[float]]]) -> dict[str, Any]:
    """A group of columns for each label. Each series is a name, a colour and its values."""
    left = 84
    top = 30
    bottom = 190
    values = [value for _, _, each in series for value in each]
    ticks = round_ticks(min(0, *values), max(0, *values))

    def y(value: float) -> float:
        return bottom - (value - ticks[0]) / (ticks[-1] - ticks[0]) * (bottom - top)

    pitch = (WIDTH - left - 8) / len(labels)
    width = min(pitch * 0.8 / len(series), 48)
    bars = [
        {
            "x": _at(left + pitch * (index + 0.5) + width * (position - len(series) / 2)),
            "y": _at(y(max(value, 0))),
            "height": _at(abs(y(value) - y(0))),
            "colour": colour if value >= 0 else RED,
        }
        for position, (_, colour, each) in enumerate(series)
        for index, value in enumerate(each)
    ]
    every = math.ceil(len(labels) / 11)
    return {
        "bars": bars,
        "width": _at(width),
        "ticks": [{"value": tick, "y": _at(y(tick))} for tick in ticks],
        "labels": [
            {"text": text, "x": _at(left + pitch * (i + 0.5))} for i, text in enumerate(labels) if i % every == 0
        ],
        "legend": [{"name": name, "colour": colour, "x": left + 170 * i} for i, (name, colour, _) in enumerate(series)],
    }


def areas(periods: Sequence[Mapping[str, Any]]) -> dict[str, Any]:
    """Output over time, as the IFIs' areas: each as wide as its years and as tall as its yearly output."""
    left = 84
    top = 26
    bottom = 190
    ticks = round_ticks(0, max(sum(area["output"] for area in period["areas"]) for period in periods))
    across = (WIDTH - left - 24) / sum(period["years"] for period in periods)
    up = (bottom - top) / ticks[-1]
    fills = {"A": "#bfe3d8", "B": "#dfeafb", "C": "#e8ecec"}
    boxes = []
    years = [0.0]
    for period in periods:
        x = left + years[-1] * across
        width = period["years"] * across
        y = float(bottom)
        for area in (area for area in period["areas"] if area["output"] > 0):
            height = area["output"] * up
            y -= height
            box = {"x": _at(x), "y": _at(y), "width": _at(width), "height": _at(height)}
            fill = "#f9dedb" if area["reduction"] < 0 else fills.get(area["name"], "#e8ecec")
            middle = {"middle_x": _at(x + width / 2), "middle_y": _at(y + height / 2 + 4)}
            boxes.append({**area, **box, **middle, "fill": fill, "roomy": width > 190 and height > 18})
        years.append(years[-1] + period["years"])
    return {
        "boxes": boxes,
        "ticks": [{"value": tick, "y": _at(bottom - tick * up)} for tick in ticks],
        "years": [{"value": year, "x": _at(left + year * across)} for year in years],
    }


def tornado(record: Mapping[str, Any]) -> dict[str, Any]:
    left = 90
    width = 440
    pitch = 38
    spans = [(bar["label"], *sorted((bar["at_low"], bar["at_high"]))) for bar in record["uncertainty"]["tornado"]]
    net = record["emission_reduction"]
    low = min(net, *(span[1] for span in spans))
    high = max(net, *(span[2] for span in spans))

    def x(value: float) -> float:
        return left + (value - low) / (high - low) * width

    bars = [
        {"label": label, "low": start, "high": end, "y": index * pitch}
        | {"x": _at(x(start)), "end": _at(x(end)), "width": _at(max(x(end) - x(start), 1))}
        for index, (label, start, end) in enumerate(spans)
    ]
    return {"bars": bars, "middle": _at(x(net)), "height": pitch * len(bars)}
