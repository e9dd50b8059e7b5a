import pytest

from factors import editions
from factors.stored import StoredFactors
from methodologies.cases import calculate


def test_an_admins_edition_of_the_atlas_is_used_and_cited(draft_of, change, keeper):
    draft = draft_of("solar-atlas")
    change(draft, "PER", solar_cf_pct=21)
    editions.publish(draft, keeper)
    inputs = {"technology": "solar", "basis": "capacity", "capacity": 10, "solar_source": "atlas"}
    case = {"methodology": "adb-renewable", "country": "PER", "year": 2024, "inputs": inputs}
    result = calculate(case, StoredFactors())
    assert result["energy_generated_mwh"] == pytest.approx(87600 * 0.21)
    assert [factor["edition"] for factor in result["factors"] if factor["table"] == "solar-atlas"] == [draft.key]
