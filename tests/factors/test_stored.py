import pytest

from factors import editions
from factors.loader import load_shipped
from factors.models import Edition, EditionRow
from factors.shipped import shipped_editions
from factors.stored import StoredFactors
from factors.tables import tables
from methodologies.engine.lookup import Tables


def test_the_database_gives_what_the_shipped_files_give(db, django_assert_num_queries):
    def seen(found):
        return [(each.key, each.title, each.source, each.applies_from, list(each.rows.items())) for each in found]

    load_shipped()
    stored = StoredFactors()
    for table in tables():
        assert seen(stored.editions(table)) == seen(shipped_editions(table))
    with django_assert_num_queries(1):
        assert load_shipped() == []
    assert not Edition.history.exists() and not EditionRow.history.exists()


def test_no_shipped_key_can_clash_with_an_admins():
    assert not [key for table in tables().values() for key in table.shipped if key.startswith(editions.LOCAL)]


def test_an_upgrade_does_not_displace_an_admins_edition(keeper, shipped):
    own = Edition.objects.create(table="gwp", key="local-own", title="Own", source="Ministry", applies_from=1990)
    own.fill(shipped_editions("gwp")[0].rows)
    editions.publish(own, keeper)
    shipped("gwp")
    assert StoredFactors().editions("gwp")[-1].key == "local-own"


def test_drafts_are_hidden_and_withdrawn_editions_flagged(draft_of, keeper):
    editions.withdraw(draft_of("grid").based_on, keeper)
    found = [(each.key, each.withdrawn) for each in StoredFactors().editions("grid")]
    assert found == [("ifi-2016", False), ("ifi-2021", True)]


def test_an_instance_costs_one_query_once_rows_are_cached(shipped, django_assert_num_queries):
    shipped("gwp")
    rows = StoredFactors().editions("gwp")[0].rows
    with django_assert_num_queries(1):
        stored = StoredFactors()
        assert stored.editions("gwp")[0].rows == rows
        assert stored.editions("unknown") == ()


@pytest.mark.parametrize("gwp", [30.0, 31.0])
def test_a_reused_primary_key_gets_its_own_rows(draft_of, change, keeper, gwp):
    draft = draft_of("gwp")
    change(draft, "ch4", gwp=gwp)
    editions.publish(draft, keeper)
    assert StoredFactors().editions("gwp")[-1].rows["ch4"]["gwp"] == gwp


def test_an_admins_edition_from_before_an_upgrade_keeps_its_ranges_and_gains_the_new_rows(keeper, shipped):
    first = shipped_editions("uncertainty")[0].rows
    own = Edition.objects.create(table="uncertainty", key="local-own", title="Own", source="Study", applies_from=1990)
    own.fill({**first, "grid": {**first["grid"], "spread_pct": 12.0}})
    editions.publish(own, keeper)
    shipped("uncertainty")
    found = Tables(StoredFactors(), 2025, {})
    assert found.row("uncertainty", "grid")["spread_pct"] == 12
    assert found.row("uncertainty", "input/in_use")["spread_pct"] == 15
