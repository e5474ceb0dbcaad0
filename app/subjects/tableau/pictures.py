"""The figures on the page of a tableau's step."""

from functools import partial

from app.lp.numbers import Q
from app.render import text
from app.simplex import moves as m
from app.simplex import search
from app.simplex.outcomes import Searched
from app.simplex.state import Node, State
from app.stepping.blocks import Block, Cell, Content, Figure, listing
from app.stepping.options import whole_numbers
from app.stepping.page import Picture, Record, Step
from app.subjects.tableau.explain import nodes
from app.subjects.tableau.labels import button
from app.subjects.tableau.panels import workings
from app.subjects.tableau.scene import scene, tree_nodes
from app.views import figures
from app.views.figures import Visit

MOST_STEPS = 40
MOST_BUTTONS = 40
MOST_LISTED = 60


def _basis_names(record: Record) -> tuple[str, ...] | None:
    """None where the basis is too long to have been kept."""
    return None if record.basis.startswith("\n") else tuple(record.basis.split("\t"))


def pictures(step: Step) -> dict[str, Picture]:
    """Where the objective stands still, the graph of bases says more than its plot."""
    state, here = step.state, step.history[step.number]
    found = {"tree": _tree(step)} if state.integer.search else {}
    if figures.can_draw(state.problem):
        found["region"] = Picture("Region", partial(_region, step))
    values = [step.history[number].objective for number in step.path[-MOST_STEPS:]]
    stalls = len(set(values)) <= (len(values) + 1) // 2 and _basis_names(here)
    objective = {"objective": Picture("Objective", partial(_objective, step), shows_path=True)}
    bases = (
        {"bases": Picture("Bases", partial(_bases, step), shows_path=True)} if here.basis else {}
    )
    return found | (bases | objective if stalls else objective | bases)


def _region(step: Step) -> Figure:
    turn = whole_numbers(step.options.get("turn"), 2)
    states = list(step.states_along(step.path[-MOST_STEPS:]))
    return figures.region_figure(scene(states, step.outcome), (turn[0], turn[1]) if turn else None)


def _visits(step: Step, *, branches: bool) -> list[Visit]:
    history, path = step.history, step.path[-MOST_STEPS:]
    numbers = range(len(history)) if branches and len(history) <= MOST_STEPS else path
    return [
        Visit(
            record.number,
            None if record.objective is None else Q(record.objective),
            _basis_names(record) or (record.basis.strip(),),
            step.link(record.number),
            record.number == step.number,
            record.parent,
            record.number in path,
            history.count(record.number),
        )
        for record in (history[number] for number in numbers)
    ]


def _objective(step: Step) -> Figure:
    return figures.objective_figure(
        _visits(step, branches=False), step.state.problem.objective_name
    )


def _bases(step: Step) -> Figure:
    return figures.bases_figure(each for each in _visits(step, branches=True) if any(each.basis))


def step_of(step: Step, node: Node) -> int | None:
    """The step that last showed the node's tableau, if it is on the way here."""
    offset = len(step.path) - 1 - step.state.depth
    is_on_path = node.depth is not None and node.depth + offset >= 0
    return step.path[(node.depth or 0) + offset] if is_on_path else None


def _node_table(state: State) -> list[Block]:
    tree, problem = search.settled(state), state.problem
    assert tree
    rows: list[list[Content | Cell]] = [
        [
            str(node.number),
            text.constraint(node.constraint) if node.constraint else "",
            "" if node.bound is None or node.point is None else node.bound,
            Cell(text.point(node.point) if node.point else "", marks="wrap"),
            Cell(nodes.fate(problem, tree, node), marks="word wrap"),
        ]
        for node in tree.nodes[-MOST_LISTED:]
    ]
    heads = ["node", "adds", text.name(problem.objective_name), "point", "is"]
    return [listing("The nodes", heads, rows)]


def _tree(step: Step) -> Picture:
    state: State = step.state

    def link(node: Node) -> str | None:
        return None if (number := step_of(step, node)) is None else step.link(number)

    def draw() -> Figure:
        return figures.tree_figure(tree_nodes(state, link), state.problem.objective_name)

    tree = None if isinstance(step.outcome, Searched) else search.settled(state)
    waiting = (
        [n.number for n in tree.nodes if n.source and n.number != tree.current] if tree else []
    )
    buttons = {number: button(state, m.Visit(number)) for number in waiting[-MOST_BUTTONS:]}
    return Picture(
        "Search tree",
        draw,
        is_wide=True,
        caption=workings.progress(state),
        buttons=buttons,
        details=partial(_node_table, state),
    )
