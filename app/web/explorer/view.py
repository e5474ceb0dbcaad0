"""All that a step's page shows, worked out as the template asks for it."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from markupsafe import Markup, escape

from app.examples import Example, examples
from app.lp.lazy import cached_property, kept
from app.sessions.codec import move_to_text
from app.sessions.commands import tableau_of
from app.simplex import available, search, survey
from app.simplex import moves as m
from app.simplex.matrix import Matrix
from app.simplex.methods.linear import fitting_method
from app.simplex.outcomes import DualChoice, Optimal, PrimalChoice, Proposal, Searched
from app.simplex.rules import INTEGER_METHODS, Method
from app.simplex.sensitivity import other_optimum
from app.views import explain, focus, labels, text
from app.views.document import Block, Paragraph, Symbol
from app.views.figures import Figure
from app.views.notations import Board, board
from app.views.panels import duality, problem, proof, workings
from app.views.render.html import Html
from app.web.explorer import history, panels, pictures
from app.web.explorer.place import Place

_IN_THE_TABLEAU = (m.Cut, m.Branch, m.Flip, m.Eliminate, m.Visit)
_typeset = kept(problem.typeset)
_EQUATION = re.compile(r"(?<!\S)\S+(?: [=÷≈≤≥−] \S+)+")


class Offer(NamedTuple):
    label: str
    value: str
    node: int | None = None


class StepView:
    """Each hint shows one more part of the explanation: first the column, then the row."""

    def __init__(self, place: Place, *, interactive: bool = True) -> None:
        self.place, self.href, self.options = place, place.href, place.options
        self.session, self.number = place.session, place.number
        self.state, self.tableau, self.outcome = place.state, place.tableau, place.outcome
        self.style, self.strategy = place.options.style, place.options.strategy
        self.parent = self.session.tree[self.number].parent
        self.is_matrix = isinstance(self.state, Matrix)
        self.verdict = None if isinstance(self.outcome, Proposal) else self.outcome
        self.halves = explain.halves(self.state, self.outcome, self.style)
        self.hints = {"1": 1, "2": 2}.get(self.options.get("hint"), 0)
        self.is_hidden = self.options.is_on("hide") and not self.verdict
        self.shown = self.halves[: self.hints] if self.is_hidden or self.hints else self.halves
        self.is_told = len(self.shown) == len(self.halves)
        self._plain = Html(self.style.numbers)
        self._html = self._plain
        if interactive:
            self._html = Html(self.style.numbers, True, move_to_text, lambda o: place.href(**o))

    def blocks(self, blocks: Iterable[Block]) -> Markup:
        return self._plain.blocks(blocks)

    def _focus(self) -> focus.Focus:
        column = self.options.get("column")
        if self.tableau and column in self.tableau.tableau.nonbasic:
            return focus.on_column(self.tableau, column)
        whole = focus.on_outcome(self.state, self.outcome)
        return whole if self.is_told else whole.first_half() if self.shown else focus.NOTHING

    @cached_property
    def board(self) -> Board:
        return board(self.state, self.style, self._focus(), offered=self._html.pivots)

    @property
    def tables(self) -> Markup:
        return self._html.blocks(self.board.tables)

    @property
    def telling(self) -> Markup:
        """The explanation so far."""
        return self.unbroken(" ".join(self.shown))

    @staticmethod
    def unbroken(said: str) -> Markup:
        """Each equation is marked, so that no line breaks inside it."""
        return Markup(_EQUATION.sub(r'<span class="equation">\g<0></span>', str(escape(said))))

    @property
    def standing(self) -> list[str]:
        return explain.standing(self.state)

    @property
    def objective(self) -> Markup | None:
        """While artificial variables are positive, their sum is what counts."""
        if not (state := self.tableau) or state.objective is None:
            return None
        if state.artificial_sum:
            return Markup(f"artificial sum = {self._plain.content(state.artificial_sum)}")
        name = self._plain.content(Symbol(state.problem.objective_name))
        if isinstance(self.verdict, Searched) and (best := self.verdict.objective) is not None:
            return Markup(f"best {name} = {self._plain.content(best)}")
        return Markup(f"{name} = {self._plain.content(state.objective)}")

    @cached_property
    def happened(self) -> Paragraph | None:
        if self.parent is None:
            return None
        before, move = self.session.state(self.parent), self.session.tree.move(self.number)
        said = explain.happened(before, move, self.state, self.style)
        same = None if self.cycle else self.session.tree.same_as(self.number)
        return said if same is None else Paragraph(f"{said.text} {self._return(same)}", said.tone)

    def _return(self, same: int) -> str:
        """A rule that never cycles may still go part of the way round."""
        reason = self.outcome.reason if isinstance(self.outcome, Proposal) else None
        has_cycled = self.tableau and self.tableau.stall.has_cycled
        if has_cycled and isinstance(reason, PrimalChoice | DualChoice) and reason.rule.terminates:
            rule = labels.rule(reason.rule)
            return f"This is the basis of step {same} again, but {rule} will leave the cycle."
        return f"Back at step {same}."

    @cached_property
    def cycle(self) -> list[tuple[int, str]]:
        """The two steps with the same basis, each with that basis in the order of its rows."""
        if not self.tableau or not self.tableau.stall.cycle:
            return []
        same = self.session.tree.same_as(self.number)
        steps = (self.number,) if same is None else (same, self.number)
        bases = (tableau_of(self.session.state(number)).tableau.basis for number in steps)
        return [(n, text.names(filter(None, basis))) for n, basis in zip(steps, bases, strict=True)]

    @cached_property
    def other_optima(self) -> tuple[str, bool] | None:
        """A sentence, and whether there is a vertex to go to."""
        state = self.tableau
        if not state or not isinstance(self.verdict, Optimal) or state.problem.integers:
            return None
        if not survey.is_small(state) or state.tableau.bounding:
            return None
        if set(state.artificials) & set(state.tableau.basis) or not (found := other_optimum(state)):
            return None
        if found.ray:
            return (
                f"A whole ray is optimal: {text.name(found.ray)} can rise for ever at no cost.",
                False,
            )
        return f"Other points are optimal too: {text.name(found.column)} can move at no cost.", True

    @property
    def methods(self) -> dict[str, str]:
        is_integer = self.tableau and self.tableau.problem.integers
        found = {
            k.value: v for k, v in labels.METHODS.items() if is_integer or k not in INTEGER_METHODS
        }
        if self.tableau:
            fitting = Method.BRANCH_AND_CUT if is_integer else fitting_method(self.tableau)
            is_plain = fitting is Method.TWO_PHASE and not self.tableau.artificials
            name = "Primal" if is_plain and self.tableau.tableau.is_feasible else found[fitting]
            found[Method.AUTO] = f"Best fit: {name}"
        return found

    def _offer(self, move: m.Move) -> Offer:
        node = move.node if isinstance(move, m.Visit) else None
        return Offer(labels.offer(self.state, move), move_to_text(move), node)

    @property
    def offers(self) -> list[Offer]:
        """The moves that have no place of their own in the tableau or the tree."""
        moves = [x for x in available.available(self.state) if not isinstance(x, _IN_THE_TABLEAU)]
        return [self._offer(move) for move in moves]

    @property
    def bounds_offer(self) -> Offer | None:
        move = self.tableau and available.rows_as_bounds(self.tableau)
        return self._offer(move) if move else None

    @property
    def visits(self) -> list[Offer]:
        is_over = isinstance(self.verdict, Searched)
        tree = not is_over and self.tableau and search.settled(self.tableau)
        waiting = [n for n in tree.nodes if n.source and n.number != tree.current] if tree else []
        return [self._offer(m.Visit(node.number)) for node in waiting[-40:]]

    @property
    def progress(self) -> str:
        return workings.progress(self.tableau) if self.tableau else ""

    @property
    def workings(self) -> list[Block]:
        found = workings.of_state(self.state, self.style) if self.is_told else []
        if self.session.tree[self.number].kind in ("cut", "round"):
            before = self.session.state(self.parent or 0)
            found += workings.of_move(before, self.session.tree.move(self.number))
        return found

    @property
    def answer(self) -> list[Block]:
        return proof.answer(self.state, self.verdict) if self.verdict else []

    @property
    def problem(self) -> list[Block]:
        return [] if isinstance(self.state, Matrix) else _typeset(self.state.problem)

    @property
    def dual_problem(self) -> list[Block]:
        return duality.dual_problem(self.tableau.problem) if self.tableau else []

    @property
    def example(self) -> Example | None:
        return examples().get(self.session.notes.example)

    @cached_property
    def figures(self) -> dict[str, str]:
        kinds = pictures.kinds(self.place)
        is_bare = len(self.session.tree) == 1 and "region" not in kinds
        return {} if is_bare else {kind: pictures.NAMES[kind] for kind in kinds}

    @property
    def figure_kind(self) -> str:
        wanted = self.options.get("figure")
        return wanted if wanted in self.figures else next(iter(self.figures))

    @cached_property
    def projections(self) -> dict[str, str]:
        """What Present mode can show beside the tableau."""
        tree = {"tree": "Search tree"} if self.tableau and self.tableau.search else {}
        figures = {kind: pictures.NAMES[kind] for kind in pictures.kinds(self.place)}
        return tree | figures | {"proof": "The proof, at the end", "none": "Nothing"}

    @property
    def projected(self) -> str:
        wanted = (self.options.get("figure"), "tree", "region")
        return next((kind for kind in wanted if kind in self.projections), "")

    def figure(self, kind: str) -> Figure:
        return pictures.draw(self.place, kind, self.outcome)

    @property
    def history(self) -> list[history.Line]:
        return history.lines(self.place)

    @cached_property
    def panels(self) -> dict[str, str]:
        return panels.titles(self.place)

    @property
    def panel(self) -> str:
        return name if (name := self.options.get("panel")) in self.panels else ""

    @property
    def panel_blocks(self) -> Markup:
        links = self._html.links
        html = Html(self.style.numbers, False, move_to_text, links)
        return html.blocks(panels.blocks(self.place, self.panel))
