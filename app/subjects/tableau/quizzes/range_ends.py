"""One end of a range, and the ratio that a wrong answer has missed."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from app.formats.scalars import read_number
from app.lp.errors import Refusal
from app.lp.limits import Limits
from app.lp.numbers import Q
from app.render import text
from app.simplex.sensitivity import Condition
from app.stepping.blanks import Blank, Standing
from app.subjects.tableau.quizzes.faults import QuizFault
from app.views.typed_numbers import as_rounded, is_rounded

# A spreadsheet's solver writes 1E+30 for no limit.
_NO_LIMIT = re.compile(
    r"(?i)([-+]?) ?(∞|\\?inf(ty|inity|inite)?|oo|none|no limit|unlimited|1e\+?30)"
)


@dataclass(frozen=True)
class End:
    """One end of a range. `side` is −1 for the lower and 1 for the upper."""

    group: str
    now: Q
    side: int
    value: Q | None
    conditions: Sequence[Condition]
    is_cost: bool

    @property
    def written(self) -> str:
        return (
            text.number(self.value)
            if self.value is not None
            else text.MINUS * (self.side < 0) + "∞"
        )

    @property
    def limiting(self) -> Condition:
        falling = (each for each in self.conditions if each.rate * self.side < 0)
        return min(falling, key=lambda each: each.level / abs(each.rate))

    @property
    def working(self) -> str:
        way = "rise" if self.side > 0 else "fall"
        if self.value is None:
            return f"No ratio limits its {way}."
        name, level, rate = self.limiting
        return f"{text.name(name)} limits its {way} to {text.quotient(level, abs(rate))}."

    def diagnosis(self, typed: Q | None) -> tuple[str, str]:
        """Of a value that is not this end."""
        if typed is not None and (typed - self.now) * self.side < 0:
            return (
                QuizFault.RANGE_TOO_NARROW,
                f"The range must hold the present value, {text.number(self.now)}.",
            )
        if typed is not None and (self.value is None or (self.value - typed) * self.side > 0):
            way = "above" if self.side > 0 else "below"
            return (
                QuizFault.RANGE_TOO_NARROW,
                f"The basis is still optimal a little {way} {text.number(typed)}: no ratio ends "
                "the range there.",
            )
        name, level, rate = self.limiting
        where = (
            f"At {text.number(typed)}"
            if typed is not None
            else f"Far enough {'up' if self.side > 0 else 'down'}"
        )
        if self.is_cost:
            return (
                QuizFault.MISSED_RATIO,
                f"{where}, {text.name(name)} would improve the objective and enter. You missed "
                "the ratio in its column.",
            )
        falls = "negative" if typed is None else text.number(level + (typed - self.now) * rate)
        return (
            QuizFault.MISSED_RATIO,
            f"{where}, {text.name(name)} would be {falls}. You missed the ratio in its row.",
        )

    def marked(self, blank: Blank, limits: Limits) -> Blank:
        def sent_back(words: str) -> Blank:
            return replace(blank, standing=Standing.UNREAD, words=words)

        if not blank.typed:
            return blank
        endless = _NO_LIMIT.fullmatch(blank.typed.replace(text.MINUS, "-"))
        if endless and endless[1] and (endless[1] == "-") != (self.side < 0):
            return sent_back("A range goes from its lower end to its upper end.")
        try:
            typed = None if endless else read_number(blank.typed, limits)
        except Refusal as refusal:
            return sent_back(f"{refusal}. For no limit, type inf.")
        if typed == self.value:
            return replace(blank, standing=Standing.RIGHT)
        if typed is not None and self.value is not None:
            if is_rounded(blank.typed, typed, self.value):
                return as_rounded(blank)
            if typed and abs(typed) == abs(self.value - self.now):
                return sent_back(
                    f"{blank.typed} is the change that is allowed. Give the value at which the "
                    "range ends."
                )
        fault, words = self.diagnosis(typed)
        return replace(
            blank, standing=Standing.WRONG, fault=fault, words=words, working=self.working
        )
