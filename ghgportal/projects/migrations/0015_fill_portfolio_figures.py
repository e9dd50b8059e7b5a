"""Copies from each frozen record the figures that the portfolio's pictures sum. No record is touched.

A draft gets only its technology here. The refresh of drafts that follows an upgrade gives it the rest.
"""

from django.db import migrations

from ghgportal.projects.outlook import outlook_of, runs_of
from methodologies.chooser.technologies import technology_of
from methodologies.engine.entries import unwrap

OUTLOOK = ("lifetime_reduction", "mean_reduction", "currency", "price_year", "investment", "abatement_cost")
RUN = ("first_year", "last_year", "first_reduction", "yearly_change", "has_lifetime")
AT_ONCE = 200


def fill(apps, schema_editor):
    Version = apps.get_model("projects", "Version")
    keys = list(Version.objects.order_by("pk").values_list("pk", flat=True))
    for start in range(0, len(keys), AT_ONCE):
        _fill_some(apps, Version.objects.filter(pk__in=keys[start : start + AT_ONCE]))
    # A restore runs every migration in one transaction, and PostgreSQL alters no table while its checks are pending.
    if schema_editor and schema_editor.connection.vendor == "postgresql":
        schema_editor.connection.check_constraints()


def _fill_some(apps, versions):
    ProjectedRun = apps.get_model("projects", "ProjectedRun")
    runs = []
    for pk, methodology, inputs, record in list(versions.values_list("pk", "methodology", "inputs", "record")):
        if record:
            columns = _columns_of(record)
            runs += [ProjectedRun(version_id=pk, **_fields(run, RUN)) for run in runs_of(record)]
        else:
            answers = [{"input": name, "value": unwrap(entry)[0]} for name, entry in inputs.items()]
            columns = {"technology": technology_of(methodology, answers).key}
        versions.model.objects.filter(pk=pk).update(**columns)
    ProjectedRun.objects.filter(version__in=versions).delete()
    ProjectedRun.objects.bulk_create(runs)


def _columns_of(record):
    return {
        "technology": technology_of(record["methodology"], record["inputs"]).key,
        "energy_generated_mwh": record.get("energy_generated_mwh"),
        "energy_saved_mwh": record.get("energy_saved_mwh"),
        **_fields(outlook_of(record), OUTLOOK),
    }


def _fields(thing, names):
    return {name: getattr(thing, name) for name in names}


class Migration(migrations.Migration):
    dependencies = [("projects", "0014_portfolio_figures")]
    operations = [migrations.RunPython(fill, migrations.RunPython.noop)]
