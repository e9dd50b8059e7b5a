"""Gives each estimate its kind, and marks the appraisals that a later one has replaced. No version is touched."""

from django.db import migrations
from django.db.models import Exists, OuterRef


def settle(apps, schema_editor):
    Version = apps.get_model("projects", "Version")
    later_version = Version.objects.filter(estimate=OuterRef("estimate"), number__gt=OuterRef("number"))
    appraisals = Version.objects.filter(~Exists(later_version), kind="expected").values("estimate")
    for name in ("Estimate", "HistoricalEstimate"):
        apps.get_model("projects", name).objects.filter(id__in=appraisals).update(kind="expected")

    approved = Version.objects.filter(kind="expected", status="approved")
    seen = set()
    earlier = []
    for pk, action in approved.order_by("-year__year").values_list("pk", "estimate__action"):
        if action in seen:
            earlier.append(pk)
        seen.add(action)
    EarlierAppraisal = apps.get_model("projects", "EarlierAppraisal")
    EarlierAppraisal.objects.bulk_create(EarlierAppraisal(version_id=pk) for pk in earlier)
    # A restore runs every migration in one transaction, and PostgreSQL alters no table while its checks are pending.
    if schema_editor and schema_editor.connection.vendor == "postgresql":
        schema_editor.connection.check_constraints()


class Migration(migrations.Migration):
    dependencies = [("projects", "0005_appraisals_and_results")]
    operations = [migrations.RunPython(settle, migrations.RunPython.noop)]
