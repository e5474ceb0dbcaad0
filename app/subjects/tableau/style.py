"""How a state is shown, and the signs and words that go with each notation."""

from dataclasses import dataclass
from enum import StrEnum

from app.lp.numbers import Number
from app.simplex.moves import COST_ROW, PHASE_ROW
from app.simplex.state import Phase, State
from app.stepping.blocks import Numbers


class Notation(StrEnum):
    TOP = "top"
    BOTTOM = "bottom"
    CJ_ZJ = "cj-zj"
    DICTIONARY = "dictionary"
    TUCKER = "tucker"
    Z_TOP = "z-top"
    DICTIONARY_TOP = "dictionary-top"

    @property
    def is_dictionary(self) -> bool:
        return self in (Notation.DICTIONARY, Notation.DICTIONARY_TOP)

    @property
    def is_condensed(self) -> bool:
        """The basic columns are left out."""
        return self.is_dictionary or self is Notation.TUCKER


NOTATION_NAMES = {
    Notation.Z_TOP: ("z-row on top", "Taha, Hillier and Lieberman, Winston, Bazaraa"),
    Notation.TOP: ("Cost row on top", "Papadimitriou and Steiglitz"),
    Notation.BOTTOM: ("Objective row at the bottom", "finite mathematics books, Hofstra"),
    Notation.CJ_ZJ: ("cⱼ − zⱼ", "management science books"),
    Notation.DICTIONARY: ("Dictionary", "Chvátal"),
    Notation.DICTIONARY_TOP: ("Dictionary, objective on top", "Vanderbei"),
    Notation.TUCKER: ("Condensed tableau", "Tucker"),
}


@dataclass(frozen=True)
class Style:
    """
    revised    show the carry matrix in place of the tableau, where there is one
    dual       show the dual dictionary beside a dictionary
    whole      draw every row and column, however many
    corner     the first row and column of the window on a large tableau
    """

    notation: Notation = Notation.TOP
    numbers: Numbers = Numbers.FRACTION
    revised: bool = False
    dual: bool = False
    whole: bool = False
    corner: tuple[int, int] | None = None


@dataclass(frozen=True)
class Signs:
    """A notation's reading of a state. The engine minimises, and improves on a negative cost."""

    state: State
    notation: Notation

    @property
    def working_row(self) -> int:
        """The cost row that the present phase goes by."""
        return COST_ROW if self.state.phase in (Phase.MAIN, Phase.BIG_M) else PHASE_ROW

    def sense(self, row: int) -> int:
        """1 if this row's objective is minimised, and -1 if it is maximised."""
        if row == COST_ROW:
            return self.state.form.problem.sense.sign
        # Chvátal's auxiliary problem maximises w = -x0.
        return -1 if self.notation.is_dictionary and self.state.phase is Phase.AUXILIARY else 1

    def factor(self, row: int) -> int:
        """What the engine's cost row is multiplied by to give the row that is shown."""
        if self.notation is Notation.BOTTOM:
            return 1
        is_negated = self.notation in (Notation.TUCKER, Notation.Z_TOP)
        return -self.sense(row) if is_negated else self.sense(row)

    def objective(self, row: int) -> str:
        return self.state.problem.objective_name if row == COST_ROW else self.state.form.fresh("w")

    def cost(self, column: str) -> Number:
        """The column's entry in the working cost row, as it is shown."""
        return self.state.price(column) * self.factor(self.working_row)

    def entry(self, row: int, column: str) -> Number:
        """A dictionary moves its terms to the right-hand side, which changes their signs."""
        entry = self.state.tableau.entry(row, column)
        return -entry if self.notation.is_dictionary else entry

    @property
    def improving(self) -> str:
        """The sign of a shown cost that invites its variable in."""
        return "negative" if self.factor(self.working_row) > 0 else "positive"

    @property
    def best(self) -> str:
        return "most negative" if self.improving == "negative" else "largest positive"

    @property
    def blocking(self) -> str:
        """The sign of a shown entry that takes part in the ratio test."""
        return "negative" if self.notation.is_dictionary else "positive"

    @property
    def lifting(self) -> str:
        """The sign of a shown entry that takes part in the dual ratio test."""
        return "positive" if self.notation.is_dictionary else "negative"

    @property
    def entry_word(self) -> str:
        return "coefficient" if self.notation.is_dictionary else "entry"

    @property
    def value_word(self) -> str:
        return "constant" if self.notation.is_dictionary else "right-hand side"

    @property
    def cost_word(self) -> str:
        """What one shown cost is called, in the singular."""
        row = self.working_row
        match self.notation:
            case Notation.TOP:
                return (
                    "reduced cost" if row == COST_ROW else f"reduced cost of {self.objective(row)}"
                )
            case Notation.CJ_ZJ:
                return "cⱼ − zⱼ"
            case Notation.DICTIONARY | Notation.DICTIONARY_TOP:
                return f"coefficient in {self.objective(row)}"
            case Notation.Z_TOP:
                return f"entry in the {self.objective(row)}-row"
        return "entry in the bottom row"
