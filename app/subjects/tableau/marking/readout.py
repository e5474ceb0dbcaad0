"""Reading a tableau: its status, then its solution, objective and dual values.

The tableau is read as that of a linear program, whatever variables are integer.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

from app.lp.limits import Limits
from app.lp.numbers import Number, Q
from app.render import text
from app.simplex import verdicts
from app.simplex.judging.faults import SimplexFault
from app.simplex.outcomes import Infeasible, Optimal
from app.simplex.state import State
from app.stepping.blanks import Blank, Readout
from app.stepping.blocks import Block, Bullets, Content, Paragraph, listing
from app.stepping.marking import LINE
from app.stepping.mistakes import Fault
from app.subjects.tableau import explain
from app.subjects.tableau.marking import dual_values, readings
from app.subjects.tableau.marking.blanks import symbols_in
from app.subjects.tableau.marking.tasks import STATUSES, UNFINISHED
from app.subjects.tableau.style import Notation, Signs, Style
from app.views import typed_numbers


@dataclass(frozen=True)
class AskedNumber:
    """`where` says how the number is found."""

    key: str
    label: str
    value: Q
    fault: SimplexFault
    where: Callable[[Signs], str]


def status(state: State) -> str:
    found = verdicts.evident(state)
    return found.status if found else UNFINISHED


def asked(state: State) -> list[AskedNumber]:
    """Nothing, if the tableau names no point of the problem's own."""
    found, point, objective = verdicts.evident(state), state.point, state.objective
    is_pointless = isinstance(found, Infeasible) or state.artificial_sum or state.integer.unbounded
    if point is None or not isinstance(objective, Q) or is_pointless:
        return []
    if not state.tableau.is_priced_out:
        return []
    values = [
        AskedNumber(
            f"value:{x}", text.name(x), value, SimplexFault.MISREAD_VALUE, partial(_value, x)
        )
        for x, value in point.items()
    ]
    name = text.name(state.problem.objective_name)
    values.append(
        AskedNumber(
            "objective", name, objective, SimplexFault.MISREAD_OBJECTIVE, readings.objective
        )
    )
    duals = found.duals if isinstance(found, Optimal) and not state.is_restricted else {}
    return values + [
        AskedNumber(
            f"dual:{row}", f"Dual of {row}", value, SimplexFault.MISREAD_DUAL, partial(_dual, row)
        )
        for row, value in duals.items()
    ]


def _value(variable: str, signs: Signs) -> str:
    return readings.value(signs, variable)


def _dual(constraint: str, signs: Signs) -> str:
    return readings.dual(signs, constraint)


def parts(state: State) -> int:
    """How many of the solution, the objective and the dual values are asked for."""
    return len({each.fault for each in asked(state)})


def _diagnosis(reading: AskedNumber, signs: Signs, value: Number) -> tuple[str, str]:
    is_sign = value == -reading.value
    said = "has the right size and the wrong sign" if is_sign else "is not right"
    fault = Fault.SIGN_SLIP if is_sign else reading.fault
    return fault, f"{text.number(value)} {said}. {reading.where(signs)}"


def marked(
    state: State, notation: Notation, typed: Mapping[str, str], limits: Limits
) -> list[Blank]:
    signs, every, found = Signs(state, notation), asked(state), verdicts.evident(state)
    single = [
        typed_numbers.marked(
            Blank(each.key, each.label, typed.get(each.key, "")),
            each.value,
            partial(_diagnosis, each, signs),
            limits,
        )
        for each in every
        if each.fault is not SimplexFault.MISREAD_DUAL
    ]
    if len(single) == len(every) or not isinstance(found, Optimal):
        return single
    return single + dual_values.marked(signs, found, "Dual of", typed, limits)


_GROUPS = {"value": "Basic solution", "objective": "Objective", "dual": "Dual values"}


class TableauReadout(Readout):
    statuses = STATUSES
    prompt = "Now read off the numbers."

    def __init__(self, state: State, style: Style) -> None:
        self._state, self._style, self._signs = state, style, Signs(state, style.notation)
        self._asked, self.status, self.parts = asked(state), status(state), parts(state)
        ignoring = ", with integrality ignored" if state.problem.integers else ""
        self.status_prompt = f"What does this tableau show{ignoring}?"
        self.symbols = symbols_in(state)

    def marked(self, typed: Mapping[str, str], limits: Limits) -> list[Blank]:
        return marked(self._state, self._style.notation, typed, limits)

    def answers(self) -> Mapping[str, Number]:
        return {each.key: each.value for each in self._asked}

    def status_hints(self) -> list[str]:
        return [readings.statuses(self._signs), f"The answer is “{STATUSES[self.status]}”."]

    def hints(self) -> list[str]:
        """For each part: where it is read, and then what it is."""
        found = []
        for fault in dict.fromkeys(each.fault for each in self._asked):
            part = [each for each in self._asked if each.fault is fault]
            found.append(" ".join(each.where(self._signs) for each in part[:2]))
            found.append(
                "; ".join(f"{each.label} = {text.number(each.value)}" for each in part) + "."
            )
        return found

    def group_of(self, key: str) -> tuple[str, str]:
        kind, _, name = key.partition(":")
        if kind == "dual":
            return _GROUPS[kind], f"{name}:"
        return _GROUPS[kind], f"{text.name(name or self._state.problem.objective_name)} ="

    def listed(self) -> list[Block]:
        rows: list[list[Content]] = [[each.label, each.value] for each in self._asked]
        return [listing("The readings", ["", "value"], rows)] if rows else []

    def worksheet(self) -> list[Block]:
        lines = [f"Status ({', '.join(STATUSES.values()).lower()}): {LINE * 4}"]
        lines += [f"{part}, if it shows any: {LINE * 8}" for part in _GROUPS.values()]
        return list(map(Paragraph, lines))

    def solution(self) -> list[Block]:
        found = verdicts.evident(self._state)
        if found and not self._state.problem.integers:
            said = explain.why(self._state, found, self._style)
        else:
            said = f"{STATUSES[self.status]}. {readings.statuses(self._signs)}"
        where = [f"{each.label}: {each.where(self._signs)}" for each in self._asked]
        return [Paragraph(said), *self.listed(), *([Bullets(where)] if where else [])]
