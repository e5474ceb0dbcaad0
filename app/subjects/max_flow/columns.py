"""Column generation: a shortest path enters, and the ratio test says what leaves."""

from collections.abc import Sequence

from app.graphs.network import arcs_of, forwards, is_forward
from app.graphs.network_moves import EnterPath, EnterSlack, LeaveRow
from app.graphs.network_proofs import MaxFlow, NetworkVerdict
from app.graphs.path_columns import Carry, Column, PathColumns
from app.lp.errors import Refusal
from app.lp.numbers import ZERO, Q
from app.render import text
from app.stepping.blocks import Content, Paragraph
from app.stepping.display import Reveal, Told
from app.stepping.mistakes import Fault, Mistake
from app.stepping.sources import Json
from app.subjects.max_flow import paths
from app.subjects.max_flow.carry import carry_table, column_name
from app.subjects.max_flow.carry_numbers import new_numbers
from app.subjects.network.answer import counted, exact
from app.subjects.network.faults import NetworkFault
from app.subjects.network.moves import On, Pick
from app.subjects.network.names import added_up
from app.subjects.network.scene import Scene, flow_room, given_columns, out_of
from app.subjects.network.steps import Steps, Vertex
from app.views.figures.network.drawing import Look
from app.views.next_table import Asking

Move = Column | LeaveRow
_MOST_BUTTONS = 6


class ColumnSteps(Steps[PathColumns]):
    title = "Column generation"
    moves = (EnterPath, EnterSlack, LeaveRow)

    @property
    def _carry(self) -> Carry:
        return self.stage.carry

    @property
    def _is_leaving(self) -> bool:
        return isinstance(self.due, LeaveRow)

    def _name(self, column: Column) -> str:
        return column_name(self.names, column)

    def _row_name(self, row: int) -> str:
        return self._name(self._carry.row(row).column)

    def _length(self, k: int) -> Q:
        return self._carry.lengths.get(k, ZERO)

    def _rating(self, k: int, direction: int) -> Q | None:
        return -self._length(k) if direction > 0 else None

    def _priced(self, column: Column) -> str:
        if isinstance(column, EnterSlack):
            return (
                f"{self.names.arcs[column.arc]} has the length "
                f"{text.number(self._length(column.arc))}"
            )
        total = added_up(list(map(self._length, column.arcs)), self._carry.length(column))
        return f"{self._name(column)} has the length {total}"

    def unfit(self) -> str:
        if not (self.network.has_lower_bounds or self.network.first_flows):
            return ""
        return (
            "column generation starts with nothing flowing, so it takes no lower bound and no "
            "first flow. Choose the method Augmenting paths (augmenting-paths)"
        )

    def next_move(self) -> Move | NetworkVerdict:
        return self.stage.next_move()

    def _against_leaving(self, row: int) -> Mistake | None:
        stage = self.stage
        if not stage.entering:
            return Mistake(Fault.OUT_OF_TURN, "First choose the column that enters.")
        if not self._carry.has_row(row):
            raise Refusal(f"{self.names.arcs[row]} has no capacity, and so no row")
        if row in stage.tied:
            return None
        if row in stage.ratios:
            why = (
                f"has the ratio {text.number(stage.ratios[row])}, but another row has a smaller one"
            )
        else:
            why = f"has the entry {text.number(stage.entries.get(row, ZERO))}, so it does not fall"
        return Mistake(NetworkFault.NOT_BLOCKING, f"The row of {self._row_name(row)} {why}.")

    def objection(self, move: Move) -> Mistake | None:
        if isinstance(move, LeaveRow):
            return self._against_leaving(move.arc)
        if isinstance(move, EnterPath):
            paths.check_path(self.network, forwards(move.arcs))
        elif move.arc >= len(self.network.arcs) or not self._carry.has_row(move.arc):
            raise Refusal(f"this network has no arc {move.arc + 1} with a capacity")
        if self._carry.row_of(move) is None:
            return None
        return Mistake(
            NetworkFault.IN_THE_BASIS, f"The column {self._name(move)} is basic already."
        )

    def off_method(self, move: Move) -> Mistake | None:
        if isinstance(move, LeaveRow) != self._is_leaving:
            return Mistake(
                Fault.OUT_OF_TURN, f"Now choose what {'leaves' if self._is_leaving else 'enters'}."
            )
        if isinstance(move, LeaveRow):
            return None
        if self._carry.gain(move) <= 0:
            needed = "a negative one" if isinstance(move, EnterSlack) else "one below 1"
            return Mistake(
                NetworkFault.NO_IMPROVEMENT, f"{self._priced(move)}. Only {needed} gains anything."
            )
        if isinstance(move, EnterPath) and isinstance(self.due, EnterSlack):
            return Mistake(
                Fault.NOT_THE_RULE, "An arc has a negative length, so a slack enters first."
            )
        if isinstance(move, EnterPath) and self._carry.length(move) > self._carry.length(self.due):
            return Mistake(
                Fault.NOT_THE_RULE, f"{self._priced(move)}, but another path is shorter."
            )
        return None

    def interpret(self, picks: Sequence[Pick]) -> Move | None:
        """A tap on an arc stands for its slack's row."""
        if picks[-1].on is On.ROW:
            return LeaveRow(picks[-1].at)
        if self._is_leaving:
            if (row := self._carry.row_of(EnterSlack(k := self.tapped(picks, On.ARC)))) is None:
                raise Refusal(
                    f"{self.names.arcs[k]} has no basic slack: tap a row of the carry matrix"
                )
            return LeaveRow(row)
        ways = paths.with_last_tap(self.network, picks, self._rating)
        return (
            EnterPath(arcs_of(ways))
            if paths.end_of(self.network, ways) == self.network.sink
            else None
        )

    def choices(self) -> Sequence[LeaveRow]:
        return list(map(LeaveRow, self.stage.tied))

    def buttons(self) -> Sequence[Move]:
        """The explorer offers only the slacks that gain something."""
        lengths = {} if self._is_leaving else self._carry.lengths
        arcs = [k for k in sorted(lengths) if lengths[k] < 0 or self.options.in_exercise]
        return list(map(EnterSlack, arcs if self.options.in_exercise else arcs[:_MOST_BUTTONS]))

    def ballot(self) -> Sequence[Move]:
        if not isinstance(self.due, EnterPath):
            return [] if self._is_leaving else list(map(EnterSlack, sorted(self._carry.lengths)))
        found = paths.some_paths(self.network, forwards(self.due.arcs), is_forward)
        return [EnterPath(arcs_of(ways)) for ways in found if len(ways) > 1]

    def label(self, move: Move) -> str:
        return (
            f"Let {self._row_name(move.arc)} leave"
            if isinstance(move, LeaveRow)
            else f"Let {self._name(move)} enter"
        )

    def tap_label(self, pick: Pick) -> str:
        return self._row_name(pick.at) if pick.on is On.ROW else super().tap_label(pick)

    def reason(self, move: Move) -> list[str]:
        if isinstance(move, EnterSlack):
            return [
                "A search for a shortest path allows no negative length, so look for one of "
                "those first.",
                f"{self._priced(move)}, so its slack enters.",
            ]
        if isinstance(move, EnterPath):
            return [
                "A path gains 1, less its length, for each unit. So look for a shortest path.",
                f"{self._priced(move)}, and enters.",
            ]
        stage, row = self.stage, move.arc
        ratio = text.quotient(self._carry.row(row).value, stage.entries[row])
        tie = f" It wins a tie of {len(stage.tied)} rows by the lexicographic rule." * (
            len(stage.tied) > 1
        )
        return [
            "Divide each value by its positive entry in the entering column, and take the least "
            "ratio.",
            f"That is {ratio}, so {self._row_name(row)} leaves.{tie}",
        ]

    def describe(self, move: Move) -> Paragraph:
        if not isinstance(move, LeaveRow):
            gain = self._carry.gain(move)
            said = f"Each unit of {self._name(move)} changes the flow by {text.number(gain)}."
            return Paragraph(said + " So it should stay out." * (gain < 0), "warn" * (gain < 0))
        assert self.stage.entering
        theta, change = (
            self.stage.ratios[move.arc],
            self.after(move).carry.value - self._carry.value,
        )
        said = (
            f"In the basis, {self._name(self.stage.entering)} took the place of "
            f"{self._row_name(move.arc)}, with θ = {text.number(theta)}."
        )
        if change:
            said += f" The flow {'rose' if change > 0 else 'fell'} by {text.number(abs(change))}."
        return Paragraph(said + " The pivot is degenerate." * (not theta), "warn" * (change < 0))

    def finished(self, verdict: NetworkVerdict) -> str:
        return "No length is negative, and no path is shorter than 1." * isinstance(
            verdict, MaxFlow
        )

    def unfinished(self) -> str:
        return "A length is negative, or some path is shorter than 1."

    def prompt(self) -> str:
        return (
            "Tap the row of the carry matrix that leaves."
            if self._is_leaving
            else "Choose the column that enters: tap a path’s arcs or nodes in turn."
        )

    def next_tap(self, picks: Sequence[Pick]) -> str:
        return paths.next_tap(self.network, paths.spelled_so_far(self.network, picks, self._rating))

    def requirement(self) -> str:
        return (
            "Use column generation. If an arc has a negative length, let such a slack enter. "
            "Otherwise let a shortest path enter, if it is shorter than 1. Any row with the "
            "least ratio may leave."
        )

    def asking(self, move: Move) -> Asking | None:
        if not isinstance(move, LeaveRow) or not self.stage.entering:
            return None
        return new_numbers(self.stage, self.stage.entering, move)

    def objective(self) -> list[Content]:
        return ["flow = ", self._carry.value]

    def value(self) -> Q:
        return self._carry.value

    def vertex(self) -> Vertex:
        return Vertex(self._carry.flows)

    def scene(self, reveal: Reveal, picks: Sequence[Pick]) -> Scene:
        network, flows, entering = self.network, self._carry.flows, self.stage.entering
        scene = Scene(
            "Arcs: flow, out of capacity, and (length).",
            lambda k: (
                out_of(network, flows[k], network.arcs[k].capacity, self.options.numbers),
                f"({self.brief(self._length(k))})",
            ),
            {**given_columns(network), "Flow": flows.__getitem__, "Length": self._length},
            (max(3, flow_room(network)), 2),
            {
                k: Look.FULL if x == network.arcs[k].capacity else Look.USED
                for k, x in enumerate(flows)
                if x
            },
        )
        scene.colours = [
            paths.COLOURS,
            *["Orange: the entering path."] * isinstance(entering, EnterPath),
        ]
        scene.looks |= dict.fromkeys(getattr(entering, "arcs", ()), Look.MOVING)
        if self._is_leaving:
            scene.arc_action = lambda _arc: "Let slack {} leave"
        else:
            paths.take_taps(
                scene, network, flows, paths.spelled_so_far(network, picks, self._rating)
            )
        ringed = reveal.pointed.arc if isinstance(reveal.pointed, LeaveRow) else None
        is_told = ringed is not None or (
            reveal.outcome is not None and reveal.told is not Told.NOTHING
        )
        scene.tables = [carry_table(self.stage, ringed, shows_ratios=is_told)]
        return scene

    def entries(self) -> Json:
        carry, arcs = self._carry, range(len(self.network.arcs))
        basic = (row for _, row in sorted(carry.changed.items()))
        return {
            "flows": exact(carry.flows),
            "lengths": exact(map(self._length, arcs)),
            "paths": [
                {"arcs": counted(x.column.arcs), "amount": str(x.value)}
                for x in basic
                if isinstance(x.column, EnterPath)
            ],
        }
