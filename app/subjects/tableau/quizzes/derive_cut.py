"""The task `derive-cut`: Gomory's fractional cut from a row of the relaxation's optimum."""

from collections.abc import Mapping, Sequence
from functools import partial

from app.lp.errors import Refusal
from app.lp.limits import Limits
from app.lp.numbers import ZERO, Q, floor, fractional_part, is_whole
from app.lp.problem import Constraint, Relation
from app.render import text
from app.simplex import cuts, edits, verdicts
from app.simplex.judging.faults import SimplexFault
from app.simplex.moves import Cut
from app.simplex.outcomes import Optimal
from app.simplex.propose import run
from app.simplex.state import State
from app.stepping.blanks import Blank, LabelledBlanks
from app.stepping.blocks import Block, Heading, Paragraph, Tap
from app.stepping.mistakes import Fault, Mistake
from app.stepping.options import Options
from app.stepping.outcomes import Proposal
from app.stepping.quiz import Choosing, Part, Quiz
from app.subjects.tableau.notations import tables
from app.subjects.tableau.options import style_of
from app.subjects.tableau.quizzes.faults import QuizFault
from app.subjects.tableau.style import Style
from app.views import typed_numbers
from app.views.problem import slack_note, typeset

_RHS = "rhs"


def _key(row: int) -> str:
    return f"row:{row + 1}"


class _Row(Choosing):
    prompt = "Choose a row that gives a cut."

    def __init__(self, state: State) -> None:
        self._state, basis = state, state.tableau.basis
        self.taps = [
            Tap(_key(i), f"The row of {text.name(name or '')}") for i, name in enumerate(basis)
        ]
        self.rows = {_key(i): i for i in range(len(basis))}

    def judge(self, given: str) -> Mistake | None:
        tableau, row = self._state.tableau, self.rows[given]
        if is_whole(value := tableau.rows[row][-1]):
            said = (
                f"{text.name(tableau.basis[row] or '')} = {text.number(value)} is whole, so the "
                "cut from its row would remove nothing."
            )
            return Mistake(SimplexFault.NOT_FRACTIONAL, said)
        try:
            cuts.derive(self._state, Cut(row))
        except Refusal as refusal:
            return Mistake(
                SimplexFault.INVALID_CUT,
                f"That row gives no fractional cut: {str(refusal).partition(':')[0]}.",
            )
        return None

    def right(self) -> list[str]:
        """The largest fractional part first."""
        rows, found = self._state.tableau.rows, (key for key in self.rows if not self.judge(key))
        return sorted(found, key=lambda key: -fractional_part(rows[self.rows[key]][-1]))

    def answer(self) -> str:
        return self.right()[0]

    def hints(self) -> list[str]:
        name = text.name(self._state.tableau.basis[self.rows[self.answer()]] or "")
        return [
            "A row gives a cut if its value is not whole, and all of its variables must be.",
            f"The row of {name} gives one.",
        ]


class _Cut(LabelledBlanks):
    """Any positive multiple of the cut is right."""

    def __init__(self, state: State, row: int) -> None:
        self.derivation = found = cuts.derive(state, Cut(row))
        nonbasic = (x for x in state.tableau.columns if x not in state.tableau.row_of)
        self._entries = {f"cut:{x}": found.source.get(x, ZERO) for x in nonbasic}
        self._entries[_RHS] = found.rhs
        basic = state.tableau.basis[row] or ""
        self.equation = text.constraint(
            Constraint("", {basic: Q(1), **found.source}, Relation.EQ, found.rhs)
        )
        self.prompt = f"That row says {self.equation}. Give its Gomory cut."

    @property
    def advice(self) -> str:
        return "Write the cut with ≥, and give 0 for a variable that drops out."

    def answers(self) -> Mapping[str, Q]:
        return {key: fractional_part(entry) for key, entry in self._entries.items()}

    def _is_multiple(self, values: Mapping[str, Q]) -> bool:
        right = self.answers()
        factor = values[_RHS] / right[_RHS]
        return factor > 0 and all(values[key] == factor * part for key, part in right.items())

    def _diagnosis(self, scale: Q, key: str, values: Mapping[str, Q]) -> tuple[str, str]:
        entry, typed = self._entries[key], values[key] / scale
        has = f"The row has {text.number(entry)} here"
        if scale != 1:
            has = f"Your cut is multiplied by {text.number(scale)}. {has}"
        if is_whole(entry):
            return (
                QuizFault.WRONG_FRACTIONAL_PART,
                f"{has}, which is whole. The cut keeps only what lies above a whole number.",
            )
        if all(values[other] == -part for other, part in self.answers().items()):
            return (
                Fault.SIGN_SLIP,
                "These are the signs of the cut written with ≤. Here it stands with ≥.",
            )
        if entry < 0:
            near = abs(typed) == fractional_part(-entry)
            return (
                QuizFault.NEGATIVE_FRACTIONAL_PART
                if near or typed < 0
                else QuizFault.WRONG_FRACTIONAL_PART,
                f"{has}. Its fractional part is not {text.number(typed)}: it is measured up from "
                f"the whole number below, which is {text.number(floor(entry))}.",
            )
        return (
            QuizFault.WRONG_FRACTIONAL_PART,
            f"{has}, and its fractional part is not {text.number(typed)}.",
        )

    def marked(self, typed: Mapping[str, str], limits: Limits) -> list[Blank]:
        labels = {
            key: "Right-hand side" if key == _RHS else f"Coefficient of {self._name(key)}"
            for key in self._entries
        }
        blanks = [Blank(key, label, typed.get(key, "")) for key, label in labels.items()]
        scale = typed_numbers.likely_scale(self.answers(), typed, limits, least=2)
        right = {key: scale * part for key, part in self.answers().items()}
        found = typed_numbers.marked_together(
            blanks, right, self._is_multiple, partial(self._diagnosis, scale), limits
        )
        return (
            typed_numbers.as_one_slip(found)
            if any(x.fault == Fault.SIGN_SLIP for x in found)
            else found
        )

    def _name(self, key: str) -> str:
        return text.name(key.partition(":")[2])

    def group_of(self, key: str) -> tuple[str, str]:
        return "The cut", "≥" if key == _RHS else "+" * (key != next(iter(self._entries)))

    def after(self, key: str) -> str:
        return self._name(key)

    def splits(self) -> str:
        return "; ".join(
            f"{text.number(entry)} = {text.number(floor(entry))} + "
            f"{text.number(fractional_part(entry))}"
            for entry in dict.fromkeys(self._entries.values())
            if not is_whole(entry)
        )

    def hints(self) -> list[str]:
        rule = (
            "Split each number into a whole number and a part from 0 up to 1. The cut keeps the "
            "parts, with ≥."
        )
        return [rule, f"{self.splits()}."]


def _relaxed_optimum(state: State, limits: Limits) -> State:
    """With whole data and all bounds as rows, so that every slack is an integer too."""
    if not state.problem.integers:
        raise Refusal("a cut needs integer variables: add a line such as int x1, x2")
    for turn in run(state, limits=limits):
        state = turn.state
        if (state.is_plain and verdicts.evident(state)) or not isinstance(turn.outcome, Proposal):
            break
    if not isinstance(verdicts.evident(state), Optimal):
        raise Refusal("a cut starts from the optimum of the relaxation, and this one has none")
    state = edits.bounds_as_rows(state) if state.form.absorbed is not None else state
    return cuts.scale_rows(state, rows) if (rows := cuts.unscaled_rows(state)) else state


class DeriveCut(Quiz):
    weights = (1, 3)

    def __init__(self, state: State, options: Options, limits: Limits) -> None:
        self.state = self._state = _relaxed_optimum(state, limits)
        self._style, self._row = Style(style_of(options).notation, whole=True), _Row(self._state)
        if not self._row.right():
            raise Refusal(
                "no row of the relaxation's final tableau gives a fractional cut: its optimum is "
                "whole already, or each fractional row holds a continuous variable"
            )

    def _cut(self, done: Sequence[str]) -> _Cut:
        return _Cut(self._state, self._row.rows[done[0] if done else self._row.answer()])

    def part(self, done: Sequence[str]) -> Part:
        return self._cut(done) if done else self._row

    def given(self, done: Sequence[str]) -> list[Block]:
        state = self._state
        scaled = [
            f"{e.name} by {text.number(e.scale)}" for e in state.form.equations if e.scale != 1
        ]
        note = [
            Paragraph(
                f"To make the slacks whole, rows were multiplied: {text.listed(scaled)}.", "quiet"
            )
        ]
        return [
            *typeset(state.form.subproblem, whole=True),
            Heading("The final tableau of the relaxation"),
            *tables(state, self._style),
            *slack_note(state.form),
            *(note if scaled else []),
        ]

    def worksheet(self) -> list[Block]:
        return self.given(())

    def solution(self, done: Sequence[str] = ()) -> list[Block]:
        """Without a student's choice, the cut of every row that gives one."""
        found: list[Block] = []
        for key in done[:1] or self._row.right():
            cut = self._cut([key])
            parts = Constraint(
                "", cut.derivation.coefficients, Relation.GE, fractional_part(cut.derivation.rhs)
            )
            said = (
                f"The row {cut.equation} has {cut.splits()}. So its cut is "
                f"{text.constraint(parts)}. "
                "In the problem's own variables, that is "
                f"{text.constraint(cut.derivation.constraint)}."
            )
            found.append(Paragraph(said))
        return found
