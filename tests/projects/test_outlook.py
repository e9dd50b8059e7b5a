from importlib import import_module

import pytest
from django.apps import apps
from django.db import IntegrityError, transaction

from ghgportal.core.triggers import unguarded
from ghgportal.projects import workflow
from ghgportal.projects.gaps import Figures
from ghgportal.projects.models import ProjectedRun, Version
from ghgportal.projects.outlook import Outlook, outlook_of, reduction_in, runs_of
from methodologies.chooser.technologies import technology_of
from methodologies.drafts import example_inputs
from methodologies.registry import registry

WIND = {"technology": "wind", "basis": "generation", "electricity_generated": 1000}


def frozen(people, draft, **lifetime):
    workflow.edit_draft(people.officer, draft, draft.revision, lifetime=lifetime)
    workflow.submit(people.officer, draft, draft.revision)
    return Version.objects.get(pk=draft.pk)


def test_runs_give_back_every_year_of_a_projection(people, make_version):
    version = frozen(people, make_version(), lifetime=20.5, degradation=1, ramp_up=[10, 35, 90])
    projected = Figures.of(version.record).projected
    runs = runs_of(version.record)
    assert len(runs) == version.runs.count() == 4
    assert {year: reduction_in(year, runs) for year in projected} == pytest.approx(projected, rel=1e-12)
    assert reduction_in(max(projected) + 1, runs) is None
    assert version.mean_reduction == pytest.approx(version.record["projection"]["total"] / 20.5)


def test_an_appraisal_without_a_lifetime_expects_its_figure_but_projects_nothing(people, make_version):
    record = frozen(people, make_version("draft", "adb-renewable", WIND), first_year=2025, ramp_up=[50]).record
    record["projection"] |= {"years": [], "lifetime": None}
    runs = runs_of(record)
    full = record["emission_reduction"]
    assert [reduction_in(year, runs) for year in (2024, 2025, 2026, 2200)] == [None, full / 2, full, full]
    assert not any(run.has_lifetime for run in runs)
    assert outlook_of(record) == Outlook()


@pytest.mark.sweep(sample=3)
@pytest.mark.parametrize("key", sorted(registry()))
def test_a_drafts_columns_are_those_of_its_record(key, make_version):
    example = registry()[key].examples[0]
    version = make_version("submitted", key, example_inputs(registry()[key], example), example.country)
    record = version.record
    assert version.technology == technology_of(key, record["inputs"]).key
    assert version.energy_generated_mwh == record["energy_generated_mwh"]
    assert version.energy_saved_mwh == record["energy_saved_mwh"]


def test_the_database_refuses_to_change_a_frozen_projection(make_version):
    version = make_version("approved")
    run = {"first_year": 2024, "last_year": 2030, "first_reduction": 1, "yearly_change": 0, "has_lifetime": True}
    for change in (
        lambda: version.runs.update(first_reduction=1e9),
        lambda: version.runs.all().delete(),
        lambda: version.runs.create(**run),
        lambda: Version.objects.update(lifetime_reduction=1e9),
    ):
        with pytest.raises(IntegrityError, match="cannot change"), transaction.atomic():
            change()


def test_the_migration_fills_in_what_submitting_would_have(make_version):
    make_version("approved")
    make_version("submitted", "adb-renewable", WIND)
    make_version("approved", "information", {})
    draft = make_version("draft", "adb-renewable", {"technology": "wind"})
    blank = {"technology": "other", "energy_generated_mwh": None, "lifetime_reduction": None, "mean_reduction": None}

    def stored():
        runs = ProjectedRun.objects.order_by("version", "first_year")
        return list(Version.objects.order_by("pk").values()), [row[1:] for row in runs.values_list()]

    before = stored()
    with unguarded():
        Version.objects.update(**blank)
        ProjectedRun.objects.all().delete()
        import_module("ghgportal.projects.migrations.0015_fill_portfolio_figures").fill(apps, None)
    assert stored() == before
    assert (draft.technology, len(before[1])) == ("wind", 2)
