import base64
import gzip
import re
from html.parser import HTMLParser
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from frames import peel, ratings

import multiway_cores as mw

HOSTILE = "<b onclick=alert(1)>'&</script>"


class Page(HTMLParser):
    def __init__(self, result):
        super().__init__()
        self.tags, self.text = {}, ""
        self.feed(result._repr_html_())

    def handle_starttag(self, tag, attributes):
        self.tags[tag] = dict(attributes)

    def handle_data(self, data):
        self.text += data


@pytest.mark.parametrize("verb", [mw.tightest, mw.decompose, mw.stairs, mw.densest, mw.explore])
def test_text_stays_text(verb):
    frame = ratings().assign(**{HOSTILE: lambda frame: HOSTILE + frame.user})
    page = Page(verb(frame, ways=[HOSTILE, "item"]))
    assert HOSTILE in page.text
    assert not {"b", "script"} & set(page.tags)


def test_summaries_name_the_frames_own_ids_and_speak_python():
    frame = ratings()
    text = Page(mw.tightest(frame, ways=["user", "item"])).text
    assert "u0, u1" in text and "1000, 1001" in text
    assert "tightest core that keeps 50% of the links" in text and "of the weight w" in text
    assert "use distinct=True" in text and "--" not in text
    assert re.search(r"user .* u\d+, u\d+", repr(mw.densest(frame, ways=["user", "item"])))


def test_stairs_show_their_chart():
    found = mw.stairs(ratings(), ways=["user", "item"])
    svg = ElementTree.fromstring(base64.b64decode(Page(found).tags["img"]["src"].split(",")[1]))
    notable = found.corners[found.corners.notable].iloc[0]
    assert f"({notable.t1}, {notable.t2})" in "".join(svg.itertext())
    assert "keep=0.5 asks" in repr(found)
    assert "Give that code" not in Page(found).text
    filtered = mw.stairs(ratings(), {"user": None, "item": None}, ways=["user", "item", "tag"], filter="w > 2")
    assert "Give that code the same ways=, filter= as" in Page(filtered).text
    binned = mw.stairs(ratings(), {"user": None, "wBin": None}, bin="w: 2")
    assert "Give that code the same bin= as" in Page(binned).text
    assert "No thresholds keep" in Page(mw.stairs(ratings(), ways=["user", "item"], keep={"user": 999})).text


def test_the_workbench_is_sandboxed_and_holds_only_the_columns_in_use():
    frame = ratings().assign(secret="hunter2", note="chosen")
    page = Page(mw.explore(frame, ways=["user", "item"], filter="paid = true", columns=["note"]))
    assert page.tags["iframe"]["sandbox"] == "allow-scripts allow-downloads"
    data = gzip.decompress(base64.b64decode(re.search('id="data">(.*?)<', page.tags["iframe"]["srcdoc"])[1]))
    assert (b"chosen" in data, b"hunter2" in data) == (True, False)
    assert f"{frame.paid.sum()} links with w, paid, note" in page.text
    assert "Left out: tag, stars, day, secret. Add any with columns=" in page.text


def test_the_workbench_holds_nothing_of_the_rows_that_fail_its_filter():
    frame = ratings().assign(note="chosen")
    frame.loc[~frame.paid, ["user", "note"]] = "hunter2"
    page = Page(mw.explore(frame, ways=["user", "item"], filter="paid = true", columns=["note"]))
    data = gzip.decompress(base64.b64decode(re.search('id="data">(.*?)<', page.tags["iframe"]["srcdoc"])[1]))
    assert (b"chosen" in data, b"hunter2" in data) == (True, False)


def test_a_workbench_that_is_too_large_is_refused_with_advice():
    numbers = np.random.default_rng(1).random((300_000, 7))
    frame = pd.DataFrame(numbers).assign(a=1)
    with pytest.raises(mw.MultiwayError, match=r"at most 20 MB, and this one has 2\d MB; explore fewer columns"):
        mw.explore(frame, ways="a", columns=range(7))


@pytest.mark.parametrize("verb, text", [
    (mw.tightest, "u0"), (mw.decompose, "evel"), (mw.stairs, "t1"), (mw.densest, "u0"),
])
def test_every_result_has_a_chart_to_show_and_save(verb, text, tmp_path):
    chart = verb(ratings(), ways=["user", "item"]).plot(title=HOSTILE)
    chart.save(tmp_path / "chart.svg")
    saved = "".join(ElementTree.parse(tmp_path / "chart.svg").getroot().itertext())
    assert text in saved and HOSTILE in saved
    assert base64.b64decode(Page(chart).tags["img"]["src"].split(",")[1]) == (tmp_path / "chart.svg").read_bytes()
    with pytest.raises(mw.MultiwayError, match="saved as .svg"):
        chart.save(tmp_path / "chart.png")


def test_a_workbench_has_its_core_before_any_browser_answers():
    frame, ways = ratings(), ["user", "item"]
    bench = mw.explore(frame, ways=ways, weight=None, filter="w > 1")
    expected = mw.tightest(frame, ways=ways, filter="w > 1")
    assert (bench.conditions, len(bench.core.rows)) == (expected.conditions, len(expected.rows))
    bench.conditions = {"user": 4}
    assert bench.conditions == ["user: degree() >= 4"]
    assert bench.core.rows.equals(peel(frame[frame.w > 1], {"user": 4}))
    with pytest.raises(mw.MultiwayError, match='unknown way "tag"'):
        bench.conditions = ["tag: degree >= 1"]
    assert bench.core.order == [4]
    assert len(mw.explore(frame, ways=ways, bin="day: month", keep=1).core.ids("month")) == 2
    bench.core = expected
    assert bench.conditions == expected.conditions
