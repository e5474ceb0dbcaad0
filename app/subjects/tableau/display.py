"""What is shown of one tableau."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from app.lp.lazy import cached_property, kept
from app.render import text
from app.simplex.moves import Pivot
from app.simplex.outcomes import Searched
from app.simplex.state import State
from app.stepping.blocks import Block, Content, Figure, Symbol
from app.stepping.display import Board, Display, Told
from app.stepping.outcomes import AnyState
from app.subjects.tableau import explain, pointing
from app.subjects.tableau.notations import board, in_force
from app.subjects.tableau.options import COLUMN, style_of
from app.subjects.tableau.panels import proof, workings
from app.subjects.tableau.scene import scene, tree_nodes
from app.subjects.tableau.style import Style
from app.views import figures, problem
from app.views.focus import NOTHING, Focus, as_told

_typeset = kept(problem.typeset)


class TableauDisplay(Display[State]):
    @cached_property
    def _style(self) -> Style:
        return in_force(self.state, style_of(self.options))

    def _focus(self) -> Focus:
        state, reveal, column = self.state, self.reveal, self.options.get(COLUMN.key)
        if reveal.move:
            return pointing.on_move(state, reveal.move)
        if not reveal.in_exercise and column and column in state.tableau.nonbasic:
            return pointing.on_column(state, column)
        if reveal.told is Told.NOTHING:
            told = NOTHING
        else:
            told = as_told(pointing.on_outcome(state, reveal.outcome), reveal.told)
        if reveal.in_exercise and self._style.revised:
            # The carry matrix holds one column. A student sees it with no ratios beside it.
            tried = reveal.tried.column if isinstance(reveal.tried, Pivot) else None
            wanted = column or told.column or tried
            if wanted in state.tableau.nonbasic and wanted != told.column:
                return Focus(column=wanted)
        return told

    def board(self) -> Board:
        return board(self.state, self._style, self._focus(), offered=self.reveal.offers)

    def standing(self) -> list[str]:
        return explain.standing(self.state)

    def objective(self) -> list[Content]:
        """While artificial variables are positive, their sum is what counts."""
        state, verdict = self.state, self.reveal.verdict
        if state.objective is None:
            return []
        if state.artificial_sum:
            return ["artificial sum = ", state.artificial_sum]
        name = Symbol(state.problem.objective_name)
        if isinstance(verdict, Searched) and verdict.objective is not None:
            return ["best ", name, " = ", verdict.objective]
        return [name, " = ", state.objective]

    def headline(self) -> list[str]:
        state = self.state
        if state.objective is None or state.artificial_sum:
            return self.standing()
        value = f"{text.name(state.problem.objective_name)} = {text.number(state.objective)}"
        return [*self.standing(), value]

    def statement(self) -> list[Block]:
        given = self.state.problem
        return problem.typeset(given, whole=True) if self.options.whole else _typeset(given)

    def preparation(self) -> list[Block]:
        return problem.standard_form(self.state.form)

    def working(self) -> list[Block]:
        return workings.of_state(self.state, self._style)

    def proof(self) -> list[Block]:
        return proof.answer(self.state, self.reveal.verdict) if self.reveal.verdict else []

    def figures(self, path: Callable[[], Sequence[AnyState]]) -> Iterator[Figure]:
        if self.state.integer.search:
            yield self._tree()
        if figures.can_draw(self.state.problem) and not self._region_tells_too_much():
            drawn = scene(path(), self.reveal.verdict)
            yield figures.region_figure(replace(drawn, candidates=()))

    def _tree(self) -> Figure:
        """In an exercise, what becomes of the present node is for the student to find."""
        nodes = tree_nodes(self.state, lambda _node: None)
        if self.reveal.in_exercise:
            nodes = [
                replace(node, fate="open", bound=None, note="")
                if node.current and node.fate != "branched"
                else node
                for node in nodes
            ]
        return replace(figures.tree_figure(nodes, self.state.problem.objective_name), is_wide=True)

    def _region_tells_too_much(self) -> bool:
        """A picture would show a student that the region is empty, or where its integer hull is."""
        state = self.state
        is_harmless = state.tableau.is_feasible and not (
            state.artificial_sum or state.problem.integers
        )
        return self.reveal.in_exercise and not (is_harmless and self.reveal.may_help)
