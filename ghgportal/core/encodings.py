"""The compressions that the portal can send, and the choice among them."""

import gzip
import re

import brotli
from django.http import HttpRequest

ENCODINGS = ("br", "gzip")  # The best first. Browsers ask for Brotli only over HTTPS, or from their own machine.
_REFUSED = re.compile(r"q=0(\.0*)?")


def accepted_encoding(request: HttpRequest) -> str | None:
    offers = request.headers.get("Accept-Encoding", "").lower().replace(" ", "").split(",")
    weights = dict(offer.partition(";")[::2] for offer in offers)
    return next((name for name in ENCODINGS if name in weights and not _REFUSED.fullmatch(weights[name])), None)


def compress(content: bytes, encoding: str, thoroughly: bool = False) -> bytes:
    """`thoroughly` is for what is compressed once and sent many times."""
    if encoding == "br":
        return brotli.compress(content, quality=10 if thoroughly else 5)
    return gzip.compress(content, compresslevel=9 if thoroughly else 6, mtime=0)
