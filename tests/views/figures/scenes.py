"""What the figures are drawn from, made by running the engine."""

from app.examples import examples
from app.formats import read_problem
from app.simplex.rules import AUTO
from app.simplex.state import State, start
from app.stepping.blocks import Figure
from app.stepping.display import Reveal
from app.subjects.tableau.scene import scene, tree_nodes
from app.views.figures import Visit
from tests.engine import run, strategy_for
from tests.subjects.cases import CASES


def typed(source):
    """A gallery example by its slug, or a problem with a semicolon between lines."""
    written = examples()[source].text if source in examples() else source.replace(";", "\n")
    return read_problem(written).problem


def turns_of(source):
    strategy = strategy_for(examples()[source]) if source in examples() else AUTO
    return [turn for turn in run(start(typed(source)), strategy) if isinstance(turn.state, State)]


def scenes_of(source):
    """A scene for each step of a run."""
    turns = turns_of(source)
    states = [turn.state for turn in turns]
    return [scene(states[: i + 1], turn.outcome) for i, turn in enumerate(turns)]


def visits_of(states):
    return [
        Visit(
            step,
            state.objective,
            tuple(filter(None, state.tableau.basis)),
            f"/s/id/{step}",
            current=state is states[-1],
            parent=step - 1 if step else None,
        )
        for step, state in enumerate(states)
    ]


def nodes_of(state):
    return tree_nodes(state, lambda node: None if node.depth is None else f"/s/id/{node.depth}")


def graphs_of(slug):
    """The graph at each step of a table of costs."""
    case = CASES[slug]
    displays = (case.subject.show(x.state, case.options, Reveal(x.outcome)) for x in case.turns)
    return [display.graph() for display in displays]


def networks_of(slug):
    """The drawing at each step of a network, for a wide screen and for a phone."""
    case = CASES[slug]
    displays = (case.subject.show(x.state, case.options, Reveal(x.outcome)) for x in case.turns)
    figures = [display.board().blocks[0] for display in displays]
    return figures + [Figure(each.for_phone, each.description) for each in figures]
