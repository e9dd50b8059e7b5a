"""WeasyPrint, set up once for the portal's reports. Importing this imports WeasyPrint."""

import gc
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from xml.etree.ElementTree import Element, SubElement

from django.conf import settings
from django.utils.translation import gettext as _
from weasyprint import CSS, HTML
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher

from ghgportal.reports.direction import set_directions
from ghgportal.reports.white_space import trim_blocks

SVG = "{http://www.w3.org/2000/svg}"

_one_at_a_time = threading.Lock()  # The fonts are shared, and Pango's are not safe across threads.


class _Report(HTML):
    def _ua_stylesheets(self, forms: bool = False) -> list[CSS]:
        """WeasyPrint's own hook. If it goes, its usual sheet applies, and reports are only slower."""
        return [_element_styles()]


def typeset(text: str, fetcher: URLFetcher, paper: str, laid_out: Callable[[], object]) -> bytes:
    with _one_at_a_time, _collecting_rarely():
        return _typeset(text, fetcher, paper, laid_out)


def _typeset(text: str, fetcher: URLFetcher, paper: str, laid_out: Callable[[], object]) -> bytes:
    """Its boxes are all garbage once it returns, so one pass of the collector frees them."""
    report = _Report(string=text, url_fetcher=fetcher)
    trim_blocks(report.etree_element)
    set_directions(report.etree_element)
    _describe_charts(report.etree_element)
    styles = _report_styles(paper, _("Page {page} of {pages}"))
    document = report.render(font_config=_fonts(), stylesheets=[styles], pdf_tags=True)
    laid_out()
    return document.write_pdf(pdf_tags=True)


def _describe_charts(root: Element) -> None:
    """WeasyPrint gives screen readers a chart's title, and not its label."""
    for chart in root.findall(f".//{SVG}svg[@aria-label]"):
        SubElement(chart, f"{SVG}title").text = chart.get("aria-label")


@contextmanager
def _collecting_rarely() -> Iterator[None]:
    """Layout makes a great many objects that all stay alive, so looking for garbage among them is time lost."""
    usual = gc.get_threshold()
    gc.set_threshold(1_000_000)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


@cache
def _fonts() -> FontConfiguration:
    return FontConfiguration()


@cache
def _element_styles() -> CSS:
    return CSS(string=_rules("elements.css"))


@cache
def _report_styles(paper: str, numbering: str) -> CSS:
    escaped = numbering.replace("\\", "\\\\").replace('"', '\\"')  # It goes inside a CSS string.
    words = escaped.format(page='" counter(page) "', pages='" counter(pages) "')
    page = f'@page {{ size: {paper}; @bottom-right {{ content: "{words}" }} }}'
    return CSS(string=_rules("result.css", "glance.css", "print.css") + page, font_config=_fonts())


def _rules(*names: str) -> str:
    return "".join((settings.ASSETS / "static" / "reports" / name).read_text("utf-8") for name in names)
