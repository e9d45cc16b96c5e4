import pandas as pd
import pytest
from frames import peel, ratings
from IPython.core.interactiveshell import InteractiveShell
from pandas.testing import assert_frame_equal

import multiway_cores as mw

FRAME = ratings()


@pytest.fixture(scope="module")
def magic(tmp_path_factory):
    shell = InteractiveShell.instance(ipython_dir=str(tmp_path_factory.mktemp("ipython")))
    shell.run_line_magic("load_ext", "multiway_cores")
    shell.user_ns.update(frame=FRAME, w=FRAME, k=4)
    return lambda line: shell.run_line_magic("multiway", line)


def test_the_commands_words_give_a_result(magic):
    found = magic("core frame --ways user,item --min {k} --where 'item: degree >= 5' --filter 'w > 1' --distinct")
    chosen = FRAME[FRAME.w > 1].drop_duplicates(["user", "item"])
    assert_frame_equal(found.rows, peel(chosen, {"user": 4, "item": 5}))
    tightest = mw.tightest(FRAME, ways=["user", "item"], keep=0.75)
    assert magic("core --keep 75% --ways=user,item frame").order == tightest.order
    assert magic("core frame --min user=3,item=6").order == [3, 6]
    for verb, kind in ("decompose", mw.Decomposition), ("stairs", mw.Stairs), ("explore", mw.Workbench):
        assert isinstance(magic(f"{verb} frame --ways user,item"), kind)


@pytest.mark.parametrize("ways", ["user", "user,w"])
def test_min_beside_where_holds_on_the_bins_too(magic, ways):
    found = magic(f"core frame --ways {ways} --bin 'w: 2' --min 2 --where 'user: degree >= 3'")
    assert found.conditions == ["user: degree() >= 2", "wBin: degree() >= 2", "user: degree() >= 3"]


@pytest.mark.parametrize("words, weight", [("--weight w w", "w"), ("--unweighted frame", None)])
def test_one_block_can_be_chosen(magic, words, weight):
    expected = mw.densest(FRAME, ways=["user", "item"], weight=weight, count=2)[-1]
    assert_frame_equal(magic(f"densest {words} --ways user,item --block 2").rows, expected.rows)


def test_other_words_run_the_command_itself(magic, capsys, tmp_path):
    assert magic(f"core frame --min user=3,item=6 --out '{tmp_path}/core.csv'") is None
    assert pd.read_csv(tmp_path / "core.csv").user.tolist() == peel(FRAME, {"user": 3, "item": 6}).user.tolist()
    for line, printed in ("info frame --ways user", "600"), ("info marmello77", "72"), ("core --help", "--min"):
        capsys.readouterr()
        magic(line)
        assert printed in capsys.readouterr().out


@pytest.mark.parametrize("line, message", [
    ("core frame --mni 5", "unknown option '--mni'"),
    ("core frame --keep 200%", "is more than all"),
    ("core frame --missing what", "Allowed choices are"),
    ("core k --min 5", "k is no pandas DataFrame, but of type int"),
    ("core nothing --min 5", "nothing"),
    ("densest frame --weight w --unweighted", "not both"),
])
def test_the_commands_errors_become_pythons(magic, line, message):
    with pytest.raises(mw.MultiwayError, match=message):
        magic(line)
