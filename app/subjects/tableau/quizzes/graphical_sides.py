"""The graphical method: which side of a line a constraint allows."""

from app.lp.geometry import Point, Wall
from app.lp.numbers import ZERO, Q, ceiling, floor
from app.lp.problem import Constraint, Problem, Relation, dot
from app.render import text
from app.stepping.blocks import Tap
from app.stepping.mistakes import Mistake
from app.stepping.quiz import Choosing
from app.subjects.tableau.quizzes.faults import QuizFault

_RELATIONS = {"below": Relation.LE, "above": Relation.GE, "on": Relation.EQ}


def in_full(point: Point) -> str:
    return f"({', '.join(map(text.number, point))})"


class Side(Choosing):
    """A side is named by the relation that it gives the row, once y has a positive coefficient."""

    def __init__(self, problem: Problem, row: Constraint) -> None:
        self._row, self._names = row, list(problem.variable)
        self.prompt = f"Which side of its line does {row.name}, {text.constraint(row)}, allow?"
        across, up = (row.terms.get(name, ZERO) for name in self._names)
        self._sign = 1 if (up or across) > 0 else -1
        level = ("left", "right") if across * self._sign > 0 else ("right", "left")
        self._places = {
            side: " and ".join(filter(None, [side * bool(up), f"to the {word}" * bool(across)]))
            for side, word in zip(("below", "above"), level, strict=True)
        }
        if any(each.relation is Relation.EQ for each in problem.constraints):
            self._places["on"] = "only on the line"
        self._sides = {f"side:{row.name}:{side}": side for side in self._places}
        self.taps = [
            Tap(key, text.capital(self._places[side])) for key, side in self._sides.items()
        ]

    def _allowed(self, side: str) -> Constraint:
        relation = _RELATIONS[side] if self._sign > 0 else _RELATIONS[side].flipped
        return Constraint(self._row.name, self._row.terms, relation, self._row.rhs)

    @property
    def walls(self) -> dict[str, Wall]:
        return {key: Wall.of(self._allowed(side), self._names) for key, side in self._sides.items()}

    def _test_point(self, side: Constraint) -> dict[str, Q]:
        """A plain point that lies strictly on that side: the origin, or else one on an axis."""
        origin = dict.fromkeys(self._names, ZERO)
        tried = [origin]
        for name, size in side.terms.items():
            tried += [
                origin | {name: at}
                for at in (floor(side.rhs / size) + 1, ceiling(side.rhs / size) - 1)
            ]
        inside = (x for x in tried if side.slack(x) * side.relation.side > 0)
        return min(
            inside, key=lambda point: (min(point.values()) < 0, sum(map(abs, point.values())))
        )

    def judge(self, given: str) -> Mistake | None:
        row, chosen = self._row, self._allowed(self._sides[given])
        if chosen.relation is row.relation:
            return None
        point = self._test_point(chosen if chosen.relation.side else row)
        gives = f"There {text.linear(row.terms)} is {text.number(dot(row.terms, point))}"
        at = in_full(tuple(point.values()))
        if chosen.relation.side:
            return Mistake(
                QuizFault.WRONG_SIDE,
                f"The point {at} lies on that side. {gives}, which breaks {row.name}.",
            )
        return Mistake(
            QuizFault.WRONG_SIDE,
            f"The point {at} lies off the line. {gives}, which {row.name} allows.",
        )

    def answer(self) -> str:
        return next(key for key in self._sides if not self.judge(key))

    def hints(self) -> list[str]:
        rule = (
            "Take a point that is not on the line, such as the origin, and see whether it meets "
            "the constraint."
        )
        return [
            rule,
            f"The points that {self._row.name} allows lie "
            f"{self._places[self._sides[self.answer()]]}.",
        ]
