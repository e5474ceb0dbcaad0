"""The cells that all notations share."""

from collections.abc import Sequence
from dataclasses import dataclass

from app.lp.lazy import cached_property
from app.lp.numbers import ZERO, Number, with_m
from app.render import text
from app.simplex import available, cuts, search
from app.simplex.moves import COST_ROW, PHASE_ROW, Branch, Cut, Flip, Move
from app.simplex.state import Phase, State
from app.simplex.tableau import RHS, Tableau
from app.stepping.blocks import RHS_COLUMN, Cell, Content, Symbol
from app.stepping.display import Window
from app.subjects.tableau.labels import button
from app.subjects.tableau.style import Signs, Style
from app.views.focus import Focus, marks_at
from app.views.pivots import pivot_tap
from app.views.window import window

_NO_ASIDE = Cell(marks="aside left")


@dataclass(frozen=True)
class Layout:
    """A `condensed` notation leaves out the basic columns. Cuts and branches are `offered`."""

    state: State
    focus: Focus
    style: Style
    condensed: bool = False
    offered: bool = False

    @cached_property
    def tableau(self) -> Tableau:
        return self.state.tableau

    @cached_property
    def signs(self) -> Signs:
        return Signs(self.state, self.style.notation)

    @cached_property
    def all_columns(self) -> Sequence[str]:
        tableau = self.tableau
        if not self.condensed:
            return tableau.columns
        if tableau.is_priced_out:
            return tableau.nonbasic
        priced = [x for x in tableau.row_of if any(c[tableau.index[x]] for c in tableau.costs)]
        return (*tableau.nonbasic, *priced)

    @cached_property
    def window(self) -> Window:
        return window(
            len(self.tableau.rows),
            self.all_columns,
            self.focus,
            self.style.whole,
            self.style.corner,
        )

    @cached_property
    def columns(self) -> Sequence[str]:
        return [self.all_columns[j] for j in self.window.columns]

    @property
    def rows(self) -> range:
        return self.window.rows

    @property
    def cost_rows(self) -> list[int]:
        """The row that the phase goes by comes last."""
        return list(dict.fromkeys((COST_ROW, self.signs.working_row)))

    def cell(
        self, content: Content, row: int | None = None, column: str | None = None, head: str = ""
    ) -> Cell:
        """A cell that is tinted with its row or column."""
        at = None if row is None or column is None else (row, column)
        marks = marks_at(self.focus, row, column)
        if row == COST_ROW and self.signs.working_row == PHASE_ROW:
            marks = f"{marks} carried".lstrip()
        return Cell(content, head, marks, at)

    def entries(self, row: int) -> list[Cell]:
        entries, index, focus = self.tableau.rows[row], self.tableau.index, self.focus
        return [
            Cell(
                a := entries[index[x]],
                "",
                marks_at(focus, row, x),
                (row, x),
                pivot_tap(row, x) if a else None,
            )
            for x in self.columns
        ]

    def value(self, row: int) -> Cell:
        cell = self.cell(value := self.tableau.values[row], row, RHS_COLUMN)
        return cell.marked("negative") if value < ZERO else cell

    @cached_property
    def _factors(self) -> dict[int, int]:
        return {row: self.signs.factor(row) for row in (COST_ROW, PHASE_ROW)}

    def cost(self, row: int, j: int) -> Number:
        """An entry of a cost row, in the notation's sign. Big-M shows both rows as one."""
        costs = self.tableau.costs
        if self.state.phase is Phase.BIG_M:
            return with_m(costs[0][j], costs[1][j]) * self._factors[row]
        entries = costs[row == PHASE_ROW]
        return (self.tableau.rhs(entries) if j == RHS else entries[j]) * self._factors[row]

    def costs(self, row: int) -> list[Cell]:
        return [self.cell(self.cost(row, self.tableau.index[x]), row, x) for x in self.columns]

    def corner(self, row: int) -> Cell:
        return self.cell(self.cost(row, RHS), row, RHS_COLUMN)

    def label(self, content: Content, row: int) -> Cell:
        return self.cell(content, row, None, "row")

    def basic(self, row: int) -> Cell:
        name = self.tableau.basis[row]
        cell = self.label(Symbol(name) if name else "–", row)
        bound = self.tableau.upper.get(name or "")
        return cell if bound is None else cell._replace(note=f"≤ {text.number(bound)}")

    def heads(self) -> list[Cell]:
        return [self._head(name) for name in self.columns]

    def _head(self, name: str) -> Cell:
        tableau, cell = self.tableau, self.cell(Symbol(name), None, name, "col")
        if self.state.form.absorbed is None or name in tableau.row_of:
            return cell
        note = f"upper {text.number(tableau.upper[name])}" if name in tableau.at_upper else "lower"
        is_offered = self.offered and tableau.upper.get(name)
        return cell._replace(note=note, tap=button(self.state, Flip(name)) if is_offered else None)

    def ratio_head(self) -> Cell:
        return Cell("ratio" if self.focus.ratios else "", "col", "aside left")

    def asides(self, row: int) -> list[Cell]:
        """Beside a row: its ratio and what becomes of it; or the cut and branch that it offers."""
        focus = self.focus
        if not focus.ratios and row != focus.row and row not in self._offers:
            return [_NO_ASIDE, _NO_ASIDE]
        note = f"← {focus.row_note}" if row == focus.row and focus.row_note else ""
        if offers := self._offers.get(row):
            taps = ((word, button(self.state, move) if move else None) for word, move in offers)
            return [Cell(word, marks="aside left", tap=tap) for word, tap in taps]
        ratio = focus.ratios.get(row, "–" if focus.ratios and row >= 0 else "")
        least = " least" if focus.ratios and ratio == self._least else ""
        return [Cell(ratio, marks=f"aside left{least}"), Cell(marks="aside left", note=note)]

    @cached_property
    def _least(self) -> Number | None:
        return min(self.focus.ratios.values(), default=None)

    @cached_property
    def _offers(self) -> dict[int, list[tuple[str, Move | None]]]:
        state = self.state
        if not self.offered or not available.can_tighten(state):
            return {}
        owners = {
            column: name
            for name in search.fractional_variables(state)
            for column in state.form.substitutions[name].columns
        }
        found: dict[int, list[tuple[str, Move | None]]] = {}
        for row in cuts.fractional_rows(state):
            name = owners.get(self.tableau.basis[row] or "")
            cut = Cut(row, mixed=bool(cuts.continuous_in(state, row)))
            found[row] = [("Cut", cut), ("Branch", Branch(name)) if name else ("", None)]
        return found

    def under(self) -> list[Cell]:
        """Beneath the columns: the dual ratio test, and which variable enters."""
        focus, cells = self.focus, []
        if not focus.dual_ratios and not focus.column_note:
            return [Cell(marks="under")] * len(self.columns)
        least = min(focus.dual_ratios.values(), default=None)
        for name in self.columns:
            ratio: Content = focus.dual_ratios.get(name, "")
            note = f"↑ {focus.column_note}" if name == focus.column and focus.column_note else ""
            cells.append(Cell(ratio, marks="under least" if ratio == least else "under", note=note))
        return cells

    def under_label(self) -> Cell:
        return Cell("ratio" if self.focus.dual_ratios else "", "row", "under")


def blank(count: int = 1) -> list[Cell]:
    return [Cell()] * count


def blank_under(count: int = 1) -> list[Cell]:
    """Empty cells in the low row beneath the columns."""
    return [Cell(marks="under")] * count
