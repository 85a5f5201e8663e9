import itertools
import random
import re
from datetime import timedelta
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest

import tokenjump
from tokenjump import Change, Move

PROJECT = Path(__file__).parents[3]
AWKWARD = [1, "1", "01", 2.5, "", " ", "a\nb", "\ud800", (0, 1), "(0, 1)", 10**30, "null", b"x"]


def distance(graph, start, target):
    layer, seen = {frozenset(start)}, set()
    for steps in itertools.count():
        if not layer or frozenset(target) in layer:
            return steps if layer else None
        seen |= layer
        layer = {
            state - {u} | {v}
            for state in layer
            for u in state
            for v in set(graph) - state
            if not set(graph[v]) & (state - {u})
        } - seen


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_lengths_are_those_of_plain_search_whatever_the_vertices_are():
    kinds = set()
    for seed in range(300):
        graph = nx.gnp_random_graph(10, 0.35, seed)
        names = random.Random(seed).sample(AWKWARD if seed % 2 else range(-9, 9), 10)
        graph = nx.relabel_nodes(graph, dict(enumerate(names)))
        start, target = (nx.maximal_independent_set(graph, seed=seed + i) for i in (0, 1000))
        start, target = start[: len(target)], target[: len(start)]
        solution = tokenjump.solve(graph, start, target, shortest=True)
        assert solution.length == distance(graph, start, target)
        state = set(start)
        for source, destination in solution.moves:
            state.remove(source)
            assert destination not in state and not state & set(graph[destination])
            state.add(destination)
        assert (state == set(target)) == (solution.verdict == "YES")
        detour = len(solution.moves) > len(set(start) - set(target))
        kinds.add("detour" if detour else solution.verdict)
    assert kinds == {"YES", "NO", "detour"}


def test_any_iterable_of_edges_will_do():
    path = nx.path_graph("abcd")
    table = pd.DataFrame(path.edges)
    for edges in (path.edges, path.edges(data=True), iter(path.edges), nx.MultiGraph(path), table):
        solution = tokenjump.solve(edges, {"a", "c"}, {"b", "d"})
        assert solution.moves == [Move("c", "d"), Move("a", "b")]
    assert tokenjump.solve([], ["alone"], ["apart"]).phases == [[Move("alone", "apart")]]


def test_a_no_has_its_obstacle_and_certificate_and_parking_gets_round_it():
    square = nx.grid_2d_graph(2, 2)
    ends = {(0, 0), (1, 1)}, {(0, 1), (1, 0)}
    stuck = tokenjump.solve(square, *ends, explain=True, certify=True, time_limit=2.5)
    assert (stuck.verdict, stuck.moves, set(stuck.obstacle)) == ("NO", [], set(square))
    assert stuck.certificate.startswith("tokenjump-certificate") and "(0, 1)" in stuck.reason
    parked = tokenjump.solve(square, *ends, parking="least", time_limit=timedelta(seconds=9))
    assert (parked.parking, parked.parking_bound, parked.moves[0].destination) == (1, 1, None)


def test_colours_come_back_as_they_went_in():
    for red, green, blue in (("07", "7", "None"), (1, 2, 3), ("a..b", 'a "b', "a"), (1.5, (), "")):
        ends = {"u": red, "v": green}, {"u": green, "v": red}
        assert tokenjump.solve([("u", "v")], *ends).verdict == "NO"
        assert tokenjump.solve([("u", "v")], *ends, colours=[blue], allowed={"v": []}).moves == [
            Change("u", red, blue),
            Change("v", green, red),
            Change("u", blue, green),
        ]


def test_gaps_and_exclusions_hold():
    ends = {"u": 1, "v": 3}, {"u": 3, "v": 1}
    graph = nx.Graph([("u", "v", {"gap": 2})])
    for edges in (graph, graph.edges(data=True), [("u", "v", 2.0)]):
        assert tokenjump.solve(edges, *ends, colours=4).verdict == "NO"
        assert tokenjump.solve(edges, *ends, colours=5).length == 3
    assert tokenjump.solve([], *ends, phases=True).phases_bound == 1
    both = [("u", 3, "v", 3), ("u", 1, "v", 1), ("u", 9, "v", 1)]
    assert tokenjump.solve([], *ends, exclusions=both).verdict == "NO"


@pytest.mark.parametrize(
    "graph, start, target, options, kind, message",
    [
        ([("a", "b")], "ab", "ab", {}, ValueError, "^start vertices a and b are adjacent"),
        (nx.path_graph(2), [0], [5], {}, ValueError, "5 is not in the graph"),
        ([(0, None)], [0], [0], {}, ValueError, "None cannot be a vertex"),
        ([(0, 1)], [0], [1], {"shortst": True}, ValueError, "'shortst': there is none"),
        ([(0, 1)], [0], [1], {"rule": "add-remove"}, ValueError, "at-least"),
        ([(0, 1)], {0: 1}, {0: 2}, {}, ValueError, "the plan lacks 1"),
        ([(0, 1, 1.5)], {0: 1, 1: 5}, {0: 2, 1: 5}, {}, ValueError, "no whole number"),
        ([(0, 1)], {0: 1}, [0], {}, TypeError, "two sets of tokens, or two dicts"),
        ({(0, 0): [(0, 1)]}, [], [], {}, TypeError, "networkx graph"),
        (["ab"], [], [], {}, TypeError, "networkx graph"),
    ],
)
def test_a_mistake_is_named_and_the_next_call_works(graph, start, target, options, kind, message):
    with pytest.raises(kind, match=message):
        tokenjump.solve(graph, start, target, **options)
    assert tokenjump.solve([(0, 1)], [0], [1]).optimal


def test_the_example_in_the_docs_prints_what_it_says(capsys):
    page = (PROJECT / "docs/guide/python.md").read_text()
    code, printed = re.search(r"(?s)```python\n(.*?)```\s*```text\n(.*?)```", page).groups()
    assert len(code.splitlines()) <= 10
    exec(code, {})
    assert capsys.readouterr().out == printed


def test_it_is_the_installed_wheel_with_the_version_of_the_jar():
    assert PROJECT not in Path(tokenjump.__file__).parents
    version = re.search("<version>(.*)</version>", (PROJECT / "pom.xml").read_text()).group(1)
    assert (Path(tokenjump.__file__).parents[1] / f"tokenjump-{version}.dist-info").is_dir()
