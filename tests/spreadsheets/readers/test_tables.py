import pytest

from ghgportal.spreadsheets.cells import Merge, Sheet, SheetError
from ghgportal.spreadsheets.headings.spelling import fold
from ghgportal.spreadsheets.readers.sheets import read_sheets
from ghgportal.spreadsheets.readers.tables import best_table, find_table


def table(text, **options):
    return find_table(read_sheets(text.encode(), "table.csv")[0], **options)


@pytest.mark.parametrize(
    "above",
    [
        "",
        "Grid factors\n",
        "Grid factors,\n,\n",
        "Source,Ministry\n\nUpdated,2026-02-24\n\n",
        "Source,Ministry\nEdition,2026\n\n",
        "Prepared by:,Ministry\n",
        "# exported, do not edit\n",
    ],
)
def test_titles_and_preambles_are_skipped_and_rows_keep_their_numbers(above):
    found = table(above + "country,factor\nKenya,0.5\n\nPeru,0.3\n")
    skipped = above.count("\n")
    assert (found.header_row, found.headings) == (skipped + 1, ["country", "factor"])
    assert found.rows == [(skipped + 2, ["Kenya", "0.5"]), (skipped + 4, ["Peru", "0.3"])]


def test_years_can_be_headings():
    found = table("Source,Bank,\n\nName,Code,2020,2021,\nAruba,ABW,,,\nKenya,KEN,22.5,23,\n")
    assert (found.headings, len(found.rows), found.overlong) == (["Name", "Code", "2020", "2021"], 2, {})


@pytest.mark.parametrize("merges", [[], [Merge(0, 1, 0, 2), Merge(0, 3, 1, 3)]])
def test_header_rows_are_joined_with_or_without_merges(merges):
    rows = [
        [None, "Combined\nmargin", None, "Operating"],
        [None, "Firm", "Solar"],
        ["Country"],
        ["Peru", 1.0, 2.0, 3.0],
    ]
    found = find_table(Sheet("Data", rows, merges=merges))
    assert found.headings == ["Country", "Combined margin Firm", "Combined margin Solar", "Operating"]
    assert found.rows == [(4, ["Peru", 1, 2, 3])]


def test_a_row_of_units_joins_the_headings():
    assert table("name,capacity\n,(MW)\nDam,5\n").headings == ["name", "capacity (MW)"]
    assert table("name,capacity\n-,MW\nDam,5\n").headings == ["name", "capacity MW"]


@pytest.mark.parametrize("first", ["Kenya,abc", "Kenya,n/a", "Kenya,", ",0.5", "Kenya,2020"])
@pytest.mark.parametrize("gap", ["", "\n"])
def test_a_faulty_first_row_stays_data(first, gap):
    found = table(f"country,factor\n{gap}{first}\nPeru,0.3\nChad,0.7\n", known=["country", "factor"] if gap else [])
    assert (found.headings, len(found.rows)) == (["country", "factor"], 3)


def test_known_headings_or_a_row_number_settle_the_header():
    text = "Agency,Energy,Draft\nPAÍS,Grid_Factor (t/MWh),x\nPeru,0.3,a\n"
    assert table(text, known=["pais", "grid factor"]).header_row == table(text, header_row=2).header_row == 2
    with pytest.raises(SheetError, match="Row 9"):
        table(text, header_row=9)


def test_footnotes_are_set_aside_but_a_lone_name_is_data():
    found = table("country,factor\nPeru,0.3\n\nKenya\n\nAll figures are net of imports.\nSource:,Ministry\n")
    assert found.rows == [(2, ["Peru", "0.3"]), (4, ["Kenya", None])]
    assert found.footnotes == ["All figures are net of imports.", "Source: Ministry"]


def test_a_total_is_left_out_with_a_note_but_a_project_may_be_called_total():
    found = table("name,fuel,mw\nA,Wind,1\nB,Wind,2\nTotal,,3\n")
    assert (len(found.rows), found.notes) == (2, ["Row 4 was left out because it is a total."])
    assert len(table("name,fuel,mw\nA,Wind,1\nTotal,Solar,3\n").rows) == 2


def test_a_code_fence_and_a_row_of_dashes_are_not_data():
    assert table("```csv\nname,mw\n,-\nA,1\nB,2\n```\n").rows == [(4, ["A", "1"]), (5, ["B", "2"])]


def test_group_names_give_way_to_known_headings():
    rows = [["Details", None, "Values"], ["name", "fuel", "mw", "year"], ["A", "Wind", 1.5, 2020.0]]
    sheet = Sheet("Data", rows, merges=[Merge(0, 0, 0, 1), Merge(0, 2, 0, 3)])
    assert find_table(sheet).headings == ["Details name", "Details fuel", "Values mw", "Values year"]
    assert find_table(sheet, ["name", "mw"]).headings == ["name", "fuel", "mw", "year"]


def test_a_stray_separator_is_reported_even_when_only_an_empty_value_overflows():
    assert list(table("a,b,c\nx,1,\ny,0,5,\nz,1,k\nw,0,5,k\nv,2,\n").overlong) == [3, 5]


def test_a_cell_merged_downwards_applies_to_each_row():
    found = find_table(Sheet("Data", [["project", "mw"], ["Dam", 1.0], [None, 2.0]], merges=[Merge(1, 0, 2, 0)]))
    assert found.rows[1] == (3, ["Dam", 2])
    assert "project" in found.notes[0]


@pytest.mark.parametrize(
    ("text", "mark", "noted"),
    [
        ("a;b\nx;1,234", ",", True),
        ("a,b\nx,1.234", ".", True),
        ("a;b\nx;1.234\ny;0.5", ".", False),
        ("a;b\nx;0,5\ny;0.5", None, False),
        ("a\tb\nx\t1.234", None, False),
    ],
)
def test_the_cells_outweigh_the_separator_as_evidence_of_the_decimal_mark(text, mark, noted):
    assert (table(text).decimal_mark, bool(table(text).notes)) == (mark, noted)


def test_the_best_sheet_has_the_known_headings_or_else_most_cells():
    sheets = [
        Sheet("Empty", []),
        Sheet("Cover", [["Factors"], ["Version 3"]]),
        Sheet("Big", [["a", "b"], *[["x", 1.0]] * 9]),
        Sheet("Grid", [["Country", "Factor"], ["Peru", 0.3]]),
        Sheet("More", [["Country", "Factor"], ["Chad", 0.7]]),
    ]
    assert best_table(sheets).sheet_name == "Big"
    chosen = best_table(sheets, iter(["country"]))
    assert chosen.sheet_name == "Grid"
    assert "“More” has the same headings" in chosen.notes[0]


def test_the_row_limit_counts_data_rows_only():
    rows = [["Title"], ["a", "b"], *[["x", 1.0]] * 100_000]
    assert len(find_table(Sheet("Data", rows)).rows) == 100_000
    with pytest.raises(SheetError, match="100,000"):
        find_table(Sheet("Data", [*rows, ["y", 2.0]]))


def test_folding():
    assert fold(" Émission_Factor–CO₂\xa0e") == fold("emission factor-co2e") == "emissionfactorco2e"
