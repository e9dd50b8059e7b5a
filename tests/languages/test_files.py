"""Files in French and Spanish are read as their English twins are, whatever the reader's language."""

import re
from datetime import date
from pathlib import Path

import pytest
from django.utils import translation

from factors.countries import country_names
from factors.shipped import ShippedFactors
from ghgportal.factor_admin.upload.command import main
from ghgportal.imports.portfolio_files.importer import import_file
from ghgportal.imports.portfolio_files.layout import PortfolioLayout
from ghgportal.management import translations as catalogues
from ghgportal.projects.models import Version
from ghgportal.spreadsheets import translations
from ghgportal.spreadsheets.headings.money import Money, money_in
from ghgportal.spreadsheets.places import Place, Places, name_key
from ghgportal.spreadsheets.readers.sheets import read_sheets
from ghgportal.spreadsheets.rows.template import template_for
from methodologies.registry import registry
from tests.spreadsheets.rows import calculated

ENGLISH = """methodology,country,year,baseline,connection,basis,capacity (MW),tracking,costs.investment (EUR million)
cleer-solar-pv,CIV,2024,grid,central,capacity,12.5,yes,1.5"""
FRENCH = """Méthodologie;Pays;Année;Énergie de référence;Raccordement;Données connues;Puissance installée (MW);Suit le soleil;\
Investissement (millions d’euros);Remarques
CLEER : Systèmes solaires photovoltaïques;Côte d’Ivoire;2024;Électricité du réseau;Dans une centrale;Sa puissance installée;\
12,5;oui;1,5;à vérifier"""
SPANISH = """METODOLOGIA;País;Año;Línea base;Conexión;Qué se sabe;Capacidad (miles de kW);Sigue al sol;Inversión (millones de EUR)
cleer-solar-pv;Costa de Marfil;2024;red;En una central;capacidad;12,5;Sí;1,5"""
WIND = "methodology;country;year;baseline;connection;basis;{}\ncleer-wind;SEN;2024;grid;central;generation;{}"


def with_price_year(text):
    headings, row = text.splitlines()
    separator = ";" if ";" in headings else ","
    return f"{headings}{separator}costs.price_year{separator}costs.discount_rate\n{row}{separator}2024{separator}5"


@pytest.mark.parametrize("text", [FRENCH, SPANISH], ids=["fr", "es"])
def test_calc_gives_a_translated_row_the_figures_of_its_english(text):
    [english], [row] = calculated(with_price_year(ENGLISH)), calculated(with_price_year(text))
    assert row["errors"] == english["errors"] == ""
    figures = ("emission_reduction", "investment_per_tonne", "costs_in")
    assert [row[name] for name in figures] == [english[name] for name in figures]


def test_an_english_file_opens_no_catalogue(monkeypatch):
    monkeypatch.setattr(translations, "_by_english", None)
    for key in ("cleer-digester", "cleer-biomass"):
        assert calculated(template_for(registry()[key], ShippedFactors()))[0]["errors"] == ""


@pytest.mark.parametrize(
    ("heading", "cell", "question"),
    [
        ("Production", "12", "The heading gives no unit"),
        ("Production (billion kWh)", "1", "million million"),
        ("Generación (billones de kWh)", "1", "million million"),
        ("Production mensuelle (MWh)", "1", "is not an input"),
        ("Facteur d'émission (t/MWh)", "1", "“grid_factor” or “project_factor”"),
        ("Investissement (billion EUR)", "1", "million million"),
    ],
)
def test_what_is_in_doubt_is_an_error_and_never_a_default(heading, cell, question):
    [row] = calculated(WIND.format(heading, cell))
    assert question in row["errors"] and row["emission_reduction"] == ""


@pytest.mark.parametrize(
    ("heading", "cell"),
    [("Production (milliards de kWh par an)", "0,012"), ("Generación (MWh por mes)", "1000"), ("Production", "12 GWh")],
)
def test_scales_and_periods_are_converted(heading, cell):
    [english], [row] = (
        calculated(WIND.format("electricity_generated (MWh)", 12000)),
        calculated(WIND.format(heading, cell)),
    )
    assert float(row["emission_reduction"]) == pytest.approx(float(english["emission_reduction"]))


def test_a_fuel_is_known_by_its_translation_and_its_everyday_name():
    text = "methodology;country;year;baseline;baseline_fuel;baseline_fuel_amount;basis;electricity_generated"
    for fuel in ("natural-gas", "Gaz naturel", "diesel", "gazole", "gasóleo", "essence"):
        text += f"\ncleer-wind;SEN;2024;fuel;{fuel};100 GJ;generation;1 MWh"
    gas, gaz, diesel, gazole, gasoleo, essence = (float(row["emission_reduction"]) for row in calculated(text))
    assert gas == gaz < essence < diesel == gazole == gasoleo


def test_a_word_with_two_meanings_is_asked_about():
    with pytest.raises(ValueError, match="“a” or “b”"):
        translations.key_meant("gazole", translations.meanings([("a", "Diesel"), ("b", "diesel")]))


def test_money_headings():
    assert money_in("Inversión (mil millones de USD por año)") == Money(1e9, "USD")
    for heading in ("Investissement en billions de USD", "Coût par kW", "Inversión (billones)"):
        with pytest.raises(ValueError):
            money_in(heading)


@pytest.mark.parametrize("language", ["fr", "es"])
def test_the_short_reader_agrees_with_babel_and_every_country_reads_back(language):
    whole = {(each.id, each.string) for each in catalogues.read(language) if not each.pluralizable and each.string}
    quick = set(translations._entries(translations.catalogues()[language].read_text("utf-8")))
    assert {pair for pair in whole if 0 < len(pair[0]) < 150} <= quick
    places = Places()
    with translation.override(language):
        misread = [
            code for code, name in country_names().items() if places.find(translation.gettext(name)) != Place(code)
        ]
    assert misread == []


def test_a_remembered_answer_outranks_a_translation():
    places = Places(remembered={name_key("Maroc"): None})
    assert (places.match(["Maroc"]).how, places.match(["Tchad"]).place) == ("remembered", Place("TCD"))


@pytest.mark.parametrize("language", ["en", "es"])
def test_a_french_portfolio_is_imported_whatever_the_readers_language(language, people, unit, reporting_year):
    reporting_year(2024)
    manual = Path(__file__).parents[2].joinpath("docs/import.md").read_text("utf-8")
    headings, row = re.search(r"```csv\n(Projet.*?)```", manual, re.S)[1].splitlines()
    headings += ";Date de début;Date d’achèvement;Type d’action;Source de la production"
    row += ";1er août 2023;31 de marzo de 2024;Renforcement des capacités;Compteur"
    with translation.override(language):
        preview = import_file(people.officer, unit, "parc.csv", f"{headings}\n{row}".encode("cp1252"))
    assert preview.counts == {"new": 1}, list(preview.rows.values("remarks"))
    version = Version.objects.get()
    action = version.estimate.action
    assert (action.country, action.type) == ("SEN", "capacity-building")
    assert (action.start_date, action.completion_date) == (date(2023, 8, 1), date(2024, 3, 31))
    assert (version.inputs["baseline"], version.inputs["electricity_generated"]["source"]) == ("grid", "Compteur")
    assert version.inputs["electricity_generated"]["value"] == 1234.5


def test_another_offices_spanish_columns_are_proposed(db):
    content = "Central;Combustible;País;Potencia instalada (MW);Latitud\nUno;Eólica;Perú;30;-5,2\nDos;Eólica;Perú;8;-6"
    layout = PortfolioLayout(read_sheets(content.encode(), "a.csv"), {"methodologies": {"Eólica": "cleer-wind"}})
    assert [layout.columns[name] for name in ("action", "methodology", "country", "latitude")] == [0, 1, 2, 4]
    assert (layout.inputs.columns["capacity"], layout.inputs.units["capacity"]) == (3, "MW")


def test_a_template_downloaded_in_french_reads_back(people, unit, reporting_year):
    methodology = registry()["cleer-digester"]
    reporting_year(methodology.examples[0].year)
    [english] = calculated(template_for(methodology, ShippedFactors()))
    with translation.override("fr"):
        content = template_for(methodology, ShippedFactors())
        assert import_file(people.officer, unit, "modèle.xlsx", content).counts == {"new": 1}
    assert Version.objects.get().emission_reduction == pytest.approx(float(english["emission_reduction"]))


@pytest.mark.parametrize(
    ("table", "content", "line"),
    [
        ("line-losses", "Pays;Année;Pertes en ligne (%)\nTchad;2022;22,5", "TCD,2022,22.5"),
        (
            "grid",
            "País;Factor de emisión variable (gCO2/kWh);Factor de emisión firme (gCO2/kWh)\nMarruecos;500;250",
            "MAR,MAR,Morocco,0.5000,0.2500",
        ),
        (
            "fuels",
            "Nom;Facteur d'émission CO2 (kgCO2/TJ);Facteur de méthane (g/GJ);Facteur de protoxyde d’azote (g/GJ);PCI (GJ/t)\n"
            "Gaz naturel;56000;1;0,1;48",
            "natural-gas,",
        ),
    ],
)
def test_factors_are_uploaded_in_french_and_spanish(table, content, line, tmp_path, capsys):
    (tmp_path / "file.csv").write_text(content, "utf-8")
    status = main(["check", table, str(tmp_path / "file.csv")])
    printed = capsys.readouterr()
    assert status == 0, printed.err
    assert printed.out.splitlines()[1].startswith(line)
    assert "Gaz naturel" not in printed.out
