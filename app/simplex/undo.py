"""Taking a pivot back by one more pivot, where replay from a checkpoint would take dozens."""

from dataclasses import dataclass, replace

from app.simplex.moves import Move, Pivot
from app.simplex.state import Stall, State


@dataclass(frozen=True)
class Undo:
    """What a pivot forgets of the state before it."""

    row: int
    leaving: str
    slots: tuple[str, ...]
    stall: Stall
    order: tuple[str, ...]
    warm: bool
    mid_pivot: bool

    def before(self, after: State) -> State:
        return replace(
            after,
            tableau=replace(after.tableau.pivot(self.row, self.leaving), slots=self.slots),
            pivots=after.pivots[:-1],
            depth=after.depth - 1,
            stall=self.stall,
            order=self.order,
            warm=self.warm,
            mid_pivot=self.mid_pivot,
        )


def undo_of(state: State, move: Move) -> Undo | None:
    """None unless the move just exchanges two variables of a tableau that is priced out."""
    tableau = state.tableau
    if not isinstance(move, Pivot) or tableau.upper or not tableau.is_priced_out:
        return None
    if (leaving := tableau.basis[move.row]) is None:
        return None
    history = state.stall, state.order, state.warm, state.mid_pivot
    return Undo(move.row, leaving, tableau.slots, *history)
