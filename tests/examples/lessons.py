"""Running a gallery example, with its results written as a lesson writes them."""

from dataclasses import replace

from app.examples import examples
from app.formats import read_problem
from app.render import text
from app.simplex.apply import apply
from app.simplex.methods.primal import leaving_candidates
from app.simplex.moves import Pivot
from app.simplex.state import start
from tests.engine import run, strategy_for

# The examples that are tables of costs, and not linear programs.
TABLES = [
    "transport-3x4",
    "transport-degenerate",
    "transport-unbalanced",
    "transport-course",
    "hungarian",
    "assignment-profits",
    "assignment-5",
    "birkhoff",
]
NETWORKS = [
    "sp-dijkstra",
    "sp-four-nodes",
    "sp-bellman-ford",
    "sp-negative-cycle",
    "maxflow-six-nodes",
    "flow-decomposition",
    "colgen-maxflow",
    "mincost-five-nodes",
    "network-tree-basis",
    "network-cycling",
    "spanning-tree",
]


def problem_of(slug):
    return read_problem(examples()[slug].text).problem


def coordinates(values):
    return f"({', '.join(map(text.number, values))})"


def says(slug, *phrases):
    """Each phrase is built from the engine's numbers, so a lesson cannot drift from them."""
    for phrase in phrases:
        assert phrase in examples()[slug].lesson


def series(values):
    return text.listed(map(text.number, values))


def place(state):
    return coordinates(state.point.values())


def value(state):
    return f"z = {text.number(state.objective)}"


def entering(state, *columns):
    """The states of a walk by hand, with ties going to the topmost row."""
    states = [state]
    for column in columns:
        row = leaving_candidates(states[-1].tableau, column)[0]
        states.append(apply(states[-1], Pivot(row, column)))
    return states


class Run:
    """An example run to its verdict, with the choices that it opens with unless changed."""

    def __init__(self, slug, state=None, **changes):
        strategy = replace(strategy_for(examples()[slug]), **changes)
        turns = list(run(state or start(problem_of(slug)), strategy))
        self.states = [turn.state for turn in turns]
        self.moves = [turn.outcome.move for turn in turns[:-1]]
        self.first, self.last, self.verdict = self.states[0], self.states[-1], turns[-1].outcome
        self.entered = [move.column for move in self.moves if isinstance(move, Pivot)]

    def before(self, kind):
        return [self.states[i] for i, move in enumerate(self.moves) if isinstance(move, kind)]

    def after(self, kind):
        return [self.states[i + 1] for i, move in enumerate(self.moves) if isinstance(move, kind)]

    @property
    def corners(self):
        """The state before the first pivot, and after each."""
        return [self.before(Pivot)[0], *self.after(Pivot)]
