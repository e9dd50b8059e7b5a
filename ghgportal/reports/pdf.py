"""HTML to PDF. The renderer can read the portal's static files and nothing else."""

import mimetypes
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from django.contrib.staticfiles import finders
from django.core.exceptions import SuspiciousFileOperation
from django.template.loader import render_to_string

STATIC = "file:///static/"  # A name for them, and no place on the disk.


def static_file(url: str) -> Path:
    try:
        found = url.startswith(STATIC) and finders.find(unquote(url.removeprefix(STATIC)))
    except SuspiciousFileOperation:
        found = None
    if not isinstance(found, str):
        raise ValueError(f"{url} is not one of the portal's static files.")
    return Path(found)


def render_pdf(template: str, context: dict[str, Any]) -> bytes:
    # Importing WeasyPrint takes half a second and 40 MB, which most processes never need.
    from weasyprint import HTML
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    class StaticFiles(URLFetcher):
        def fetch(self, url: str, headers: Any = None) -> URLFetcherResponse:
            path = static_file(url)
            return URLFetcherResponse(url, path.read_bytes(), {"Content-Type": mimetypes.guess_type(path)[0] or ""})

    page = HTML(string=render_to_string(template, context), base_url=STATIC, url_fetcher=StaticFiles())
    return page.write_pdf()
