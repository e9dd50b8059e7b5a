"""Costs that can be worked out, but look like a slip."""

from collections.abc import Iterator

from methodologies.engine.numbers import rounded
from methodologies.engine.schema import Economics, Record, Remark
from methodologies.engine.words import _

# The ranges are wide enough to hold in each of these currencies, whose units are worth about the same. They catch
# amounts that are out by a thousand. No other currency is judged by its amounts, as the portal has no exchange rates.
LIKE_THE_DOLLAR = ("USD", "EUR", "GBP", "CHF", "CAD", "AUD", "NZD", "SGD", "XDR")
USUAL_INVESTMENT_PER_TONNE = (0.5, 10_000)
HIGHEST_USUAL_RATE = 20
FURTHEST_PRICE_YEAR = 15  # In years from that of the calculation.


def doubts(record: Record) -> list[Remark]:
    economics = record["economics"]
    found = [*_of_amounts(economics), *_of_rate(economics), *_of_price_year(economics, record["year"])]
    return [{"input": f"costs.{key}", "message": message} for key, message in found]


def _of_amounts(economics: Economics) -> Iterator[tuple[str, str]]:
    investment = economics["investment"]
    per_tonne = economics["investment_per_tonne"]
    least, most = USUAL_INVESTMENT_PER_TONNE
    if per_tonne and economics["currency"] in LIKE_THE_DOLLAR and not least <= per_tonne <= most:
        message = _(
            "The investment comes to {amount} {currency} per tonne, which is unusual. Check the currency, and that the "
            "amount is in whole units, not thousands or millions."
        )
        yield "investment", message.format(amount=rounded(per_tonne), currency=economics["currency"])
    if 0 < (economics["own_financing"] or 0) <= min(100, investment / 1000):
        yield "own_financing", _("Our financing is very small beside the investment. It is an amount, not a percent.")
    # Fuel may cost more each year than the equipment did, but then the baseline's running cost is as high.
    if investment and economics["running_cost"] > investment + economics["baseline_running_cost"]:
        message = _(
            "The running cost is more than the whole investment. Check that it is one year's, not a lifetime's."
        )
        yield "running_cost", message
    if investment and economics["baseline_running_cost"] - economics["running_cost"] > 20 * investment:
        message = _("A year's savings are over 20 times the investment. Check that both are in the same units.")
        yield "baseline_running_cost", message


def _of_rate(economics: Economics) -> Iterator[tuple[str, str]]:
    rate = economics["discount_rate"]
    if 0 < rate < 0.5:
        yield "discount_rate", _("The discount rate is in percent, and this one is near zero. For 9%, enter 9.")
    if rate > HIGHEST_USUAL_RATE:
        message = _("A discount rate of {rate}% is unusually high. It is a real rate, so it leaves out inflation.")
        yield "discount_rate", message.format(rate=rounded(rate))
    series = economics["carbon_series"]
    if series and series["discount_rate"] not in (None, rate):
        message = _(
            "The carbon prices “{series}” assume a discount rate of {assumed}%, but the value is discounted at {rate}%."
        )
        assumed = rounded(series["discount_rate"] or 0)
        yield "carbon_price", message.format(series=_(series["title"]), assumed=assumed, rate=rounded(rate))


def _of_price_year(economics: Economics, year: int) -> Iterator[tuple[str, str]]:
    if abs(economics["price_year"] - year) > FURTHEST_PRICE_YEAR:
        message = _("The price year {price_year} is far from {year}. It is the year whose prices the amounts are in.")
        yield "price_year", message.format(price_year=str(economics["price_year"]), year=str(year))
