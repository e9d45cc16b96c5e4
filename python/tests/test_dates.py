import datetime
import warnings

import pandas as pd
import pytest

import multiway_cores as mw

DAYS = pd.to_datetime(["2024-01-01", "2024-01-31", "2024-02-01"])
BERLIN = DAYS.tz_localize("Europe/Berlin")


def frame_of(times):
    return pd.DataFrame({"u": "a", "i": "x", "t": times})


def totals(frame, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("error", UserWarning)
        found = mw.timeline(frame, 1, **{"ways": ["u", "i"], "time": "t", "interval": "month", **options})
    return found.periods["total"].tolist()


@pytest.mark.parametrize("ways", [["u", "i"], ["u", "t"]])
@pytest.mark.parametrize("times, zone", [
    (BERLIN, "own"),
    (BERLIN.tz_convert("UTC"), "Europe/Berlin"),
    (DAYS.tz_localize("dateutil/Europe/Berlin"), "own"),
    (DAYS.tz_localize(datetime.timezone(datetime.timedelta(hours=1))), "own"),
    (BERLIN.astype(str), "own"),
    (DAYS, "America/Chicago"),
    (DAYS.date, "America/Chicago"),
])
def test_periods_and_tests_go_by_the_zone(times, zone, ways):
    assert totals(frame_of(times), zone=zone, ways=ways) == [2, 1]
    assert len(mw.core(frame_of(times), 1, ways=ways, filter="t < 2024-02-01", zone=zone).rows) == 2


def test_utc_is_told_where_it_moves_a_link():
    with pytest.warns(UserWarning, match='moves 2 links into another period.*zone="own"'):
        mw.timeline(frame_of(BERLIN), 1, ways=["u", "i"], time="t", interval="month")
    with pytest.warns(UserWarning, match="moves 1 link across"):
        mw.core(frame_of(BERLIN), 1, ways=["u", "i"], filter="t < 2024-02-01")


def test_the_advice_on_a_spelling_can_be_pasted():
    frame = frame_of([45292, 45322, 45323])
    with pytest.raises(mw.MultiwayError, match='dates={"t": "excel"}'):
        totals(frame)
    assert totals(frame, dates={"t": "excel"}) == [2, 1]
    assert totals(frame, dates={"t": "excel"}, interval="2 months") == [3]
