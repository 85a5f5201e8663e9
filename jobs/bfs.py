"""A plain rival for jobs/rival.job: breadth-first search, in the CoRe Challenge's formats.

Usage: python3 bfs.py GRAPH.col TOKENS.dat [SEED]. The seed shuffles the order of the moves.
"""

from __future__ import annotations

import random
import sys
from collections import defaultdict, deque

State = frozenset[int]


def lines_of(path: str) -> list[list[str]]:
    with open(path, encoding="ascii") as file:
        return [line.split() for line in file if line.strip()]


def search(
    vertices: list[int], neighbours: dict[int, set[int]], start: State, target: State
) -> list[State] | None:
    """Returns the states of a shortest sequence, or None if there is none."""
    previous = {start: start}
    queue = deque([start])
    while queue and target not in previous:
        state = queue.popleft()
        for vertex in vertices:
            blockers = state & neighbours[vertex]
            if vertex not in state and len(blockers) <= 1:
                for token in blockers or state:
                    after = state - {token} | {vertex}
                    if after not in previous:
                        previous[after] = state
                        queue.append(after)
    if target not in previous:
        return None
    states = [target]
    while states[-1] != start:
        states.append(previous[states[-1]])
    return states[::-1]


def main(graph: str, tokens: str, seed: str = "1") -> None:
    vertices: list[int] = []
    neighbours: dict[int, set[int]] = defaultdict(set)
    for kind, *words in lines_of(graph):
        if kind == "p":
            vertices = list(range(1, int(words[-2]) + 1))
        elif kind == "e":
            first, second = map(int, words)
            neighbours[first].add(second)
            neighbours[second].add(first)
    random.Random(int(seed)).shuffle(vertices)
    ends = {kind: frozenset(map(int, words)) for kind, *words in lines_of(tokens)}

    states = search(vertices, neighbours, ends["s"], ends["t"])
    print("a NO" if states is None else "a YES")
    for state in states or []:
        print("a", *sorted(state))


if __name__ == "__main__":
    main(*sys.argv[1:])
