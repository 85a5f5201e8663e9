import networkx as nx
import pandas as pd
import pytest

import tokenjump
from tokenjump import Change

SWAP = [("a", "b")], {"a": 1, "b": 2}, {"a": 2, "b": 1}


def test_clearing_moves_the_cheaper_vertex_out_of_the_way():
    plan = tokenjump.solve(
        [("a", "b"), ("a", "c")],
        {"a": "Fri", "b": "Mon", "c": "Tue"},
        {},
        clear=["Fri"],
        cost={"a": 1, "b": 7, "c": 2},
        shortest=True,
    )
    assert plan.moves == [Change("c", "Tue", "Mon"), Change("a", "Fri", "Tue")]
    assert (plan.cost, plan.cost_bound) == (3, 3)


def test_empty_cells_of_a_table_are_open_ends():
    sites = pd.DataFrame({"now": [1, None], "then": ["off", None]}, index=["old", "new"])
    plan = tokenjump.solve([("old", "new")], sites.now, sites.then, open_ends=True)
    assert plan.moves == [Change("old", 1, None), Change("new", None, 1)]


@pytest.mark.parametrize("as_table", [False, True])
def test_a_modulus_is_read_from_attributes_and_columns(as_table):
    graph = nx.Graph([("a", "b", {"modulus": 3}), ("b", "c")])
    plan = tokenjump.solve(
        nx.to_pandas_edgelist(graph) if as_table else graph,
        {"a": 1, "b": 4, "c": 7},
        {"b": 4},
        open_ends=True,
        colours=[1, 4, 7, 8],
    )
    assert plan.moves == [Change("a", 1, 8)]


def test_a_swap_is_linked_or_parks_the_cheaper_vertex():
    assert tokenjump.solve(*SWAP, together="least").together == 2
    assert tokenjump.solve(*SWAP, parking="total", cost={"a": 9, "b": 4}).parked == 4
    crews = [5, ({"a": "north", "b": "north"}, 1)]
    assert tokenjump.solve(*SWAP, together=2, per_phase=crews).verdict == "NO"


def test_a_window_leaves_phases_empty():
    plan = tokenjump.solve(*SWAP, together=2, earliest={"a": 3})
    assert list(map(len, plan.phases)) == [0, 0, 2]


def test_a_column_must_be_a_dict_of_known_vertices():
    with pytest.raises(TypeError, match="dict or a Series"):
        tokenjump.solve(*SWAP, cost="viewers")
    with pytest.raises(ValueError, match="'z', which is not in the graph"):
        tokenjump.solve(*SWAP, latest={"z": 1})
