"""The first plan, cell by cell."""

from collections.abc import Sequence

from app.graphs.cost_table import Line, Place, Side
from app.lp.lazy import cached_property
from app.lp.numbers import ZERO
from app.lp.problem import Sense
from app.render import text
from app.stepping.blocks import Cell, Paragraph, Table
from app.stepping.display import Reveal, Told
from app.stepping.marking import Question
from app.stepping.mistakes import Fault, Mistake
from app.stepping.outcomes import Proposal
from app.stepping.sources import Json
from app.subjects.transportation.faults import TableFault
from app.subjects.transportation.method.basis import Basis
from app.subjects.transportation.method.modi import Modi
from app.subjects.transportation.method.starts import Allocate, Start, Starting
from app.subjects.transportation.options import START
from app.subjects.transportation.statement import amounts_margin
from app.subjects.transportation.steps import modi_numbers
from app.subjects.transportation.steps.base import Steps
from app.views.cost_grid import Margin, grid, place_of
from app.views.figures.bipartite import Drawing
from app.views.next_table import Asking, At, Slip, Wanted
from app.views.with_m import m_first, with_m_first


class StartingSteps(Steps[Starting]):
    title = "The first plan"
    moves = (Allocate,)
    menus = (START,)

    @cached_property
    def start(self) -> Start:
        return Start(self.options.value_of(START))

    @cached_property
    def _candidates(self) -> list[Place]:
        return self.stage.candidates(self.start)

    @property
    def _rule(self) -> str:
        if self.start is Start.LEAST_COST:
            return f"the {self.words.best} {self.words.cost} rule"
        return "Vogel’s method" if self.start is Start.VOGEL else "the north-west corner rule"

    def next_move(self) -> Allocate:
        return Allocate(self._candidates[0])

    def after(self, move: Allocate) -> Starting | Modi:
        stage = self.stage.allocated(move.cell)
        return Modi(Basis(self.table, stage.flows)) if stage.is_complete else stage

    def objection(self, move: Allocate) -> Mistake | None:
        i, j = move.cell
        if self.stage.crossed_out_by(move.cell):
            return None
        line = Line(Side.COLUMN, j) if i in self.stage.rows else Line(Side.ROW, i)
        said = f"{self.name(move.cell)} can take no more: {self.line(line)} is crossed out."
        return Mistake(TableFault.CROSSED_OUT, said)

    def off_method(self, move: Allocate) -> Mistake | None:
        if self.stage.follows(self.start, move.cell):
            return None
        name, (cost, best, *_) = self.name(move.cell), self.words
        lines = Line(Side.ROW, move.cell[0]), Line(Side.COLUMN, move.cell[1])
        if self.start is Start.NORTH_WEST:
            said = f"{name} is not the top left cell of those that are still open."
        elif self.start is Start.LEAST_COST or not self.stage.urgent:
            said = f"{name} does not have the {best} {cost} of the open cells."
        elif urgent := [line for line in lines if line in self.stage.urgent]:
            said = (
                f"{name} does not have the {best} {cost} of the open cells in "
                f"{self.line(urgent[0])}."
            )
        else:
            said = f"Neither the row nor the column of {name} has the largest penalty."
        return Mistake(Fault.NOT_THE_RULE, said)

    def interpret(self, cells: Sequence[Place], lines: Sequence[Line]) -> Allocate | None:
        return Allocate(cells[-1]) if cells else None

    def _why(self, cell: Place) -> tuple[str, str]:
        """What to look for, and what is found."""
        (cost, best, *_), name = self.words, self.name(cell)
        if self.start is Start.NORTH_WEST:
            return "Take the top left cell of those that are open.", f"That is {name}."
        if self.start is Start.VOGEL and self.stage.urgent:
            line, *ties = self.stage.urgent
            penalty = with_m_first(self.stage.penalties[line])
            first = ", the first of a tie" * bool(ties)
            return (
                f"The largest penalty is {penalty}, in {self.line(line)}{first}.",
                f"Its {best} open {cost} is {self.shown(self.stage.cost(cell))}, at {name}.",
            )
        only = "One line is left, so there are no penalties. " * (self.start is Start.VOGEL)
        first = ", the first of a tie" * (len(self._candidates) > 1)
        return (
            f"{only}Take the open cell with the {best} {cost}.",
            f"That is {name}, with {self.shown(self.stage.cost(cell))}{first}.",
        )

    def reason(self, move: Allocate) -> list[str]:
        (i, j), (wanted, found) = move.cell, self._why(move.cell)
        supply, demand = text.number(self.stage.left[0][i]), text.number(self.stage.left[1][j])
        amount = text.number(self.stage.amount(move.cell))
        ships = f"It ships {amount}: its row has {supply} left, and its column needs {demand}."
        if not self.table.allows(move.cell):
            ships += " The cell is forbidden, so MODI must later move any shipment off it."
        return [wanted, f"{found} {ships}"]

    def describe(self, move: Allocate) -> Paragraph:
        (i, j), stage = move.cell, self.stage
        amount, gone = stage.amount(move.cell), stage.crossed_out_by(move.cell)
        said = f"{self.name(move.cell)} ships {text.number(amount)}"
        if not gone or len(stage.open_lines) == 2:
            rows, columns = len(self.table.rows), len(self.table.columns)
            count = f"{rows} + {columns} − 1 = {rows + columns - 1}"
            said += f". The first plan is complete, with {count} used cells."
            has_zero = not (amount and all(stage.flows.values()))
            return Paragraph(said + " It is degenerate, since it uses a cell at 0." * has_zero)
        if stage.is_open(move.cell):
            said += f", and {self.line(gone)} is crossed out."
        else:
            said += f". That is the 0 for which {self.line(gone)} was open, so it is crossed out."
        if stage.is_open(move.cell) and stage.left[0][i] == stage.left[1][j]:
            other = Line(Side.COLUMN, j) if len(stage.rows) > 1 else Line(Side.ROW, i)
            said += f" {text.capital(self.line(other))} has run out too, but stays open for a 0."
        if self.off_method(move):
            said += f" That is allowed, though {self._rule} takes another cell."
        return Paragraph(said)

    def unfinished(self) -> str:
        return "The first plan is not complete: it needs one used cell fewer than there are lines."

    def requirements(self) -> list[str]:
        start = f"Start by {self._rule}."
        start += " If there is a dummy, its cells count like any other." * (
            self.start is not Start.NORTH_WEST
        )
        return [start, modi_numbers.requirement(self)]

    def question(self) -> Question:
        return Question(f"Tap the cell that {self._rule} fills next.", [self.title])

    def asking(self, move: Allocate) -> Asking:
        (i, j), after = move.cell, self.after(move)
        left = self.stage.left[0][i], self.stage.left[1][j]
        amount, method = min(left), "A cell ships the smaller of the supply and the demand left."
        working = f"Take the smaller of {text.listed(map(text.number, left))}."
        too_much = Slip(
            max(left), TableFault.LARGER_AMOUNT, "is more than one of its lines has left."
        )
        here = place_of(move.cell)
        wanted = {here: Wanted(f"shipment of {self.name(move.cell)}", amount, working, [too_much])}
        if isinstance(after, Modi):
            prompt = (
                f"That cell is right. Give its shipment. Then {modi_numbers.prices_asked(self)}"
            )
            prices = modi_numbers.prices(self, after.basis, None)
            return Asking(prompt, f"{method} {modi_numbers.prices_method(self)}", wanted | prices)
        for line, key, had in (
            (Line(Side.ROW, i), "supply", left[0]),
            (Line(Side.COLUMN, j), "demand", left[1]),
        ):
            wanted[line.at, key] = Wanted(
                f"{key} left in {self.line(line)}",
                had - amount,
                f"Work out {text.number(had)} − {text.number(amount)}.",
                [Slip(had, TableFault.OLD_NUMBER, "is what was left before this shipment.")],
                [here],
                lambda shipped, had=had: had - shipped,
            )
        prompt = "That cell is right. Give its shipment, and what its row and its column have left."
        # Books differ in which line stays open for a 0, and so in the penalties beside it.
        is_clear = not any(map(after.has_run_out, after.open_lines))
        if self.start is Start.VOGEL and after.penalties and is_clear:
            prompt += " Then give the new penalties."
            method += f" A penalty is the gap between a line’s two best open {self.words.cost}s."
            wanted |= self._penalties(after)
        return Asking(prompt, method, wanted)

    def _penalties(self, after: Starting) -> dict[At, Wanted]:
        found = {}
        for line, penalty in after.penalties.items():
            least, second = after.two_least(line)
            worst = max(map(after.cost, after.cells_of(line)))
            pair = (second, least) if self.table.sense is Sense.MIN else (least, second)
            found[line.at, f"{line.side}-penalty"] = Wanted(
                f"penalty of {self.line(line)}",
                penalty,
                f"Work out {self.term(pair[0])} − {self.term(pair[1])}.",
                [
                    Slip(
                        self.stage.penalties.get(line, ZERO),
                        TableFault.OLD_NUMBER,
                        "is the old penalty, which counts a cell that is now crossed out.",
                    ),
                    Slip(
                        worst - least,
                        TableFault.WRONG_PENALTY,
                        "uses the worst cell, and not the second best.",
                    ),
                ],
            )
        return found

    def _penalty_margin(self, side: Side, urgent: Line | None, reveal: Reveal) -> Margin:
        """A student who does the arithmetic works out the first penalties too."""
        if self.start is not Start.VOGEL:
            return Margin("", {})
        computes = reveal.in_exercise and (self.options.plain or reveal.on_paper)
        if computes and not self.stage.flows:
            return Margin("Penalty", {})
        cells = {
            line.at: Cell(
                m_first(x),
                "",
                "dual least" if line == urgent else "dual",
                (line.at, f"{side}-penalty"),
            )
            for line, x in self.stage.penalties.items()
            if line.side is side
        }
        return Margin("Penalty", cells)

    def board(self, reveal: Reveal) -> Table:
        stage, move = self.stage, reveal.pointed
        cells = self.shipments(stage.flows, "Ship on {}")
        for place, cell in cells.items():
            if not stage.is_open(place) and place not in stage.flows:
                cells[place] = cell.marked("crossed")
        if isinstance(move, Allocate):
            cells[move.cell] = cells[move.cell].marked("pivot")
        is_told = isinstance(reveal.outcome, Proposal) and reveal.told is not Told.NOTHING
        urgent = stage.urgent[0] if is_told and self.start is Start.VOGEL and stage.urgent else None

        def head(line: Line, cell: Cell) -> Cell:
            is_open = line.at in (stage.rows if line.side is Side.ROW else stage.columns)
            return cell if is_open else cell.marked("crossed")

        right, below = (
            [amounts_margin(self.table, side, left), self._penalty_margin(side, urgent, reveal)]
            for side, left in zip(Side, stage.left, strict=True)
        )
        return grid(self.table, cells, right, below, caption="Transportation table", head=head)

    def without_clues(self, cell: Cell) -> Cell:
        """A line that is crossed out would show which amount runs out."""
        return cell._replace(marks=cell.marks.replace("crossed", ""))

    def drawing(self, reveal: Reveal) -> Drawing:
        key = ["Each used cell is an edge.", "The edges will grow into one tree."]
        return Drawing(self.used_edges(), self.shipping_words(), key)

    def entries(self) -> Json:
        return {
            "open_rows": [i + 1 for i in self.stage.rows],
            "open_columns": [j + 1 for j in self.stage.columns],
        }
