"""The task `ranging`: shadow prices and ranges, from the final tableau."""

from collections.abc import Mapping, Sequence

from app.lp.errors import Refusal
from app.lp.limits import Limits
from app.lp.numbers import ZERO, Q
from app.render import text
from app.simplex import sensitivity
from app.simplex.outcomes import Optimal
from app.simplex.propose import finish
from app.simplex.sensitivity import Condition, Interval, Sensitivity
from app.simplex.state import State
from app.stepping.blanks import Blank, LabelledBlanks
from app.stepping.blocks import Block, Bullets, Heading, Paragraph
from app.stepping.options import Options
from app.stepping.quiz import Part, Quiz
from app.subjects.tableau.marking import dual_values, readings
from app.subjects.tableau.notations import tables
from app.subjects.tableau.options import style_of
from app.subjects.tableau.panels import sensitivity as panel
from app.subjects.tableau.quizzes.range_ends import End
from app.subjects.tableau.style import Signs, Style
from app.views.problem import slack_note, typeset

_DEGENERATE = (
    "This optimum is degenerate, and other bases share it. Give the ranges of the basis that is "
    "shown."
)
_ENDS = {-1: "from", 1: "to"}


class _Prices(LabelledBlanks):
    prompt = "Give the shadow price of each constraint."

    def __init__(self, signs: Signs, optimum: Optimal) -> None:
        self._signs, self._optimum = signs, optimum

    @property
    def advice(self) -> str:
        name = text.name(self._signs.state.problem.objective_name)
        return f"A shadow price is the change in {name} for each unit added to the right-hand side."

    def marked(self, typed: Mapping[str, str], limits: Limits) -> list[Blank]:
        return dual_values.marked(self._signs, self._optimum, "Price of", typed, limits)

    def answers(self) -> Mapping[str, Q]:
        return {dual_values.KEY + row: value for row, value in self._optimum.duals.items()}

    def group_of(self, key: str) -> tuple[str, str]:
        return "Shadow prices", f"{key.removeprefix(dual_values.KEY)}:"

    def hints(self) -> list[str]:
        duals = self._optimum.duals
        given = "; ".join(f"{row}: {text.number(value)}" for row, value in duals.items())
        return [" ".join(readings.dual(self._signs, row) for row in list(duals)[:2]), f"{given}."]


class _Ranges(LabelledBlanks):
    symbols = "∞"

    def __init__(self, prompt: str, method: str, ends: Mapping[str, End]) -> None:
        self.prompt, self._method, self.ends = prompt, method, ends

    @property
    def advice(self) -> str:
        return "Give the two ends, and not the changes. Where there is no limit, type inf."

    def marked(self, typed: Mapping[str, str], limits: Limits) -> list[Blank]:
        return [
            end.marked(
                Blank(
                    key,
                    f"{end.group}, {'lower' if end.side < 0 else 'upper'} end",
                    typed.get(key, ""),
                ),
                limits,
            )
            for key, end in self.ends.items()
        ]

    def answers(self) -> Mapping[str, Q | str]:
        return {
            key: end.written if end.value is None else end.value for key, end in self.ends.items()
        }

    def group_of(self, key: str) -> tuple[str, str]:
        end = self.ends[key]
        return f"{end.group}, now {text.number(end.now)}", _ENDS[end.side]

    def workings(self) -> list[str]:
        ends = list(self.ends.values())
        return [
            f"{low.group}: {low.working} {high.working} So it may go from {low.written} to "
            f"{high.written}."
            for low, high in zip(ends[::2], ends[1::2], strict=True)
        ]

    def hints(self) -> list[str]:
        return [self._method, *self.workings()]


def _ends(
    key: str, group: str, now: Q, interval: Interval, conditions: Sequence[Condition]
) -> dict[str, End]:
    pairs = zip(_ENDS, interval, strict=True)
    return {
        f"{key}:{_ENDS[side]}": End(group, now, side, end, conditions, key.startswith("cost"))
        for side, end in pairs
    }


def _of_right_sides(found: Sensitivity) -> _Ranges:
    state, inverse = found.state, sensitivity.basis_inverse(found.state) or {}
    ends: dict[str, End] = {}
    for name, interval in found.rhs_ranges.items():
        conditions, now = (
            sensitivity.rhs_conditions(state, name, inverse),
            state.problem.constraint[name].rhs,
        )
        ends |= _ends(f"rhs:{name}", f"Right side of {name}", now, interval, conditions)
    method = (
        "Moving one right-hand side moves the basic variables along that row's column of B⁻¹. "
        "The range ends where the first of them reaches 0."
    )
    return _Ranges(
        "Give the range of each right-hand side in which this basis stays optimal.", method, ends
    )


def _of_costs(found: Sensitivity) -> _Ranges:
    state, ends = found.state, dict[str, End]()
    for name, interval in found.cost_ranges.items():
        now = state.problem.costs.get(name, ZERO)
        ends |= _ends(
            f"cost:{name}",
            f"Cost of {text.name(name)}",
            now,
            interval,
            sensitivity.cost_conditions(state, name),
        )
    method = (
        "Moving the cost of a basic variable moves the reduced costs along its row. For a "
        "non-basic "
        "one, only its own reduced cost moves. The range ends where the first of them reaches 0."
    )
    return _Ranges("Give the range of each cost in which this basis stays optimal.", method, ends)


class Ranging(Quiz):
    def __init__(self, state: State, options: Options, limits: Limits) -> None:
        if state.problem.integers:
            raise Refusal("ranges belong to a linear program: take out the integer declarations")
        last, verdict = finish(state, limits=limits)
        if not isinstance(verdict, Optimal):
            raise Refusal(
                f"ranges are read from an optimal tableau, and this problem is {verdict.status}"
            )
        if not state.problem.constraints:
            raise Refusal("the problem has no constraint, so it has no shadow price")
        if redundant := last.form.redundant():
            raise Refusal(
                f"{redundant[0]} follows from the other equations, so no right-hand side among "
                "them can move alone: take it out"
            )
        self._found, self._notation = sensitivity.sensitivity(last), style_of(options).notation
        self.state = self._found.state
        self.weights = (
            len(state.problem.constraints),
            len(state.problem.constraints),
            len(state.problem.variables),
        )

    def _parts(self) -> tuple[_Prices, _Ranges, _Ranges]:
        found = self._found
        return (
            _Prices(Signs(found.state, self._notation), found.optimum),
            _of_right_sides(found),
            _of_costs(found),
        )

    def part(self, done: Sequence[str]) -> Part:
        return self._parts()[len(done)]

    def given(self, done: Sequence[str]) -> list[Block]:
        """A row with no slack has left no column of B⁻¹ in the tableau, so B⁻¹ is shown."""
        state = self._found.state
        inverse = (
            [] if all(each.slack for each in state.form.equations) else panel.inverse(state)[:2]
        )
        return [
            *typeset(state.problem, whole=True),
            Heading("The final tableau"),
            *tables(state, Style(self._notation, whole=True)),
            *slack_note(state.form),
            *([Paragraph(_DEGENERATE)] if state.tableau.is_degenerate else []),
            *inverse,
        ]

    def worksheet(self) -> list[Block]:
        return [*self.given(()), *(Paragraph(part.prompt) for part in self._parts())]

    def solution(self, done: Sequence[str] = ()) -> list[Block]:
        _, sides, costs = self._parts()
        return [*panel.range_tables(self._found), Bullets([*sides.workings(), *costs.workings()])]
