"""Draws are reused only where they would come out the same."""

import numpy as np
import pytest
from finished_runs import edit, small_project
from support import iobridge

from iobridge.store._memo import Memo

PART = {"low": np.array([0.1 + 0.2, np.nan]), "driver": np.array(["Țara", ""]), "draws": 100}


def stored(file, context, edited=None, **parts):
    memo = Memo(file, context, edited or repr(parts))
    found = [memo.part(key, lambda value=value: value) for key, value in parts.items()]
    memo.save()
    return found


def test_a_part_comes_back_exactly_and_only_under_its_context_and_key(tmp_path):
    file = tmp_path / "job.memo"
    stored(file, "one", a=PART, b=1)
    again, other = stored(file, "one", a=None, c=2)
    np.testing.assert_equal(again, PART)
    assert other == 2
    assert stored(file, "one", b=3, c=4) == [3, 2]
    assert stored(file, "another", c=5) == [5]


def test_a_run_with_nothing_edited_was_forced_and_reuses_nothing(tmp_path):
    assert [stored(tmp_path / "job.memo", "", "the same", a=n) for n in (1, 2)] == [[1], [2]]


@pytest.mark.parametrize("damage", [lambda x: x.replace(b"1.5", b"7.5"), lambda x: b"\xff" + x])
def test_a_damaged_memo_is_passed_over(tmp_path, damage):
    stored(file := tmp_path / "job.memo", "", a=1.5)
    file.write_bytes(damage(file.read_bytes()))
    assert stored(file, "", a=2.5) == [2.5]


def test_an_edit_gives_the_bytes_of_a_first_run(tmp_path):
    def results(out):
        target = "small/scenarios/aggregate_intervals.parquet"
        done = iobridge("run", "config.yaml", "--out", out, "--", target, cwd=tmp_path)
        assert done.returncode == 0, done.stderr
        return {file.name: file.read_bytes() for file in tmp_path.glob(f"{out}/*/scenarios/*")}

    scenarios = {"a": {"final_demand": {"farms": 0.1}}, "b": {"final_demand": {"mills": 0.2}}}
    keys = {"scenarios": scenarios, "uncertainty": {"draws": 100, "seed": 5}}
    config = small_project(tmp_path, **keys)
    results("reused")
    # Each comes with an edit of `b`, so that the draws of `a` are on offer.
    edits = [
        (config, "name: small", "name: small  # a remark"),
        (config, "seed: 5", "seed: 6"),
        (tmp_path / "table.csv", "farms,10,40,0,30,20", "farms,10,40,0,20,30"),
    ]
    for number, change in enumerate(edits):
        edit(config, f"mills: 0.{number + 2}", f"mills: 0.{number + 3}")
        edit(*change)
        assert results("reused") == results(f"fresh{number}")
