"""What each method must say of one state."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import ClassVar, Generic, TypeVar

from app.graphs.cost_table import Flows, Line, Place, Side
from app.lp.numbers import Number
from app.render import text
from app.stepping.blocks import Cell, Content, Paragraph, Table
from app.stepping.display import Reveal
from app.stepping.marking import LINE, Question
from app.stepping.mistakes import Mistake
from app.stepping.options import Option, Options
from app.stepping.outcomes import AnyMove
from app.stepping.sources import Json
from app.subjects.transportation.method.state import Shipping, Stage
from app.subjects.transportation.statement import amounts_margin
from app.subjects.transportation.wording import WORDING
from app.views import cost_grid
from app.views.cost_grid import Margin, cell_tap, place_of
from app.views.figures.bipartite import Drawing, Edge, Look
from app.views.next_table import Asking
from app.views.with_m import m_first, with_m_first

AStage = TypeVar("AStage", bound=Stage)


class Steps(ABC, Generic[AStage]):
    """One method at one state.

    moves   the classes of its moves
    menus   the options that steer it
    """

    title: ClassVar[str]
    moves: ClassVar[tuple[type, ...]]
    menus: ClassVar[tuple[Option, ...]] = ()
    dual_names: ClassVar[tuple[str, str]] = ("u", "v")

    def __init__(self, state: Shipping, stage: AStage, options: Options) -> None:
        self.state, self.stage, self.options, self.table = state, stage, options, state.table
        self.words, self.sign = WORDING[self.table.sense], self.table.sense.sign

    # What it does and allows

    @abstractmethod
    def next_move(self) -> AnyMove:
        """Or `Finished`."""

    @abstractmethod
    def after(self, move: AnyMove) -> Stage | None: ...

    @abstractmethod
    def objection(self, move: AnyMove) -> Mistake | None:
        """Why a move cannot be made at all."""

    def off_method(self, move: AnyMove) -> Mistake | None:
        """Why a move that can be made is not one that the method would make."""
        return None

    def as_stored(self, move: AnyMove) -> AnyMove:
        """One spelling for moves that do the same."""
        return move

    @abstractmethod
    def interpret(self, cells: Sequence[Place], lines: Sequence[Line]) -> AnyMove | None:
        """Taps that cannot be right make a move too, so that `objection` can say why."""

    # Words

    @abstractmethod
    def reason(self, move: AnyMove) -> list[str]:
        """Why this is the method's move: first what to look for, and then the move."""

    @abstractmethod
    def describe(self, move: AnyMove) -> Paragraph: ...

    def finished(self, *, is_feasible: bool) -> str:
        """What shows that the method has ended, as a clause."""
        raise NotImplementedError("a method that always goes on to another has no end")

    def left_to_show(self) -> str:
        """If the optimum is plain to see, the few taps that the method still needs."""
        return ""

    @abstractmethod
    def unfinished(self) -> str:
        """Why one cannot stop here. It must not give the next move away."""

    def next_tap(self, cells: Sequence[Place], lines: Sequence[Line]) -> str:
        return ""

    def objective(self) -> list[Content]:
        return [f"{self.words.cost} = ", m_first(self.table.value_of(self.stage.flows))]

    def requirements(self) -> list[str]:
        """The rules that a student is held to from here on."""
        return []

    def question(self) -> Question:
        return Question("Take the next step.", [self.title])

    def asking(self, move: AnyMove) -> Asking | None:
        """The numbers that a student works out after this move."""
        return None

    # Drawings and data

    @abstractmethod
    def board(self, reveal: Reveal) -> Table: ...

    def without_clues(self, cell: Cell) -> Cell:
        """A cell of the board, with nothing that gives away the numbers that a student fills in."""
        return cell

    def for_paper(self) -> Table:
        """A table for a student's own work. Room for a dummy on both sides gives nothing away."""
        given = self.state.given
        cells = {(i, j): Cell(corner=given.minimised[i][j] * self.sign) for i, j in given.places()}

        def empty(title: str, side: Side) -> Margin:
            line = Cell(LINE, marks="line")
            return Margin(title, dict.fromkeys(range(len(given.names(side))), line))

        right, below = (
            [empty("Dummy?", side)] * bool(given.short_side)
            + [amounts_margin(given, side), empty(title, side)]
            for side, title in zip(Side, self.dual_names, strict=True)
        )
        return cost_grid.grid(given, cells, right, below, caption="An empty table")

    @abstractmethod
    def drawing(self, reveal: Reveal) -> Drawing: ...

    def entries(self) -> Json:
        """The method's own keys in the API."""
        return {}

    # For the methods' use

    def name(self, cell: Place) -> str:
        return cost_grid.cell_name(self.table, cell)

    def line(self, line: Line) -> str:
        return cost_grid.line_name(self.table, line)

    def shown(self, value: Number) -> str:
        """A cost or a dual, in the user's own sense."""
        return with_m_first(value * self.sign)

    def term(self, value: Number) -> str:
        """The same, for the middle of a sum."""
        written = self.shown(value)
        return f"({written})" if text.MINUS in written or "+" in written else written

    def cost(self, cell: Place) -> Number:
        """As the methods minimise it."""
        return self.table.minimised[cell[0]][cell[1]]

    def shipments(self, flows: Flows, action: str) -> dict[Place, Cell]:
        """Each cell with its cost and any shipment. `action` says what a tap on it does."""
        return {
            cell: Cell(
                flows.get(cell, ""),
                marks=("used" if cell in flows else "")
                + " forbidden" * (not self.table.allows(cell)),
                at=place_of(cell),
                tap=cell_tap(self.table, cell, action),
                corner=self.cost(cell) * self.sign,
            )
            for cell in self.table.places()
        }

    def dual_margin(self, title: Content, key: str, duals: Sequence[Number]) -> Margin:
        cells = {k: Cell(m_first(x * self.sign), "", "dual", (k, key)) for k, x in enumerate(duals)}
        return Margin(title, cells)

    def used_edges(self, moving: Sequence[Place] = ()) -> list[Edge]:
        """An edge for each shipment, and for each cell of a loop or path."""
        flows = self.stage.flows
        looks: Mapping[Place, Look] = {
            **{cell: Look.USED if x else Look.AT_ZERO for cell, x in sorted(flows.items())},
            **{cell: Look.MOVING if cell in flows else Look.ENTERING for cell in moving},
        }
        return [
            Edge(cell, look, text.number(flows[cell]) if cell in flows else "")
            for cell, look in looks.items()
        ]

    def listed(self, cells: Sequence[Place]) -> str:
        return text.listed(map(self.name, cells))

    def shipping_words(self) -> str:
        flows = self.stage.flows
        said = (f"{self.name(cell)} ships {text.number(flows[cell])}" for cell in sorted(flows))
        return f"{text.listed(said, most=20)}." if flows else "Nothing is shipped yet."
