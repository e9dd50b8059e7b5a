"""Styles, scripts and pictures, served from where they are installed.

An asset's address holds a hash of its content, so a browser may keep it for a year. Hashes and compressed copies are
made on first use and kept in memory. So nothing is collected or written, and every host gives the same addresses.
"""

import hashlib
import mimetypes
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path, PurePosixPath

from django.conf import settings
from django.contrib.staticfiles import finders
from django.contrib.staticfiles.storage import StaticFilesStorage
from django.http import HttpRequest, HttpResponse, HttpResponseNotAllowed
from django.http.response import HttpResponseBase
from django.utils.cache import get_conditional_response

from ghgportal.core.encodings import accepted_encoding, compress

FOR_A_YEAR = "public, max-age=31536000, immutable"
# The names that earlier releases served, and today's.
MOVED = {
    "editions/grid_builder.css": "factor_admin/grid_builder.css",
    "factors/editor.css": "factor_admin/editor.css",
    "factors/unsaved.js": "factor_admin/unsaved.js",
}
# Not left to `mimetypes`, which goes by the host's own files. A browser refuses a style or script of the wrong type.
TEXT_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml", ".map": "application/json"}
_HASHED = re.compile(r"(?P<stem>.+)\.(?P<hash>[0-9a-f]{12})(?P<suffix>\.\w+)")


@dataclass(frozen=True, eq=False)
class Asset:
    content: bytes
    hash: str
    content_type: str
    is_text: bool


class Storage(StaticFilesStorage):
    """Makes `{% static %}` give `portal.0123456789ab.css` for `portal.css`."""

    def url(self, name: str | None) -> str:
        if name and (asset := find(name)):
            path = PurePosixPath(name)
            name = str(path.with_suffix(f".{asset.hash}{path.suffix}"))
        return super().url(name)


def middleware(get_response: Callable[[HttpRequest], HttpResponseBase]) -> Callable[[HttpRequest], HttpResponseBase]:
    def serving_assets(request: HttpRequest) -> HttpResponseBase:
        if request.path_info.startswith(settings.STATIC_URL):
            name, asked_hash = _split_hash(request.path_info.removeprefix(settings.STATIC_URL))
            if asset := find(name):
                return _serve(request, asset, asked_hash)
        return get_response(request)

    return serving_assets


def find(name: str) -> Asset | None:
    """Only a listed name is opened, so no address can reach another file. In debug mode, edits show at once."""
    name = MOVED.get(name, name)
    if settings.DEBUG and not (name in _paths() and _paths()[name].exists()):
        _paths.cache_clear()
    path = _paths().get(name)
    if path is None:
        return None
    return _read(path, path.stat().st_mtime_ns if settings.DEBUG else None)


@cache
def _paths() -> dict[str, Path]:
    paths: dict[str, Path] = {}
    for finder in finders.get_finders():
        for name, storage in finder.list([]):
            paths.setdefault(name, Path(storage.path(name)))
    return paths


@cache
def _read(path: Path, changed_at: int | None) -> Asset:
    """`changed_at` is only a part of the cache's key."""
    content = path.read_bytes()
    is_text = path.suffix in TEXT_TYPES
    if is_text:
        content_type = f"{TEXT_TYPES[path.suffix]}; charset=utf-8"
    else:
        content_type = mimetypes.guess_type(path)[0] or "application/octet-stream"
    return Asset(content, hashlib.sha256(content).hexdigest()[:12], content_type, is_text)


@cache
def _compressed(asset: Asset, encoding: str) -> bytes:
    return compress(asset.content, encoding, thoroughly=True)


def _split_hash(name: str) -> tuple[str, str | None]:
    found = _HASHED.fullmatch(name)
    return (found["stem"] + found["suffix"], found["hash"]) if found else (name, None)


def _serve(request: HttpRequest, asset: Asset, asked_hash: str | None) -> HttpResponseBase:
    if request.method not in ("GET", "HEAD"):
        return HttpResponseNotAllowed(["GET", "HEAD"])
    encoding = accepted_encoding(request) if asset.is_text else None
    content = _compressed(asset, encoding) if encoding else asset.content
    response = HttpResponse(content, content_type=asset.content_type)
    response["Content-Length"] = len(content)
    if encoding:
        response["Content-Encoding"] = encoding
    response["Vary"] = "Accept-Encoding"
    response["Cache-Control"] = _cache_control(asset, asked_hash)
    response["ETag"] = f'W/"{asset.hash}"'
    return get_conditional_response(request, etag=response["ETag"], response=response) or response


def _cache_control(asset: Asset, asked_hash: str | None) -> str:
    if asked_hash == asset.hash:
        return FOR_A_YEAR
    if asked_hash:
        # During an upgrade, a page from one release asks a host that runs another. What it gets must not be kept.
        return "no-store"
    return "no-cache" if settings.DEBUG else "public, max-age=60"
