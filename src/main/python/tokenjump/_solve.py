"""The one call of the package."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping
from itertools import islice
from typing import Any, overload

from . import _edges, _ends, _instances, _jvm, _options
from ._names import Names
from ._solution import Change, Move, Solution, Step


@overload
def solve(
    graph: Any, start: Mapping[Any, Hashable], target: Mapping[Any, Hashable], **options: Any
) -> Solution[Change]:
    ...


@overload
def solve(
    graph: Any, start: Iterable[Hashable], target: Iterable[Hashable], **options: Any
) -> Solution[Move]:
    ...


def solve(graph: Any, start: Any, target: Any, **options: Any) -> Solution[Move] | Solution[Change]:
    """Finds moves that turn the start into the target, or proves that there are none.

    The graph is a networkx graph, a table with named columns or any iterable of edges, with any
    hashable vertices. The ends are two sets of vertices that hold tokens, or two dicts or pandas
    Series from vertices to colours.

    The options are those of the command line, as in shortest=True, phases=True, parking="least",
    explain=True or rule="slide". time_limit is in seconds, or a timedelta. With colours:

    - colours: what a vertex may take, as a list, or N for 1 to N. The default is all that occur.
    - allowed: a dict from vertices to their own such lists.
    - exclusions: tuples (u, colour, v, colour) of two choices that cannot hold together.
    - An edge's attribute "gap", or its third item, keeps its ends' numbers so far apart.
      With an attribute "modulus" they must differ modulo that.
    - open_ends=True: a vertex may lack a start or a target, and the target "off" retires it.
    - clear: a list of colours that all must leave. It implies open_ends.
    - cost, earliest, latest: dicts from vertices to whole numbers.
    - per_phase: a number, a pair of a dict of groups and a number, or a list of those.

    Raises ValueError for an invalid instance or option, and JavaError if the solver cannot run.
    """
    graph = _edges.held(graph)
    start, target = (_ends.read(end, graph, options) for end in (start, target))
    if isinstance(start, Mapping) != isinstance(target, Mapping):
        raise TypeError("the ends must be two sets of tokens, or two dicts of colours")
    if not isinstance(start, Mapping):
        instance, vertices = _instances.of_tokens(graph, start, target)
        return _answer(
            instance, options, vertices, lambda move: Move(*map(vertices.object_of, move))
        )
    instance, vertices, colours = _instances.of_colours(graph, start, target, options)
    return _answer(
        instance,
        {"rule": "recolour", **options},
        vertices,
        lambda move: Change(vertices.object_of(move[0]), *map(colours.object_of, move[1:])),
    )


def _answer(
    instance: dict[str, Any],
    options: dict[str, Any],
    vertices: Names,
    step_of: Callable[[list[Any]], Step],
) -> Solution[Step]:
    record = _jvm.ask({"id": "call", "options": _options.texts(options), **instance})
    moves = [step_of(move) for move in record.get("moves", ())]
    rest = iter(moves)
    return Solution(
        verdict=record["verdict"],
        reason=record["reason"],
        moves=moves,
        phases=[list(islice(rest, size)) for size in record.get("phaseSizes", [1] * len(moves))],
        length=record.get("length"),
        lower_bound=record.get("lowerBound"),
        optimal=record.get("optimal", False),
        phases_bound=record.get("phasesBound"),
        parking=record.get("parking"),
        parking_bound=record.get("parkingBound"),
        cost=record.get("cost"),
        cost_bound=record.get("costBound"),
        together=record.get("together"),
        together_bound=record.get("togetherBound"),
        parked=record.get("parked"),
        parked_bound=record.get("parkedBound"),
        obstacle=[vertices.object_of(label) for label in record.get("obstacle", ())],
        differing=[vertices.object_of(label) for label in record.get("differing", ())],
        certificate=record.get("certificate"),
    )
