"""A network's problem as the linear program that it is, with the present tree as its basis."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations

from app.graphs import network_proofs as proofs
from app.graphs.augmenting_paths import Augmenting, paths_and_cycles
from app.graphs.network import CostNetwork, FlowNetwork, Network, TreeNetwork, is_forward
from app.graphs.network_proofs import NetworkVerdict
from app.graphs.shortest_paths import all_distances
from app.lp.errors import OverLimit
from app.lp.lazy import kept
from app.lp.limits import Limits
from app.lp.numbers import ONE, ZERO, Q
from app.lp.problem import Constraint, Problem, Relation, Sense, Variable, weighted_sum
from app.lp.watch import reporting
from app.render import text
from app.simplex.moves import Move
from app.simplex.state import start
from app.simplex.vertex import moves_to_vertex
from app.stepping.sources import Brought, Json, Program
from app.subjects.network.answer import answer_json
from app.subjects.network.names import names_of
from app.subjects.network.steps import Vertex

# A spanning tree's program has a row for sets of nodes, and all sets are looked through.
_MOST_ON_CYCLES = 14
_VALUE = "f"


def _variable(k: int) -> str:
    return f"x{k + 1}"


def _row_name(network: Network, node: int) -> str:
    name = network.nodes[node]
    return (
        f"at_{name}" if name.isascii() and name.isalnum() and len(name) < 20 else f"node{node + 1}"
    )


def _balances(network: Network) -> Sequence[Q]:
    """Shortest paths are the cheapest way to send one unit to each node that is asked for."""
    if network.supply or isinstance(network, FlowNetwork):
        return network.supply or [ZERO] * len(network.nodes)
    ends = network.reached(network.start, is_forward) if network.sink is None else [network.sink]
    found = [-Q(v in ends) for v in range(len(network.nodes))]
    found[network.start] += len(ends)
    return found


def _flow_rows(network: Network) -> Iterator[Constraint]:
    value = {network.source: -ONE, network.sink: ONE} if isinstance(network, FlowNetwork) else {}
    for node, balance in enumerate(_balances(network)):
        ways = sorted(network.ways_from[node])
        terms = weighted_sum((Q(direction), {_variable(k): ONE}) for k, direction, _ in ways)
        terms |= {_VALUE: value[node]} if node in value else {}
        yield Constraint(_row_name(network, node), terms, Relation.EQ, balance)
    for k, arc in enumerate(network.arcs):
        if arc.capacity is not None:
            yield Constraint(f"cap{k + 1}", {_variable(k): ONE}, Relation.LE, arc.capacity)
        if arc.lower:
            yield Constraint(f"low{k + 1}", {_variable(k): ONE}, Relation.GE, arc.lower)


def _within(network: Network, nodes: Sequence[int]) -> list[int]:
    return [k for k, x in enumerate(network.arcs) if x.tail in nodes and x.head in nodes]


def _without_leaves(network: Network, nodes: Sequence[int]) -> list[int]:
    return [v for v in nodes if sum(other in nodes for _, _, other in network.ways_from[v]) > 1]


def _tree_rows(network: Network) -> Iterator[Constraint]:
    """A set that has a leaf needs no row, since x ≤ 1 and the row of its other nodes imply it."""
    size, edges = len(network.nodes), range(len(network.arcs))
    yield Constraint("edges", {_variable(k): ONE for k in edges}, Relation.EQ, Q(size - 1))
    yield from (Constraint(f"cap{k + 1}", {_variable(k): ONE}, Relation.LE, ONE) for k in edges)
    core = list(range(size))
    while core != (smaller := _without_leaves(network, core)):
        core = smaller
    if len(core) > _MOST_ON_CYCLES:
        raise OverLimit(
            "a spanning tree's linear program has a row for each set of nodes with a cycle, so "
            f"the limit is {_MOST_ON_CYCLES} nodes on or between cycles"
        )
    sets = (x for count in range(1, min(size, len(core) + 1)) for x in combinations(core, count))
    needed = (x for x in reporting(sets) if len(_without_leaves(network, x)) == len(x))
    for number, nodes in enumerate(needed, 1):
        terms = {_variable(k): ONE for k in _within(network, nodes)}
        yield Constraint(f"set{number}", terms, Relation.LE, Q(len(nodes) - 1))


def _held_at_zero(network: Network) -> Sequence[int]:
    """A negative cycle that the source does not reach has no bearing on its shortest paths."""
    if isinstance(network, CostNetwork | TreeNetwork) or network.first_negative is None:
        return ()
    reached = network.reached(network.start, is_forward)
    return [k for k, arc in enumerate(network.arcs) if arc.tail not in reached]


@kept
def problem_of(network: Network) -> Problem:
    rows = tuple(_tree_rows(network) if isinstance(network, TreeNetwork) else _flow_rows(network))
    held, arcs = _held_at_zero(network), range(len(network.arcs))
    variables = tuple(Variable(_variable(k), upper=ZERO if k in held else None) for k in arcs)
    if isinstance(network, FlowNetwork):
        value = Variable(_VALUE, None if network.has_lower_bounds else ZERO)
        return Problem(Sense.MAX, {_VALUE: ONE}, rows, (*variables, value))
    costs = {_variable(k): arc.cost for k, arc in enumerate(network.arcs) if arc.cost}
    return Problem(Sense.MIN, costs, rows, variables)


def _to_the_vertex(network: Network, problem: Problem, vertex: Vertex) -> tuple[Move, ...]:
    """What is not 0 must be basic. So must a tree's arcs, and the slacks of their bounds."""
    flows = {_variable(k): x for k, x in enumerate(vertex.flows)}
    point = dict(flows)
    if isinstance(network, FlowNetwork):
        point[_VALUE] = network.net_outflows(vertex.flows)[network.start]
    form, basic = start(problem).form, set(map(_variable, vertex.basic))
    slacks = {x.slack: x.constraint for x in form.equations if x.slack}
    wanted = [
        *(name for name, x in point.items() if x),
        *(name for name, row in slacks.items() if row.slack(point)),
        *map(_variable, vertex.basic),
        *(
            name
            for name, row in slacks.items()
            if len(row.terms) == 1 and row.terms.keys() <= basic
        ),
        *slacks,
    ]
    return moves_to_vertex(problem, flows, wanted)


def _verdict_of(network: Network, answer: Json) -> NetworkVerdict | None:
    def by_arc(key: str) -> tuple[Q, ...]:
        return tuple(Q(answer[key].get(_variable(k), 0)) for k in range(len(network.arcs)))

    if answer["status"] == "unbounded":
        walks = (arcs for _, arcs in paths_and_cycles(network, by_arc("ray")))
        is_flow = isinstance(network, FlowNetwork)
        arcs = next(x for x in walks if is_flow or network.cost_of(x) < 0)
        has_flows = isinstance(network, FlowNetwork | CostNetwork)
        return proofs.NoLimit(by_arc("values"), arcs) if has_flows else proofs.NegativeCycle(arcs)
    if answer["status"] != "optimal":
        return None
    flows, objective = by_arc("values"), Q(answer["objective"])
    if isinstance(network, TreeNetwork):
        return proofs.CheapestTree(tuple(k for k, x in enumerate(flows) if x), objective)
    if isinstance(network, FlowNetwork):
        return proofs.MaxFlow(flows, tuple(Augmenting(network, flows).reached), objective)
    if isinstance(network, CostNetwork):
        duals = (answer["duals"][_row_name(network, v)] for v in range(len(network.nodes)))
        return proofs.CheapestFlow(flows, tuple(-Q(x) for x in duals), objective)
    distances = all_distances(network)
    assert isinstance(distances, proofs.ShortestPaths), "a negative cycle would be a ray"
    if network.sink is None:
        return distances
    return proofs.ShortestPath(
        next(paths_and_cycles(network, flows))[1], distances.potentials, objective
    )


def _own_keys(network: Network, answer: Json) -> Json:
    """The program's solution as the network's, checked against the network too."""
    if not (verdict := _verdict_of(network, answer)):
        return {}
    verdict.check(network)
    return answer_json(network, verdict)


def meaning(network: Network) -> str:
    """What the variables and the rows stand for."""
    arcs = (f"{text.name(_variable(k))} is {x}" for k, x in enumerate(names_of(network).arcs))
    said = f"{text.listed(arcs, 24)}. "
    if isinstance(network, TreeNetwork):
        return said + (
            "The tree has one edge less than it has nodes, and no set of k nodes holds more "
            "than k − 1."
        )
    said += "A node’s row is what leaves it, less what enters it."
    said += " The flow’s value is f." * isinstance(network, FlowNetwork)
    return said + " Arcs that the source does not reach are held at 0." * bool(
        _held_at_zero(network)
    )


def checked_problem(network: Network, limits: Limits) -> Problem:
    try:
        limits.check_size(0, len(network.arcs))
        problem = problem_of(network)
        limits.check_size(len(problem.constraints), len(problem.variables))
    except OverLimit as limit:
        raise OverLimit(f"this network is too large for a tableau: {limit}") from None
    return problem


def as_program(network: Network, vertex: Vertex | None, limits: Limits) -> Program:
    problem = checked_problem(network, limits)
    prelude = _to_the_vertex(network, problem, vertex) if vertex else ()
    if prelude:
        note = (
            "Step 0 is the tableau of the network’s solution. An equation that follows from the "
            "others is left out."
        )
    else:
        note = (
            f"The network’s step is {'no vertex' if vertex else 'not yet a solution'}, so the "
            "tableau starts afresh."
        )
    brought = Brought(problem, "Linear program of", (f"{meaning(network)} {note}",), prelude)
    return Program(brought, partial(_own_keys, network))
