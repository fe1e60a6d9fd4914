"""The graph of the rules that made the results, as the artefacts themselves record it."""

from collections import defaultdict
from dataclasses import dataclass
from graphlib import TopologicalSorter

from iobridge.report.html.blocks import Block, Cell, Fold, Grid, Prose
from iobridge.report.html.subject import Subject

_COLUMN, _ROW = 104, 64


@dataclass(frozen=True)
class Graph(Block):
    """`nodes` has the centre of each rule's box. An edge runs down from one rule to another."""

    macro = "graph"
    size: tuple[int, int]
    nodes: dict[str, tuple[float, float]]
    edges: list[tuple[str, str]]


def workflow(subject: Subject) -> list[Block]:
    made = {f"{name}.parquet": subject.run.metadata(name) for name in subject.run.paths}
    reads: dict[str, set[str]] = defaultdict(set)
    for each in made.values():
        reads[each.rule] |= {made[path].rule for path in each.inputs if path in made} - {each.rule}
    reads["report"] = set(reads)
    files = Grid(
        "",
        {
            "File": [Cell("", path) for path in made],
            "Holds": [each.title for each in made.values()],
            "Rule": [each.rule for each in made.values()],
        },
        style="text",
    )
    opening = (
        "Each box is a rule of the workflow, and draws on the rules that lead to it. Each of its "
        "files, which lie beside this report, records its settings and the checksums of its inputs."
    )
    return [Prose(opening), _graph(reads), Fold(f"The files of this run ({len(made)})", [files])]


def _graph(reads: dict[str, set[str]]) -> Graph:
    depth: dict[str, int] = {}
    above: dict[str, set[str]] = {}
    edges = []
    for rule in TopologicalSorter(reads).static_order():
        depth[rule] = 1 + max((depth[each] for each in reads[rule]), default=-1)
        # An edge that a longer path implies would only clutter the picture.
        implied = set().union(*(above[each] for each in reads[rule]))
        above[rule] = reads[rule] | implied
        edges += [(each, rule) for each in reads[rule] - implied]
    levels = [sorted(r for r in depth if depth[r] == level) for level in range(depth["report"] + 1)]
    width = _COLUMN * max(map(len, levels))
    nodes = {
        rule: (width / 2 + _COLUMN * (place - (len(rules) - 1) / 2), _ROW * (level + 0.5))
        for level, rules in enumerate(levels)
        for place, rule in enumerate(rules)
    }
    # A rule alone on its level goes below those that it reads, out of the way of passing edges.
    for rule, *others in levels[1:-1]:
        if not others:
            parents = [nodes[source][0] for source, target in edges if target == rule]
            nodes[rule] = sum(parents) / len(parents), nodes[rule][1]
    return Graph((width, _ROW * len(levels)), nodes, sorted(edges))
