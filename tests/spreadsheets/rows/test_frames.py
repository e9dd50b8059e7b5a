import subprocess
import sys

import pandas as pd
import pytest

import ghgportal
from tests.methodologies import CASES
from tests.spreadsheets.rows import HEADINGS, SOLAR, as_row

ROW = dict(zip(HEADINGS.split(","), SOLAR.split(","), strict=True))


def test_every_case_gives_the_same_figure_as_a_frames_row():
    results = ghgportal.calculate_frame(pd.DataFrame(map(as_row, CASES)))
    figures = [None if pd.isna(figure) else figure for figure in results["emission_reduction"]]
    assert figures == [ghgportal.calculate(case).get("emission_reduction") for case in CASES]
    pumps = [None if pd.isna(count) else count for count in results["pumps_in_use"]]
    assert pumps == [ghgportal.calculate(case).get("pumps") for case in CASES]


@pytest.mark.parametrize("dtype", ["float64", "float32", "Int64", "string", "category"])
def test_the_index_is_kept_and_the_frame_left_alone(dtype):
    frame = pd.DataFrame([ROW] * 3, index=["b", "a", "b"]).assign(capacity=pd.array([250, None, 500], dtype=dtype))
    before = frame.copy()
    results = ghgportal.calculate_frame(frame)
    pd.testing.assert_frame_equal(frame, before)
    pd.testing.assert_frame_equal(results[frame.columns], before)
    assert list(results["errors"]) == ["", "capacity: Enter a value.", ""]
    assert results["emission_reduction"].iloc[2] == 2 * results["emission_reduction"].iloc[0]


def test_an_empty_frame_gains_the_columns():
    assert ghgportal.calculate_frame(pd.DataFrame(columns=list(ROW)))["emission_reduction"].dtype == float


def test_a_frame_without_a_year_is_refused():
    with pytest.raises(ValueError, match="year"):
        ghgportal.calculate_frame(pd.DataFrame([ROW]).drop(columns="year"))


def test_importing_loads_nothing_and_calculating_needs_no_django():
    code = (
        "import sys; sys.modules['django'] = None; import ghgportal;"
        "assert not {'pandas', 'methodologies'} & set(sys.modules); assert ghgportal.calculate({})['errors'];"
        f"import pandas; assert ghgportal.calculate_frame(pandas.DataFrame([{ROW}])).errors[0]"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
