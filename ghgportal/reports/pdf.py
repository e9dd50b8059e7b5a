"""HTML to PDF. The renderer can read the organisation's logo, with any pictures embedded in it, and nothing else."""

import mimetypes
from collections.abc import Callable
from pathlib import Path
from typing import Any

from django.conf import settings
from django.template.loader import render_to_string
from django.urls import reverse

from ghgportal.accounts import organisation

PDF = "application/pdf"
LOGO = "portal:logo"  # A name for it, and no place on the disk.


def readable_file(url: str) -> Path:
    if url != LOGO or not settings.LOGO:
        raise ValueError(f"{url} is not the logo, which is all that a report may fetch.")
    return Path(settings.LOGO)


def render_pdf(
    template: str, context: dict[str, Any], paper: str, laid_out: Callable[[], object] = lambda: None
) -> bytes:
    """`laid_out` is called once the slow part is over."""
    # Importing WeasyPrint takes half a second and 40 MB, which most processes never need.
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    from ghgportal.reports.typesetting import typeset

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
    return typeset(text, LogoOnly(allowed_protocols=["data"]), paper, laid_out)
