"""Graphs and ends as networkx, pandas and numpy hold them."""

import warnings

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import tokenjump

# With the colours 1 to 3 this swap is possible, unless the gap is 2.
SWAP = {"a": 1, "b": 3}, {"a": 3, "b": 1}


def table(**columns):
    return pd.DataFrame({name.rstrip("_"): [cell] for name, cell in columns.items()})


def multigraph(**attributes):
    return nx.MultiDiGraph([("a", "b", attributes)])


@pytest.mark.parametrize(
    "graph, verdict, doubt",
    [
        (multigraph(gap=2).edges, "NO", None),
        (multigraph(Gap=2), "NO", None),
        (multigraph(gap=2).edges(keys=True, data=True), "NO", None),
        (multigraph(sep=2).edges(data="sep"), "NO", None),
        (multigraph(length=2), "YES", "'length' is passed over"),
        (table(gap=2, to="b", from_="a"), "NO", None),
        (table(id=7, source="a", target="b", weight=2), "YES", "'weight' is passed over"),
        (table(u="a", v="b", key=0, gap=2).set_index(["u", "v", "key"]), "NO", None),
        (table(one="a", other="b", apart=2), "NO", "'apart' is taken for the gap"),
        (pd.DataFrame([("a", "b", 2)]), "NO", None),
        (table(gap=2, to="b", from_="a").to_dict("records"), "NO", None),
        (table(gap=2, src="a", dst="b").itertuples(), "NO", None),
        (table(gap=2, src="a", dst="b").to_records(index=False), "NO", None),
    ],
)
def test_fields_go_by_their_names(graph, verdict, doubt):
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always")
        assert tokenjump.solve(graph, *SWAP, colours=np.int64(3)).verdict == verdict
    assert [doubt in str(each.message) for each in said] == ([True] if doubt else [])
    assert all(each.filename == __file__ for each in said)


def test_the_key_of_a_multigraph_is_no_gap():
    assert tokenjump.solve(multigraph().edges, *SWAP).verdict == "NO"
    assert tokenjump.solve(multigraph().edges(keys=True), *SWAP).verdict == "NO"
    with pytest.raises(ValueError, match="multigraph"):
        tokenjump.solve(list(multigraph().edges), *SWAP)


def test_a_table_may_hold_exclusions():
    pairs = table(to_colour=3, to="b", from_colour=3, from_="a")
    pairs = pd.concat([pairs, table(to_colour=1, to="b", from_colour=1, from_="a")])
    assert tokenjump.solve(pairs, *SWAP).verdict == "NO"
    assert tokenjump.solve([], *SWAP, exclusions=pairs).verdict == "NO"


def test_a_series_holds_colours_tokens_or_a_mask():
    plan = pd.DataFrame({"old": [1.0, 3.0], "new": [3.0, 1.0]}, index=["a", "b"])
    assert tokenjump.solve([("a", "b", 2)], plan.old, plan.new, colours=3).verdict == "NO"
    assert tokenjump.solve([("a", "b")], plan.old == 1, plan.new == 1).moves == [("a", "b")]
    assert tokenjump.solve([(0, 1), (1, 2)], pd.Series([0]), pd.Series([2])).moves == [(0, 2)]


@pytest.mark.parametrize(
    "graph, start, target, options, doubt",
    [
        (nx.path_graph(2), np.array([True, False]), np.array([False, True]), {}, "mask"),
        ([("1", "2")], {1}, {2}, {}, "use one type"),
        ([("a", "b")], *SWAP, {"colours": ["1", "3"]}, "use one type"),
        ([("a", "b")], SWAP[0], {"a": 3, "b": float("nan")}, {}, "missing"),
        ([("a", "b")], SWAP[0], {"a": 3, "b": pd.NA}, {}, "missing"),
        ([("a", "b")], {"a": "x", "b": "y"}, {"a": "y", "b": "TBD"}, {}, "TBD"),
    ],
)
def test_what_would_be_another_instance_is_refused(graph, start, target, options, doubt):
    with pytest.raises((ValueError, TypeError), match=doubt):
        tokenjump.solve(graph, start, target, **options)


def test_the_colours_of_all_vertices_are_sent_once():
    ends = [{v: 1 + (v + side) % 2 for v in range(3000)} for side in (0, 1)]
    options = {"colours": 600, "allowed": {5: range(4, 9)}}
    instance, _, _ = tokenjump._instances.of_colours([(0, 1)], *ends, options)
    assert (options, instance["allowed"]) == ({"colours": "1..600"}, {5: "4..8"})
