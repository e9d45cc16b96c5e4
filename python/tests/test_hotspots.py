import pandas as pd
import pytest

import multiway_cores as mw


@pytest.fixture
def log():
    rows = [(f"s{n % 5}", (n * 37) % 101 + 0.5, "ab"[n // 4 % 2] if n % 7 else None, n % 3) for n in range(600)]
    frame = pd.DataFrame(rows, columns=["shop", "price", "plan", "year"])
    n = frame.index
    failed = (frame.plan.isna() & (n % 4 > 0)) | ((frame.price > 80) & (n % 5 > 0)) | (n % 29 == 0)
    return frame.assign(failed=failed * 1)


def test_a_frame_and_its_file_give_the_same_guess_and_hotspots(log, tmp_path):
    log.to_csv(tmp_path / "log.csv", index=False)
    with pytest.warns(mw.MultiwayWarning, match="took shop, price, plan, year for the ways"):
        found, of_file = (mw.hotspots(own, "failed = 1", min_ratio=2) for own in (log, tmp_path / "log.csv"))
    assert [(own.rule, own.ratio) for own in found] == [(own.rule, own.ratio) for own in of_file]
    assert found.rate == log.failed.mean()
    [missing] = [own for own in found if "plan = (missing)" in own.rule]
    assert missing.rows.equals(mw.core(log, 0, ways=["shop"], filter=missing.rule).rows)
    assert missing.rows.plan.isna().all()
    assert (missing.rate, missing.share) == (missing.rows.failed.mean(), missing.rows.failed.sum() / log.failed.sum())


def test_hotspots_are_shown_and_tested(log):
    found = mw.hotspots(log, "failed", ways=["price", "plan"], strata="year", unit=1)
    assert "<svg" in found._repr_html_()
    assert mw.chance(found[0], runs=9, threads=2).p == 0.1


def test_a_lift_within_strata_is_that_of_its_definition(log):
    size = lambda *ways: log.groupby(["year", *ways]).price.transform("size")  # noqa: E731
    lift = size("shop", "failed") * size() / (size("shop") * size("failed"))
    core = mw.core(log, "shop: degree >= 0 only(lift > 1.01)", ways=["shop", "failed"], lift="all within year")
    values = core.values(0).set_index("id").value
    assert values.to_dict() == (lift > 1.01).groupby(log.shop).sum().to_dict()


def test_an_outcome_does_not_compare_ordered_categories_as_text(log):
    graded = log.assign(grade=pd.Categorical.from_codes(log.year, ["low", "mid", "high"], ordered=True))
    with pytest.raises(mw.MultiwayError, match="order"):
        mw.hotspots(graded, "grade >= mid", ways=["shop"])
