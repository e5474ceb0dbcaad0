"""What the network simplex method does and allows, and what a tap means."""

from collections.abc import Sequence
from dataclasses import replace

from app.graphs.network_moves import EnterArc, LeaveArc, MakeStronglyFeasible
from app.graphs.network_proofs import NoLimit
from app.graphs.network_simplex import Ending, Move, NetworkSimplex, TreeBasis
from app.lp.numbers import Number
from app.render import text
from app.stepping.mistakes import Fault, Mistake
from app.stepping.options import Option
from app.subjects.min_cost_flow.potentials import reduced_sum
from app.subjects.min_cost_flow.scene import arc_name
from app.subjects.network.faults import NetworkFault
from app.subjects.network.moves import On, Pick
from app.subjects.network.steps import Steps

ANY, BEST, IN_TURN = "auto", "dantzig", "in-turn"
RULE = Option(
    "rule",
    "Entering arc",
    {ANY: "Any good one", BEST: "The best", IN_TURN: "Each in turn (can cycle)"},
    ANY,
)
# The explorer has to take one arc, so there "any" is the best one.
RULE_MENU = replace(
    RULE,
    label="Rule",
    values={ANY: "The best arc enters", IN_TURN: "Arcs enter in turn (can cycle)"},
)


class SimplexRules(Steps[NetworkSimplex]):
    title = "Network simplex"
    moves = (EnterArc, LeaveArc, MakeStronglyFeasible)
    menus = (RULE_MENU,)

    @property
    def _basis(self) -> TreeBasis:
        return self.stage.basis

    @property
    def _rule(self) -> str:
        return self.options.value_of(RULE)

    @property
    def _is_leaving(self) -> bool:
        """Also where no arc can leave, which a student must see unaided."""
        return isinstance(self.due, LeaveArc | NoLimit)

    def _name(self, k: int) -> str:
        return arc_name(self._basis, k)

    def _listed(self, arcs: Sequence[int]) -> str:
        return text.listed(map(self._name, arcs))

    def _change(self, k: int) -> Number:
        """In the cost, for each unit that goes round an arc's cycle."""
        return self._basis.reduced_cost(k) * self._basis.direction(k)

    def _priced(self, k: int) -> str:
        is_full, lower = self._basis.direction(k) < 0, self._basis.arcs[k].lower
        stands = "is full" if is_full else "is at its lower bound" if lower else "is empty"
        return f"{self._name(k)} {stands}, with the reduced cost {reduced_sum(self._basis, k)}"

    def next_move(self) -> Move | Ending:
        return self.stage.next_move(in_turn=self._rule == IN_TURN)

    def has(self, pick: Pick) -> bool:
        return super().has(pick) or (pick.on is On.ARC and pick.at in self._basis.identity)

    def objection(self, move: Move) -> Mistake | None:
        stage, basis = self.stage, self._basis
        if isinstance(move, MakeStronglyFeasible):
            return (
                None
                if basis.cut_off
                else Mistake(Fault.OUT_OF_TURN, "This tree is strongly feasible already.")
            )
        name, arc = self._name(move.arc), basis.arcs[move.arc]
        if isinstance(move, EnterArc):
            if move.arc in basis.identity:
                return Mistake(
                    NetworkFault.IN_THE_BASIS,
                    f"The arc {name} is in the tree. Only an arc outside it can enter.",
                )
            said = f"The two bounds of {name} are equal, so its flow cannot change."
            return Mistake(NetworkFault.NO_ROOM, said) if arc.lower == arc.capacity else None
        if stage.entering is None:
            return Mistake(Fault.OUT_OF_TURN, "First choose the arc that enters.")
        if move.arc in stage.blocking:
            return None
        if not (direction := dict(stage.cycle).get(move.arc)):
            return Mistake(NetworkFault.OFF_THE_CYCLE, f"The arc {name} is not on the cycle.")
        if (room := basis.room((move.arc, direction))) is None:
            return Mistake(
                NetworkFault.NOT_BLOCKING,
                f"The arc {name} gains flow and has no capacity, so it never reaches a bound.",
            )
        return Mistake(
            NetworkFault.NOT_BLOCKING,
            f"The arc {name} can {'gain' if direction > 0 else 'lose'} {text.number(room)}, but "
            "another arc of the cycle reaches its bound sooner.",
        )

    def off_method(self, move: Move) -> Mistake | None:
        due, gains = self.due, self._basis.gains
        if not isinstance(move, type(due)):
            return Mistake(Fault.OUT_OF_TURN, self.prompt())
        if move == due or isinstance(move, MakeStronglyFeasible):
            return None
        if isinstance(move, LeaveArc):
            return Mistake(
                Fault.NOT_THE_RULE, f"{len(self.stage.blocking)} arcs tie. {self._tie_rule()}"
            )
        if move.arc not in gains:
            sign = "negative" if self._basis.direction(move.arc) > 0 else "positive"
            return Mistake(
                NetworkFault.NO_IMPROVEMENT,
                f"{self._priced(move.arc)}. Such an arc needs a {sign} one to lower the cost.",
            )
        if self._rule == IN_TURN:
            return Mistake(
                Fault.NOT_THE_RULE, "That arc lowers the cost, but it is another one’s turn."
            )
        if gains[move.arc] == gains[due.arc] or (self._rule == ANY and not self.options.strict):
            return None
        return Mistake(
            Fault.NOT_THE_RULE,
            f"{self._priced(move.arc)}, but another arc saves more on each unit.",
        )

    def interpret(self, picks: Sequence[Pick]) -> EnterArc | LeaveArc:
        """In the explorer, a tap on another arc outside the tree shows that one's cycle."""
        k, entering = self.tapped(picks, On.ARC), self.stage.entering
        if self.options.in_exercise:
            return LeaveArc(k) if self._is_leaving else EnterArc(k)
        is_leaving = entering is not None and (k == entering or k in self._basis.identity)
        return LeaveArc(k) if is_leaving else EnterArc(k)

    def choices(self) -> Sequence[Move]:
        return [*map(LeaveArc, self.stage.blocking), *map(EnterArc, self._basis.gains)]

    def buttons(self) -> Sequence[Move]:
        return [self.due] if isinstance(self.due, MakeStronglyFeasible) else []

    def ballot(self) -> Sequence[Move] | None:
        return None if self.buttons() else ()

    def _tie_rule(self) -> str:
        if self._rule == IN_TURN:
            return "The one that has been in the tree longest leaves."
        start = self.names.nodes[self.stage.apex]
        return f"Going round from {start} in the direction of the push, the last of them leaves."
