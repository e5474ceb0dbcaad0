"""The closer looks that Present can show beside a tableau, cut down for the back row."""

from dataclasses import replace
from functools import partial

from app.lp import duality
from app.render import text
from app.simplex import verdicts
from app.simplex.moves import Pivot
from app.simplex.relaxation import without_cuts
from app.simplex.state import State
from app.stepping.blocks import Block, Heading, Paragraph
from app.stepping.page import Projection, Step
from app.subjects.tableau.options import style_of
from app.subjects.tableau.panels import arithmetic, sensitivity
from app.subjects.tableau.panels.duality import has_dual_point
from app.views import problem


def _operations(step: Step) -> list[Block]:
    if step.history[step.number].kind != "pivot":
        return []
    before, move = step.last_move
    assert isinstance(move, Pivot)
    style = replace(style_of(step.options), revised=False, dual=False)
    return [Heading("The last pivot"), *arithmetic.operations(before, move, style)]


def _dual(step: Step) -> list[Block]:
    given, state = step.state.problem, without_cuts(step.state)
    title = "The dual" + " of the relaxation" * bool(given.integers)
    blocks = [Heading(title), *problem.typeset(duality.dual(given))]
    if has_dual_point(state):
        values = duality.with_bound_duals(given, verdicts.duals(state))
        point = text.point({y: values[row] for row, y in duality.dual_names(given).items()})
        whose = "This basis" if state is step.state else "The relaxation's optimum"
        kind = "feasible" if state.tableau.is_dual_feasible else "infeasible"
        blocks.append(Paragraph(f"{whose} gives {point}, which is {kind} for the dual."))
    return blocks


def _ranges(step: Step, *, as_report: bool) -> list[Block]:
    state: State = step.state
    return sensitivity.brief(state, as_report=as_report) if sensitivity.has_ranges(state) else []


PROJECTIONS = {
    "arithmetic": Projection("The row operations", _operations),
    "dual": Projection("The dual", _dual),
    "sensitivity": Projection("The ranges, at the optimum", partial(_ranges, as_report=False)),
    "report": Projection("The sensitivity report", partial(_ranges, as_report=True)),
}
