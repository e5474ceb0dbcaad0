"""The panels under a tableau: when each is offered, and what it holds."""

from collections.abc import Iterator
from dataclasses import replace

from app.lp.problem import Problem
from app.render import text
from app.simplex import available
from app.simplex import moves as m
from app.simplex.state import State
from app.stepping.blocks import Block, Bullets, Paragraph, Tap
from app.stepping.page import Buttons, Form, Input, Panel, Part, SideBySide, Step
from app.subjects.tableau import queries
from app.subjects.tableau.labels import button
from app.subjects.tableau.options import TIES, strategy_of, style_of
from app.subjects.tableau.panels import arithmetic, duality, own_tableau, sensitivity, surveys
from app.subjects.tableau.terms import INTEGER_TERMS, TERMS
from app.views import problem
from app.views.arithmetic import chosen_entry


def offers(state: State) -> list[Tap]:
    """The moves that have no place of their own in the tableau or the tree."""
    placed = (m.Cut, m.Branch, m.Flip, m.Visit)
    return [
        button(state, move) for move in available.available(state) if not isinstance(move, placed)
    ]


def bounds_offer(state: State) -> list[Tap]:
    move = available.rows_as_bounds(state)
    return [button(state, move)] if move else []


def _arithmetic(step: Step) -> list[Block]:
    before, move = step.last_move
    return arithmetic.of_pivot(
        before, move, step.state, style_of(step.options), chosen_entry(step.options)
    )


def _dual(step: Step) -> Iterator[Part]:
    given = step.state.problem
    yield SideBySide({"Primal": problem.typeset(given), "Dual": duality.dual_problem(given)})
    yield Form("Open the dual as a session", opens="dual")
    yield from duality.in_tableau(step.state, style_of(step.options))


def _rules(step: Step) -> list[Block]:
    declared = (number for number in step.path if step.history[number].kind == "declare-tableau")
    return surveys.rules(step.state_at(next(declared, 0)), strategy_of(step.options))


def _check(step: Step) -> Iterator[Part]:
    names, options = step.state.problem.variable, step.options
    example = ", ".join(["1", "3/2", "0", "2", "…"][: len(names)])
    point = Input("point", f"A point: {text.names(names)}", example)
    dual_point = Input("dual_point", "A dual point, if you have one", "a value for each row")
    yield Form("Is it optimal?", [point, dual_point])
    if "point" in options.chosen:
        yield from queries.checked(
            step.state, options.get("point"), options.get("dual_point"), step.limits
        ).blocks


def _by_hand(step: Step) -> Iterator[Part]:
    state: State = step.state
    operations = Input("text", "Row operations (Rz is the cost row)", "R1/4;  R2 - 3R1;  Rz + 2R1")
    yield Form("Do it", [operations], "row-operation")
    example = ", ".join(state.form.columns[: min(len(state.tableau.rows), 4)])
    yield Form("Take it", [Input("text", "A basis", example)], "set-basis")
    yield replace(TIES, values={"": "The rule’s own choice", **TIES.values})
    yield Buttons(offers(state) + bounds_offer(state))


def _what_if(step: Step) -> Iterator[Part]:
    given: Problem = step.state.problem
    yield Paragraph(
        "A change is a new step, at the same basis. Next step then re-optimises from there."
    )
    example = " + ".join(list(given.variable)[:2]) + " <= 4"
    yield Form("Add", [Input("text", "A new constraint", example)], "add-constraint")
    variable = Input("variable", "The cost of", choices={x: text.name(x) for x in given.variable})
    yield Form("Change", [variable, Input("text", "becomes", "5/2")], "change-cost")
    if given.constraints:
        row = Input(
            "constraint", "The right-hand side of", choices={x: x for x in given.constraint}
        )
        yield Form("Change", [row, Input("text", "becomes", "10")], "change-rhs")


def _multipliers(step: Step) -> Iterator[Part]:
    yield Paragraph(
        "Give each row a multiplier of 0 or more; a ≥ row counts as its negative. "
        "The sum, rounded down, holds at every integer point."
    )
    rows = step.state.form.system.constraints
    inputs = [
        Input(f"by:{row.name}", f"× {row.name}", "0", after=text.constraint(row)) for row in rows
    ]
    yield Form("Add the cut", inputs, "round")


def _words(step: Step) -> list[Block]:
    known = (
        each
        for key, each in TERMS.items()
        if step.state.problem.integers or key not in INTEGER_TERMS
    )
    return [Bullets([each.meaning(step) for each in known])]


_HOW = "How did we get here?"
_RIGHT = "Am I right?"
_TELLS = "What does it tell us?"
_OTHERWISE = "Is there another way?"
_WHOLE = "Will it be whole?"

PANELS = {
    "arithmetic": Panel(
        "Row operations", _arithmetic, lambda step: step.history[step.number].kind == "pivot", _HOW
    ),
    "form": Panel(
        "Standard form", lambda step: problem.standard_form(step.state.form), question=_HOW
    ),
    "words": Panel("The words", _words, question=_HOW),
    "check-tableau": Panel("Check my tableau", own_tableau.parts, question=_RIGHT),
    "check": Panel("Check a point", _check, question=_RIGHT),
    "sensitivity": Panel(
        "Sensitivity",
        lambda step: sensitivity.ranges(step.state),
        lambda step: sensitivity.has_ranges(step.state),
        _TELLS,
    ),
    "dual": Panel("Dual", _dual, question=_TELLS),
    "change": Panel("What if", _what_if, question=_TELLS),
    "rules": Panel("Compare rules", _rules, question=_OTHERWISE),
    "bases": Panel("All bases", lambda step: surveys.bases(step.state), question=_OTHERWISE),
    "hand": Panel("By hand", _by_hand, question=_OTHERWISE),
    "unimodular": Panel(
        "Unimodular?", lambda step: surveys.unimodularity(step.state.problem), question=_WHOLE
    ),
    "round": Panel(
        "Cut by multipliers", _multipliers, lambda step: step.state.problem.integers, _WHOLE
    ),
}
