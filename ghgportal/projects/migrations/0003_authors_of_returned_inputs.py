"""In release 0.1.0, a correction of a returned version did not take over that version's authors."""

from django.db import migrations


def inherit(apps, schema_editor):
    Version = apps.get_model("projects", "Version")
    corrections = Version.objects.filter(status__in=["draft", "submitted"], number__gt=1).only("estimate", "number")
    for version in list(corrections):
        earlier = Version.objects.filter(estimate=version.estimate_id, number__lt=version.number).defer("record")
        for source in earlier.order_by("-number"):
            if source.status != "returned":
                break
            version.editors.add(source.submitted_by_id, *source.editors.all())


class Migration(migrations.Migration):
    dependencies = [("projects", "0002_showing")]
    operations = [migrations.RunPython(inherit, migrations.RunPython.noop)]
