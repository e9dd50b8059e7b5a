"""Choose a way, enter its figures, see the result and keep it. Each page holds the other page's fields, hidden."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.translation import gettext as _

from factors.countries import country_names
from factors.stored import StoredFactors
from ghgportal.factor_admin.grid_builder.figures import WAYS, FiguresForm, WayForm
from ghgportal.factor_admin.grid_builder.placement import PlaceForm, cells_of
from ghgportal.factor_admin.pages import notation_for, show
from methodologies.engine.lookup import Tables


def choose(request: HttpRequest) -> HttpResponse:
    form = WayForm(request.GET or None, label_suffix="")
    if form.is_valid():
        return redirect("build_grid_factor_from", form.cleaned_data["way"], form.cleaned_data["country"])
    return show(request, "grid_builder/choose", _("Build a grid factor"), form=form, ways=WAYS.values())


def build(request: HttpRequest, way: str, country: str) -> HttpResponse:
    if way not in WAYS or country not in country_names():
        raise Http404
    tables = Tables(StoredFactors(), timezone.localdate().year, {})
    notation = notation_for(request)
    locale = notation.locale
    pressed = request.POST.get("do")
    figures = FiguresForm(request.POST or None, WAYS[way], country, tables, locale, more_rows=pressed == "add")
    kept = {name: request.POST[name] for name in PlaceForm.base_fields if name in request.POST}
    title = _("Build a grid factor for {country}").format(country=_(country_names()[country]))
    about = {"way": WAYS[way], "figures": figures, "notation": notation}
    if pressed == "change" or not figures.is_valid():
        return show(request, "grid_builder/figures", title, form=figures, kept=kept, **about)
    factor = figures.building.result
    assert factor is not None
    cells = cells_of(factor, figures.cleaned_data["figures_source"])
    place = PlaceForm(request.POST if pressed == "save" else None, country, tables, locale)
    place.initial.update(kept)
    draft = place.save(request.user, cells) if place.is_valid() else None
    if draft:
        message = _("The factor is in the draft “{draft}”. No estimate uses it until you publish.")
        messages.success(request, message.format(draft=draft))
        return redirect("admin:factors_edition_review", draft.pk)
    published = [row for row in tables.rows("grid").values() if row["country"] == country]
    return show(
        request, "grid_builder/result", title, form=place, factor=factor, cells=cells, published=published, **about
    )
