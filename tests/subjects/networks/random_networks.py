"""Small networks that are rich in ties, zeros, loops, parallel arcs and every outcome."""

import random

from app.formats.network.heading import Goal

WAYS = {
    Goal.SHORTEST_PATH: [
        {"method": "bellman-ford"},
        {"method": "bellman-ford", "whole_rounds": "1"},
        {"method": "dijkstra"},
        {"method": "primal-dual"},
    ],
    Goal.MAX_FLOW: [{}, {"rule": "widest"}, {"method": "column-generation"}],
    Goal.MIN_COST_FLOW: [{}],
    Goal.SPANNING_TREE: [{"method": x} for x in ("kruskal", "prim", "local-search")],
}


def random_network(seed):
    rng, goal = random.Random(seed), list(Goal)[seed % 4]
    names = "abcdefg"[: rng.randint(2, 7)]
    costs = rng.choice(
        [
            ["0", "1"],
            ["0", "1/2", "2", "3", "7"],
            ["-2", "-1", "0", "1", "3", "4", "6"],
            ["-1", "0", "2"],
        ]
    )
    capacities = rng.choice([["1"], ["0", "1", "2", "5/2", "6", ""], ["2", "4", "", ""]])
    lower_share, is_directed = rng.choice([0, 0, 0.2]), goal is not Goal.SPANNING_TREE
    ends = f" from a to {names[-1]}"
    heading = {Goal.SHORTEST_PATH: rng.choice([ends, "s from a"]), Goal.MAX_FLOW: ends}
    lines = [goal.words + heading.get(goal, ""), f"nodes {', '.join(names)}"]
    for _ in range(rng.randint(1, (3 if is_directed else 2) * len(names))):
        tail, head = rng.sample(names, 2) if rng.random() < 0.95 else [rng.choice(names)] * 2
        line = f"{tail} {'->' if is_directed else '--'} {head}"
        line += f" cost {rng.choice(costs)}" * (goal is not Goal.MAX_FLOW)
        if goal in (Goal.MAX_FLOW, Goal.MIN_COST_FLOW):
            capacity = rng.choice(capacities)
            line += f" capacity {capacity}" * bool(capacity)
            line += " lower 1" * (capacity != "0" and rng.random() < lower_share)
        lines.append(line)
    if goal is Goal.MIN_COST_FLOW:
        amounts = [rng.choice([0, 0, 0, 1, -1, 2]) for _ in names[1:]]
        lines += [
            f"supply {x} {b}" for x, b in zip(names, [-sum(amounts), *amounts], strict=True) if b
        ]
    return goal, "\n".join(lines)
