"""Comparing the kept sums with the plain queries."""

import json
from operator import itemgetter

from ghgportal.projects.appraisals import without_earlier_appraisals
from ghgportal.projects.models import Subtotal, Version
from ghgportal.projects.outlook import stated_costs, summed_runs
from ghgportal.projects.subtotals import kept_costs, kept_runs
from ghgportal.projects.totals import GROUPS, cells_of


def to_ten_digits(figures):
    """Sums in another order differ in their last digits."""
    return json.loads(json.dumps(figures), parse_float=lambda text: float(f"{float(text):.10g}"))


def subtotals_are_right():
    def in_order(cells):
        return sorted(cells, key=lambda cell: [cell[group] for group in GROUPS])

    def by_years(runs):
        return sorted(runs, key=lambda run: (run.first_year, run.last_year, run.has_lifetime))

    approved = without_earlier_appraisals(Version.objects.filter(status="approved"))
    kept = in_order(cell for subtotal in Subtotal.objects.all() for cell in subtotal.cells)
    kept += by_years(kept_runs(Subtotal.objects.all()))
    kept += sorted(kept_costs(Subtotal.objects.all()), key=itemgetter(-1))
    plain = in_order(cells_of(approved)) + by_years(summed_runs(approved))
    plain += stated_costs(approved.order_by("pk"))
    return to_ten_digits(kept) == to_ten_digits(plain)
