from django.db import models

from ghgportal.accounts.models import OperatingUnit
from ghgportal.projects.models.actions import Kind
from ghgportal.projects.models.years import ReportingYear


class Subtotal(models.Model):
    """The sums of the approved versions that count in one year, kind, unit and country. `subtotals` keeps them."""

    year = models.ForeignKey(ReportingYear, models.CASCADE, related_name="+", db_index=False)
    kind = models.CharField(max_length=10, choices=Kind)
    unit = models.ForeignKey(OperatingUnit, models.CASCADE, related_name="+", db_index=False)
    country = models.CharField(max_length=3)
    cells = models.JSONField(default=list)  # As `totals.cells_of` gives them,
    runs = models.JSONField(default=list)  # `outlook.summed_runs`,
    costs = models.JSONField(default=list)  # and `outlook.stated_costs`.

    class Meta:
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=["year", "kind", "unit", "country"], name="one_subtotal")]

    def __str__(self) -> str:
        return f"{self.year}, {self.kind}, {self.unit}, {self.country}"
