"""MODI: the entering cell, its loop, and the leaving cell."""

from collections.abc import Sequence
from itertools import pairwise

from app.graphs.cost_table import Line, Place, Side
from app.lp.lazy import cached_property
from app.lp.numbers import size_of
from app.render import text
from app.stepping.blocks import BRACKETED, Paragraph, Symbol, Table
from app.stepping.display import Reveal, Told
from app.stepping.marking import Question
from app.stepping.mistakes import Fault, Mistake
from app.stepping.sources import Json
from app.subjects.transportation.faults import TableFault
from app.subjects.transportation.method.modi import Enter, Leave, Modi, Rule, TraceLoop
from app.subjects.transportation.method.state import Finished
from app.subjects.transportation.options import RULE, RULE_MENU
from app.subjects.transportation.statement import amounts_margin
from app.subjects.transportation.steps import modi_numbers
from app.subjects.transportation.steps.base import Steps
from app.views.cost_grid import grid, picked_so_far, with_path
from app.views.figures.bipartite import Drawing
from app.views.next_table import Asking
from app.views.with_m import m_first, with_m_first

Move = Enter | TraceLoop | Leave
_LONGEST_SUM = 10


def _run_along(one: Place, other: Place) -> Side | None:
    """The kind of line that joins two cells."""
    if one == other:
        return None
    return Side.ROW if one[0] == other[0] else Side.COLUMN if one[1] == other[1] else None


class ModiSteps(Steps[Modi]):
    title = "MODI"
    moves = (Enter, TraceLoop, Leave)
    menus = (RULE_MENU,)

    @cached_property
    def rule(self) -> Rule:
        return Rule(self.options.value_of(RULE))

    @cached_property
    def _due(self) -> Move | Finished:
        return self.stage.next_move(self.rule, traces=self.options.in_exercise)

    def next_move(self) -> Move | Finished:
        return self._due

    def after(self, move: Move) -> Modi:
        return self.stage.after(move)

    def objection(self, move: Move) -> Mistake | None:
        if isinstance(move, Enter):
            said = f"{self.name(move.cell)} is in use already. Only an empty cell can enter."
            return Mistake(TableFault.USED_CELL, said) if move.cell in self.stage.flows else None
        if not self.stage.entering:
            return Mistake(Fault.OUT_OF_TURN, "First choose the cell that enters.")
        if isinstance(move, Leave):
            return self._against_leaving(move.cell)
        corners = (self.stage.entering, *move.cells)
        unclosed = Mistake(
            TableFault.BROKEN_PATH, "That loop does not lead back to its first cell."
        )
        return self._broken(corners) or (None if self._is_whole(corners) else unclosed)

    def _against_leaving(self, cell: Place) -> Mistake | None:
        name, flows, loop = self.name(cell), self.stage.flows, self.stage.loop
        if cell not in loop[1::2]:
            why = "has a + sign, so it gains" if cell in loop else "is not a corner of the loop"
            return Mistake(
                TableFault.DOES_NOT_LOSE, f"{name} {why}. The leaving cell has a − sign."
            )
        if flows[cell] == self.stage.basis.theta(loop):
            return None
        return Mistake(
            TableFault.NOT_THE_LEAST,
            f"Emptying {name} would shift {text.number(flows[cell])}, and another cell with a − "
            "sign has less than that to give.",
        )

    def _broken(self, corners: Sequence[Place]) -> Mistake | None:
        """The first fault in the beginning of a loop."""
        along = None
        for one, other in pairwise(corners):
            name, before, along = self.name(other), along, _run_along(one, other)
            if other not in self.stage.flows:
                said = f"{name} is empty. Every corner but the entering cell must be a used cell."
                return Mistake(TableFault.EMPTY_CORNER, said)
            if not along:
                said = f"{name} shares no row or column with {self.name(one)}."
                return Mistake(TableFault.BROKEN_PATH, said)
            if along is before:
                said = (
                    f"A loop turns at each corner, but yours goes straight on at {self.name(one)}."
                )
                return Mistake(
                    TableFault.BROKEN_PATH, f"{said} Pass over a cell that is no corner."
                )
        return None

    def _is_whole(self, corners: Sequence[Place]) -> bool:
        return tuple(corners[1:]) in (self.stage.loop[1:], self.stage.loop[:0:-1])

    def off_method(self, move: Move) -> Mistake | None:
        due, basis = self._due, self.stage.basis
        if isinstance(due, TraceLoop | Leave) and type(move) is not type(due):
            what = "trace its loop" if isinstance(due, TraceLoop) else "choose the cell that leaves"
            return Mistake(Fault.OUT_OF_TURN, f"A cell has entered. Now {what}.")
        if isinstance(move, Enter):
            return self._against_entering(move.cell)
        if not isinstance(due, TraceLoop | Leave):
            return Mistake(TableFault.NO_GAIN, "This loop makes the plan worse.")
        if isinstance(move, Leave) and self.rule is Rule.BLAND and move != due:
            first = "Under Bland’s rule, the first of them in reading order leaves."
            count = len(basis.leaving_candidates(self.stage.loop))
            return Mistake(Fault.NOT_THE_RULE, f"{count} cells tie. {first}")
        return None

    def _against_entering(self, cell: Place) -> Mistake | None:
        basis, words, best = self.stage.basis, self.words, self.stage.best_cell(self.rule)
        reduced = basis.reduced_cost(cell)
        said = f"The reduced {words.cost} of {self.name(cell)} is {self.shown(reduced)}"
        if reduced >= 0 or not best:
            return Mistake(
                TableFault.NO_GAIN, f"{said}. Only a {words.improving} one improves the plan."
            )
        if cell == best or (self.rule is Rule.AUTO and not self.options.strict):
            return None
        if self.stage.follows_bland(self.rule):
            wanted = f"Bland’s rule takes the first {words.improving} one in reading order"
            return Mistake(Fault.NOT_THE_RULE, f"{said}, but {wanted}.")
        if reduced == basis.reduced_cost(best):
            return None
        return Mistake(Fault.NOT_THE_RULE, f"{said}, but another is more {words.improving}.")

    def as_stored(self, move: Move) -> Move:
        return TraceLoop(self.stage.loop[1:]) if isinstance(move, TraceLoop) else move

    def _corners(self, cells: Sequence[Place]) -> tuple[Place, ...]:
        """A student may begin by tapping the entering cell."""
        first = self.stage.loop[:1]
        return (*first, *(cells[1:] if tuple(cells[:1]) == first else cells))

    def interpret(self, cells: Sequence[Place], lines: Sequence[Line]) -> Move | None:
        if not cells:
            return None
        if isinstance(self._due, TraceLoop):
            corners = self._corners(cells)
            is_closed = len(corners) > 1 and corners[-1] == corners[0]
            if is_closed or self._broken(corners) or self._is_whole(corners):
                return TraceLoop(corners[1 : len(corners) - is_closed])
            return None
        is_on_loop = cells[-1] in self.stage.flows or cells[-1] == self.stage.entering
        return Leave(cells[-1]) if self.stage.entering and is_on_loop else Enter(cells[-1])

    def next_tap(self, cells: Sequence[Place], lines: Sequence[Line]) -> str:
        if not cells or not isinstance(self._due, TraceLoop):
            return ""
        return "Tap the loop’s next corner. A second tap takes a corner back."

    def _loop_sum(self, loop: Sequence[Place]) -> str:
        """What one unit round the loop changes: the stepping-stone method."""
        total = self.shown(self.stage.basis.reduced_cost(loop[0]))
        signed = (f"{'−' if k % 2 else '+'} {self.term(self.cost(x))}" for k, x in enumerate(loop))
        return total if len(loop) > _LONGEST_SUM else f"{' '.join(signed)[2:]} = {total}"

    def reason(self, move: Move) -> list[str]:
        stage, words = self.stage, self.words
        if isinstance(move, Enter):
            which = f"the most {words.improving} one"
            if stage.follows_bland(self.rule):
                which = f"the first {words.improving} one (Bland’s rule)"
            found = modi_numbers.reduced_sum(self, stage.basis, move.cell)
            lead = f"An empty cell’s reduced {words.cost} c − u − v is in brackets."
            if stage.entering:
                lead = "A shift round this loop cannot help, though a tap on a − cell makes one."
            return [
                f"{lead} Look for {which}.",
                f"{self.name(move.cell)} enters, with {found}.",
            ]
        if isinstance(move, TraceLoop):
            return [
                "Go along a row or a column to a used cell, turn there, and so on until you are "
                "back.",
                f"The corners are {text.listed(map(self.name, move.cells), most=20)}.",
            ]
        ties = len(stage.basis.leaving_candidates(stage.loop)) > 1
        said = f"So θ = {text.number(stage.flows[move.cell])}, and {self.name(move.cell)} leaves."
        said += " It is the first of a tie, and the others stay at 0." * ties
        amounts = text.listed(text.number(stage.flows[cell]) for cell in stage.loop[1::2])
        return [f"The cells with a − sign ship {amounts}, and θ is the least of these.", said]

    def describe(self, move: Move) -> Paragraph:
        words, basis = self.words, self.stage.basis
        if isinstance(move, TraceLoop):
            return Paragraph(f"The loop has {len(move.cells) + 1} corners, with + and − by turns.")
        if isinstance(move, Enter):
            reduced = basis.reduced_cost(move.cell)
            # A student has yet to find the loop, and its sum would give the corners away.
            per_unit = (
                self.shown(reduced)
                if self.options.in_exercise
                else self._loop_sum(basis.loop(move.cell))
            )
            said = f"Each unit on {self.name(move.cell)} changes the {words.cost} by {per_unit}."
            return Paragraph(said + " So this cell should stay empty." * (reduced > 0))
        entering, theta, after = self.stage.loop[0], self.stage.flows[move.cell], self.after(move)
        change = basis.reduced_cost(entering) * theta
        said = (
            f"{self.name(entering)} took the place of {self.name(move.cell)}, with θ = "
            f"{text.number(theta)}."
        )
        if change:
            goes = words.improves if change < 0 else words.worsens
            said += f" The {words.cost} {goes} by {with_m_first(size_of(change))}."
        elif theta:
            said += f" The plan is another, and its {words.cost} is the same."
        else:
            said += " The shift is degenerate: no shipment changed."
        if after.basis.identity in after.stalled:
            said += " These very cells were in use before, so Bland’s rule now chooses."
        return Paragraph(said, "warn" if change > 0 else "")

    def finished(self, *, is_feasible: bool) -> str:
        said = f"No reduced {self.words.cost} is {self.words.improving}"
        if is_feasible:
            return said
        used = [x for x, amount in self.stage.flows.items() if amount and not self.table.allows(x)]
        return f"{said}, yet the forbidden cell {self.name(min(used))} still ships"

    def left_to_show(self) -> str:
        """Books that block a forbidden cell give it no reduced cost."""
        basis, allows = self.stage.basis, self.table.allows
        is_feasible = all(allows(cell) for cell, amount in basis.flows.items() if amount)
        gains = any(allows(cell) and basis.reduced_cost(cell) < 0 for cell in self.table.places())
        said = "that is true, but here a forbidden cell costs M: go on until it has no gain either"
        return said if is_feasible and not gains and basis.most_improving else ""

    def unfinished(self) -> str:
        if isinstance(self._due, Enter):
            return f"A reduced {self.words.cost} is still {self.words.improving}."
        return "A cell has entered, and its shift is not made yet."

    def requirements(self) -> list[str]:
        return [modi_numbers.requirement(self)]

    def question(self) -> Question:
        if isinstance(self._due, TraceLoop):
            prompt = f"Trace the loop of {self.name(self.stage.loop[0])}: tap its corners in turn."
        else:
            prompt = f"Tap the cell that {'leaves' if isinstance(self._due, Leave) else 'enters'}."
        return Question(prompt, [self.title])

    def asking(self, move: Move) -> Asking | None:
        if not isinstance(move, Leave):
            return None
        theta, new = self.stage.flows[move.cell], self.after(move).basis
        return Asking(
            f"That cell is right. Give the new shipments. Then {modi_numbers.prices_asked(self)}",
            "θ is what the leaving cell ships. Each + cell gains it, and each − cell loses it. "
            + modi_numbers.prices_method(self),
            modi_numbers.shipments(self, self.stage.loop, theta, move.cell)
            | modi_numbers.prices(self, new, self.stage.basis),
        )

    def _drawn_loop(self, reveal: Reveal) -> tuple[Sequence[Place], bool]:
        """Its corners so far, and whether it is closed."""
        if isinstance(self._due, TraceLoop) and not isinstance(reveal.pointed, TraceLoop):
            return self._corners(picked_so_far(self.table, reveal.picked)[0]), False
        return self.stage.loop, True

    def board(self, reveal: Reveal) -> Table:
        stage, move = self.stage, reveal.pointed
        actions = {Leave: "Choose {}", TraceLoop: "Turn at {}"}
        cells = self.shipments(stage.flows, actions.get(type(self._due), "Let {} enter"))
        is_told = reveal.outcome is not None and reveal.told is not Told.NOTHING
        for place, cell in cells.items():
            if place not in stage.flows:
                reduced = stage.basis.reduced_cost(place)
                marks = f"{cell.marks} {BRACKETED}" + " improving" * (is_told and reduced < 0)
                cells[place] = cell._replace(content=m_first(reduced * self.sign), marks=marks)
        corners, is_closed = self._drawn_loop(reveal)
        with_path(cells, corners, closed=is_closed)
        if stage.entering:
            cells[stage.entering] = cells[stage.entering].marked("entering")
        if isinstance(move, Enter | Leave):
            cells[move.cell] = cells[move.cell].marked("pivot")
        right, below = (
            [amounts_margin(self.table, side), self.dual_margin(Symbol(letter), letter, duals)]
            for side, letter, duals in zip(Side, "uv", stage.basis.potentials, strict=True)
        )
        return grid(self.table, cells, right, below, caption="Transportation table")

    def drawing(self, reveal: Reveal) -> Drawing:
        corners, is_closed = self._drawn_loop(reveal)
        said, key = self.shipping_words(), ["The used cells form one tree."]
        if corners:
            said += f" {self.name(corners[0])} closes one cycle in this tree."
            key.append("The dashed edge closes one cycle: the loop.")
        elif not all(self.stage.flows.values()):
            key.append("Dotted edges are in use, and ship 0.")
        return Drawing(self.used_edges(corners if is_closed else corners[:1]), said, key)

    def entries(self) -> Json:
        basis, cell = self.stage.basis, self.stage.entering
        u, v = ([str(x * self.sign) for x in duals] for duals in basis.potentials)
        reduced = [
            [str(basis.reduced_cost((i, j)) * self.sign) for j in self.table.columns]
            for i in self.table.rows
        ]
        entering = cell and [cell[0] + 1, cell[1] + 1]
        return {"u": u, "v": v, "reduced_costs": reduced, "entering": entering}
