import gzip
import os
import re
from pathlib import Path

import brotli
import pytest
from django.conf import settings
from django.templatetags.static import static
from django.urls import reverse

from ghgportal.core import assets

PORTAL_CSS = (settings.ASSETS / "static/ghgportal/portal.css").read_bytes()
RELEASED = """accounts/admin.css api/api.css audit/log.css catalogue/catalogue.css editions/grid_builder.css
    factors/editor.css factors/unsaved.js ghgportal/header.css ghgportal/mark.svg ghgportal/portal.css
    ghgportal/searchable.js imports/imports.css imports/portfolio.css portfolio/portfolio.css reports/print.css
    reports/result.css wizard/wizard.css wizard/wizard.js bootstrap/css/bootstrap.min.css admin/css/base.css"""


@pytest.mark.parametrize(
    ("accepted", "encoding", "unpack"),
    [
        ("gzip, deflate, br, zstd", "br", brotli.decompress),
        ("gzip, deflate", "gzip", gzip.decompress),
        ("br; q=0, GZIP;q=0.5", "gzip", gzip.decompress),
        ("", None, bytes),
    ],
)
def test_a_hashed_asset_is_compressed_and_kept_for_a_year(client, accepted, encoding, unpack):
    address = static("ghgportal/portal.css")
    assert re.fullmatch(r"/static/ghgportal/portal\.[0-9a-f]{12}\.css", address)
    response = client.get(address, headers={"Accept-Encoding": accepted})
    assert response.get("Content-Encoding") == encoding
    assert unpack(response.content) == PORTAL_CSS
    assert response["Content-Type"] == "text/css; charset=utf-8"
    assert response["Cache-Control"] == "public, max-age=31536000, immutable"
    assert response["Vary"] == "Accept-Encoding"


def test_another_releases_hash_is_answered_but_not_kept(client):
    response = client.get("/static/ghgportal/portal.0123456789ab.css")
    assert response.content == PORTAL_CSS
    assert response["Cache-Control"] == "no-store"


def test_released_addresses_answer_and_are_checked_again(client):
    for name in RELEASED.split():
        response = client.get(f"/static/{name}")
        assert (name, response.status_code, response["Cache-Control"]) == (name, 200, "public, max-age=60")
        assert client.get(f"/static/{name}", headers={"If-None-Match": response["ETag"]}).status_code == 304


@pytest.mark.parametrize("name", ["", "ghgportal", "nothing.css", "../pyproject.toml", "a%00.css"])
def test_only_assets_are_served(client, db, name):
    assert client.get(f"/static/{name}").status_code == 404


def test_in_debug_mode_new_and_edited_files_show_at_once(client, settings, tmp_path, request):
    request.addfinalizer(assets._paths.cache_clear)
    settings.DEBUG = True
    settings.STATICFILES_DIRS = [tmp_path]
    file = tmp_path / "new.css"
    file.write_text("a {}")
    before = static("new.css")
    file.write_text("b {}")
    os.utime(file, (1, 1))
    assert static("new.css") != before
    assert client.get(static("new.css")).content == b"b {}"
    file.unlink()
    assert static("new.css") == "/static/new.css"


def test_every_asset_that_a_template_names_exists():
    templates = Path(settings.ASSETS, "templates").rglob("*.html")
    names = {name for path in templates for name in re.findall(r"{% static '([^']+)'", path.read_text())}
    assert names
    assert [name for name in names if not assets.find(name)] == []


def test_no_style_of_ours_names_another_file_which_would_have_no_hash():
    styles = Path(settings.ASSETS, "static").rglob("*.css")
    assert [path for path in styles if re.search(r"""@import|url\((?!["']?(data:|#))""", path.read_text())] == []


def test_the_sign_in_page_fetches_the_wizards_script_ahead(client, client_of, people, make_version):
    ahead = re.search(r'rel="prefetch" href="([^"]+)"', client.get(reverse("account_login")).text)[1]
    step = client_of(people.officer).get(reverse("wizard", args=[make_version().estimate_id, "system"]))
    assert f'<script src="{ahead}"' in step.text


def test_everyday_pages_are_light(client_of, people, make_version):
    """With gzip, the weaker of the two. `scripts/benchmark network` measures the largest pages in a browser."""
    approved = make_version("approved")
    draft = make_version()
    action = approved.estimate.action
    client = client_of(people.officer)
    addresses = [
        *map(reverse, ["home", "choose", "portfolio"]),
        *(each.get_absolute_url() for each in (approved, draft, action, action.project)),
        reverse("wizard", args=[draft.estimate_id, "system"]),
    ]
    for address in addresses:
        page = client.get(address, headers={"Accept-Encoding": "gzip"}).content
        needed = set(re.findall(r'"(/static/[^"]+)"', gzip.decompress(page).decode()))
        responses = [client.get(asset, headers={"Accept-Encoding": "gzip"}) for asset in needed]
        assert all("immutable" in response["Cache-Control"] for response in responses), address
        assert len(page) <= 25_000, address
        assert len(page) + sum(len(response.serialize()) for response in responses) <= 100_000, address
