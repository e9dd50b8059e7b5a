"""HTML to PDF. The renderer can read the organisation's logo, with any pictures embedded in it, and nothing else."""

import gc
import mimetypes
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

from django.conf import settings
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import gettext as _

from ghgportal.accounts import organisation
from ghgportal.reports.direction import set_directions
from ghgportal.reports.white_space import trim_blocks

PDF = "application/pdf"
LOGO = "portal:logo"  # A name for it, and no place on the disk.

_one_at_a_time = threading.Lock()  # The fonts are shared, and Pango's are not safe across threads.


def readable_file(url: str) -> Path:
    if url != LOGO or not settings.LOGO:
        raise ValueError(f"{url} is not the logo, which is all that a report may fetch.")
    return Path(settings.LOGO)


def render_pdf(
    template: str, context: dict[str, Any], paper: str, laid_out: Callable[[], object] = lambda: None
) -> bytes:
    """`laid_out` is called once the slow part is over."""
    # Importing WeasyPrint takes half a second and 40 MB, which most processes never need.
    from weasyprint import HTML
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    stored_logo = None if settings.LOGO else organisation.logo()

    class LogoOnly(URLFetcher):
        def fetch(self, url: str, headers: Any = None) -> URLFetcherResponse:
            if url.startswith("data:"):  # It holds its own content.
                return super().fetch(url)
            if url == LOGO and stored_logo:
                return URLFetcherResponse(url, stored_logo.content, {"Content-Type": stored_logo.media_type})
            path = readable_file(url)
            return URLFetcherResponse(url, path.read_bytes(), {"Content-Type": mimetypes.guess_type(path)[0] or ""})

    verify_at = settings.PUBLIC_URL + reverse("verify") if settings.PUBLIC_URL else ""
    logo = LOGO if settings.LOGO or stored_logo else ""
    text = render_to_string(template, context | {"logo": logo, "verify_at": verify_at})
    page = HTML(string=text, url_fetcher=LogoOnly(allowed_protocols=["data"]))
    trim_blocks(page.etree_element)
    set_directions(page.etree_element)
    with _one_at_a_time, _collecting_rarely():
        document = page.render(
            font_config=_fonts(), stylesheets=_stylesheets(paper, _("Page {page} of {pages}")), pdf_tags=True
        )
        laid_out()
        return document.write_pdf(pdf_tags=True)


@contextmanager
def _collecting_rarely() -> Iterator[None]:
    """Layout makes a great many objects that all stay alive, so looking for garbage among them is time lost."""
    usual = gc.get_threshold()
    gc.set_threshold(200_000)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


@cache
def _fonts() -> Any:
    from weasyprint.text.fonts import FontConfiguration

    return FontConfiguration()


@cache
def _stylesheets(paper: str, numbering: str) -> list[Any]:
    from weasyprint import CSS

    styles = settings.ASSETS / "static" / "reports"
    rules = "".join((styles / name).read_text("utf-8") for name in ("result.css", "glance.css", "print.css"))
    escaped = numbering.replace("\\", "\\\\").replace('"', '\\"')  # It goes inside a CSS string.
    words = escaped.format(page='" counter(page) "', pages='" counter(pages) "')
    page = f'@page {{ size: {paper}; @bottom-right {{ content: "{words}" }} }}'
    return [CSS(string=rules + page, font_config=_fonts())]
