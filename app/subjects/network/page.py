"""What a network adds to its step's page."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING

from app.graphs.augmenting_paths import paths_and_cycles
from app.graphs.network import Network
from app.graphs.network_proofs import Cycling
from app.lp.duality import dual
from app.lp.limits import Limits
from app.lp.numbers import Q
from app.lp.problem import Problem
from app.stepping.blocks import Block, Cell, Content, Paragraph, listing
from app.stepping.outcomes import Limit
from app.stepping.page import (
    Action,
    Controls,
    Form,
    Panel,
    Part,
    Projection,
    SideBySide,
    Step,
    Term,
)
from app.stepping.sources import Brought
from app.subjects.network import program
from app.subjects.network.board import can_draw
from app.subjects.network.names import names_of
from app.subjects.network.state import Work
from app.views.problem import typeset
from app.views.program_files import ProgramPage

if TYPE_CHECKING:
    from app.subjects.network.subject import NetworkSubject

PROGRAM = "linear-program"
_MOST_PARTS = 60


def split_flow(network: Network, flows: Sequence[Q]) -> list[Block]:
    rows: list[list[Content | Cell]] = []
    for amount, arcs in paths_and_cycles(network, flows):
        is_cycle = network.arcs[arcs[0]].tail == network.arcs[arcs[-1]].head
        walk = Cell(names_of(network).path(arcs), marks="wrap")
        rows.append(["Cycle" if is_cycle else "Path", walk, amount])
    if not rows:
        return [Paragraph("Nothing flows yet, so there are no paths and no cycles.")]
    said = (
        "Follow the flow from a node that sends, take off as much as that walk can carry, and "
        "repeat. On each arc these amounts add up to its flow. There may be other ways to split "
        "it."
    )
    rest = [Paragraph(f"… and {len(rows) - _MOST_PARTS} more.", "quiet")] * (
        len(rows) > _MOST_PARTS
    )
    return [
        Paragraph(said),
        listing("Paths and cycles", ["", "Nodes", "Amount"], rows[:_MOST_PARTS]),
        *rest,
    ]


def _as_program(link: str, step: Step) -> Iterator[Part]:
    problem = program.checked_problem(step.state.network, step.limits)
    yield Paragraph(link)
    yield Form("Open as a linear program", opens=PROGRAM)
    duals = "In the dual, y₁ belongs to the primal’s first row, y₂ to its second, and so on."
    yield Paragraph(f"{program.meaning(step.state.network)} {duals}", "quiet")
    yield SideBySide({"The primal": typeset(problem), "The dual": typeset(dual(problem))})


def _fixed(sentence: str, _step: Step) -> str:
    return sentence


class NetworkPage(ProgramPage):
    """
    link    says how the subject's methods are the simplex method and duality
    looks   closer looks, each both a panel and a choice beside the board in Present
    terms   each with its pattern and its meaning
    """

    opens = (PROGRAM,)

    def __init__(
        self,
        subject: NetworkSubject,
        link: str,
        terms: Mapping[str, tuple[str, str]],
        looks: Mapping[str, Projection] = {},
    ) -> None:
        super().__init__(subject.options)
        self._subject, self.projections = subject, looks
        self.terms = {key: Term(x, partial(_fixed, said)) for key, (x, said) in terms.items()}
        own = {key: Panel(each.title, each.blocks) for key, each in looks.items()}
        self.panels = {**own, PROGRAM: Panel("As a linear program", partial(_as_program, link))}

    def controls(self, step: Step, *, is_hidden: bool) -> Controls:
        """A method that is under way goes on to its end, so its menu is there only at the start."""
        subject, state = self._subject, step.state
        steps = subject.steps_at(state, step.options)
        can_choose = not state.stage and len(subject.method.values) > 1
        menus = {
            x.key: x
            for x in (*[subject.method] * can_choose, *steps.menus)
            if can_draw(state.network) or not x.is_view
        }
        is_over = not hasattr(step.outcome, "move")
        offered = () if is_over else steps.buttons()
        return Controls(
            list(menus.values()),
            buttons=[subject.button(state, x) for x in offered if is_hidden or x != steps.due],
            actions=self._ways_on(step),
            menus_lead=can_choose,
            can_drag=can_draw(state.network),
        )

    def _ways_on(self, step: Step) -> Sequence[Action]:
        if isinstance(step.outcome, Cycling):
            return [Action("Go on with strongly feasible trees", {"rule": "auto"}, "next")]
        if not isinstance(step.outcome, Limit):
            return ()
        method, subject = self._subject.method, self._subject
        return [
            Action(f"Use {name}", {method.key: value})
            for value, name in method.values.items()
            if not subject.steps_at(step.state, step.options.changed({method.key: value})).unfit()
        ]

    def problem_of(self, state: Work) -> Problem:
        return program.problem_of(state.network)

    def related(self, state: Work, name: str, limits: Limits) -> Brought:
        if name != PROGRAM:
            return super().related(state, name, limits)
        return self._subject.as_program(state, limits).brought
