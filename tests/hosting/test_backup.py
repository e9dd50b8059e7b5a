import hashlib
import json
from zipfile import ZipFile

import pytest
from django.core.management import CommandError, call_command

from tests.databases import POSTGRES


@pytest.fixture(scope="module")
def archive(filled):
    path = filled.home / "portal.zip"
    assert "files: 1)" in filled.run("backup", path).stdout
    return path


def altered(archive, path, change):
    with ZipFile(archive) as original, ZipFile(path, "w") as copy:
        members = {name: original.read(name) for name in original.namelist()}
        manifest = json.loads(members.pop("manifest.json"))
        change(manifest, members)
        for name, content in (members | {"manifest.json": json.dumps(manifest)}).items():
            copy.writestr(name, content)
    return path


@pytest.mark.sweep
def test_a_restore_gives_the_same_values_figures_and_fingerprints_on_either_database(filled, archive, install):
    values = filled.step("every_value")
    restored = install(postgres=False)
    restored.run("restore", archive)
    assert restored.step("every_value") == values
    if POSTGRES:
        restored.run("backup", restored.home / "sqlite.zip")
        moved = restored.home / "sqlite.zip"
        restored = install()
        restored.run("prepare")
        restored.run("restore", moved)
        assert restored.step("every_value") == values
    found = restored.step("holdings")
    assert found == filled.step("holdings")
    assert {intact for *_, intact in found["approved"]} == {True}


def test_stored_nul_restores_on_either_database_and_keeps_its_fingerprints(install):
    source = install(postgres=False)
    restored = install()
    before = source.step("fill_with_nul")
    source.run("backup", source.home / "nul.zip")
    told = restored.run("restore", source.home / "nul.zip").stderr
    assert ("␀ in projects_version (rows: 1)" in told) == bool(POSTGRES)
    nul = "␀" if POSTGRES else "\0"
    expected = [f"Ro{nul}ofs \\u0000 \\{nul}", f"Agr{nul}eed", *sorted([f"so{nul}lar", "solar"]), "\0"]
    assert restored.step("texts_that_had_nul") == expected
    assert restored.step("holdings") == before
    assert {intact for *_, intact in before["approved"]} == {True}


def test_the_last_backup_is_noted_for_the_admins_home(filled, tmp_path):
    filled.run("backup", tmp_path / "noted.zip")
    note = json.loads((filled.data / "last-backup.json").read_text())
    assert (note["name"], note["size"]) == ("noted.zip", (tmp_path / "noted.zip").stat().st_size)


def test_an_archive_is_private_and_holds_no_session_task_or_secret_key(filled, archive):
    assert archive.stat().st_mode & 0o777 == 0o600
    key = (filled.home / "data/secret-key").read_bytes()
    with ZipFile(archive) as opened:
        assert not [name for name in opened.namelist() if any(word in name for word in ("session", "task", "cache"))]
        assert not any(key in opened.read(name) for name in opened.namelist())


@pytest.mark.sweep
def test_a_backup_is_of_one_moment_and_holds_up_no_writer(own_filled, install):
    source = own_filled
    restored = install()
    before = source.step("holdings")
    meanwhile = source.step("back_up_amid_changes", source.home / "busy.zip")
    assert meanwhile["drafts added"] and not meanwhile["missing"]
    restored.run("restore", source.home / "busy.zip")
    assert restored.step("holdings") == before | {"evidence": []}
    assert restored.step("jobs") == ["failed"]


def test_a_lost_file_is_named_and_the_rest_is_saved(filled, tmp_path):
    (file,) = filled.files
    aside = file.rename(filled.home / "aside")
    try:
        assert f"{file.name} is missing" in filled.run("backup", tmp_path / "portal.zip").stderr
    finally:
        aside.rename(file)
    assert [path.name for path in tmp_path.iterdir()] == ["portal.zip"]


def test_an_installation_with_people_is_not_restored_into(filled, archive):
    assert "already has people" in filled.run("restore", archive, status=1).stderr


def test_a_folder_with_no_installation_gives_no_archive(install, tmp_path):
    assert "no installation here" in install().run("backup", tmp_path / "portal.zip", status=1).stderr
    assert not list(tmp_path.iterdir())


def test_a_backup_overwrites_nothing(tmp_path):
    (tmp_path / "portal.zip").write_text("Last week's")
    with pytest.raises(CommandError, match="already exists"):
        call_command("backup", tmp_path / "portal.zip")


def change_evidence(manifest, members):
    members[f"files/{min(manifest['files'])}"] += b"2,1\n"


@pytest.mark.sweep(sample=1)
@pytest.mark.parametrize(
    ("change", "message"),
    [
        (change_evidence, "does not match its checksum"),
        (lambda manifest, members: members.pop("tables/projects_version.jsonl"), "projects_version.jsonl is missing"),
        (lambda manifest, members: manifest.update(format=99), "from a later release"),
        (lambda manifest, members: manifest["migrations"].append(["projects", "9999_later"]), "projects.9999_later"),
    ],
)
def test_a_damaged_or_later_archive_is_refused(archive, install, tmp_path, change, message):
    assert message in install().run("restore", altered(archive, tmp_path / "bad.zip", change), status=1).stderr


def test_an_archive_cut_short_is_refused(archive, install, tmp_path):
    (tmp_path / "short.zip").write_bytes(archive.read_bytes()[:-1000])
    assert "cut short" in install().run("restore", tmp_path / "short.zip", status=1).stderr


@pytest.mark.sweep
def test_a_restore_that_fails_at_its_last_step_leaves_nothing(archive, install, tmp_path):
    def add_clashing_file(manifest, members):
        members["files/jobs/last"] = b"Ours"
        manifest["files"]["jobs/last"] = hashlib.sha256(b"Ours").hexdigest()

    target = install()
    theirs = target.home / "data/files/jobs/last"
    theirs.parent.mkdir(parents=True)
    theirs.write_text("Theirs")
    failed = target.run("restore", altered(archive, tmp_path / "clash.zip", add_clashing_file), status=1)
    assert "Nothing was restored" in failed.stderr and "Move it away" in failed.stderr
    assert (target.step("table_names"), target.files, theirs.read_text()) == ([], [theirs], "Theirs")


@pytest.mark.sweep
def test_an_archive_of_an_earlier_schema_is_loaded_and_migrated_on(own_filled, install):
    earlier = own_filled
    restored = install()
    before = earlier.step("holdings")
    earlier.run("migrate", "contenttypes", "0001")
    earlier.run("backup", earlier.home / "earlier.zip")
    restored.run("restore", earlier.home / "earlier.zip")
    restored.run("migrate", "--check")
    assert restored.step("holdings") == before
