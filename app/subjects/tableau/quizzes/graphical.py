"""The task `graphical`: the feasible side of each line, the optimal vertex and its coordinates."""

from collections.abc import Mapping, Sequence
from itertools import product
from string import ascii_uppercase

from app.lp import duality, proofs
from app.lp.errors import Refusal
from app.lp.geometry import Point, crossings, inner, region, walls_of
from app.lp.lazy import cached_property
from app.lp.limits import Limits
from app.lp.numbers import ZERO, Q
from app.lp.problem import Constraint, Problem, Relation, Sense, dot
from app.render import text
from app.simplex.outcomes import Optimal
from app.simplex.propose import finish
from app.simplex.state import State, start
from app.stepping.blanks import Blank, LabelledBlanks
from app.stepping.blocks import Block, Paragraph, Tap
from app.stepping.mistakes import Fault, Mistake
from app.stepping.options import Options
from app.stepping.quiz import Choosing, Part, Quiz
from app.subjects.tableau.quizzes.faults import QuizFault
from app.subjects.tableau.quizzes.graphical_sides import Side, in_full
from app.views import typed_numbers
from app.views.figures import Scene, region_figure
from app.views.figures.sketch import Sketch, sketch_extent
from app.views.problem import typeset

MOST_LINES = 8
_ENDINGS = {"unbounded": "None: it is unbounded", "infeasible": "None: it is infeasible"}


class _Plane:
    """A problem in two variables, with a letter for each crossing of its lines that is in view."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.walls = problem, walls_of(problem)
        self.region, self.extent = region(self.walls, 2), sketch_extent(self.walls)
        self.gain = tuple(
            -problem.sense.sign * problem.costs.get(x, ZERO) for x in problem.variable
        )
        self.verdict = finish(start(problem))[1]

    @cached_property
    def points(self) -> dict[str, Point]:
        signs = region((wall for wall in self.walls if wall.is_bound), 2)
        found = (
            x
            for x in crossings(wall.plane for wall in self.walls)
            if signs.contains(x) and self.extent.holds(x)
        )
        letters = ("".join(pair) for pair in product(["", *ascii_uppercase], ascii_uppercase))
        return dict(zip(letters, sorted(found), strict=False))

    def values(self, point: Point) -> dict[str, Q]:
        return dict(zip(self.problem.variable, point, strict=True))

    def lines_through(self, *points: Point) -> list[str]:
        through = (x for x in self.walls if not any(x.plane.slack(point) for point in points))
        return [f"{text.name(x.name)} = 0" if x.is_bound else x.name for x in through]

    def letter(self, point: Point) -> str:
        return next(letter for letter, each in self.points.items() if each == point)


class _Vertex(Choosing):
    def __init__(self, plane: _Plane) -> None:
        self._plane, problem = plane, plane.problem
        self._name = text.name(problem.objective_name)
        self._moves = "rises" if problem.sense is Sense.MAX else "falls"
        self.prompt = (
            f"At which point is {self._name} = {text.linear(problem.costs, problem.constant)} "
            f"{'greatest' if problem.sense is Sense.MAX else 'least'}?"
        )
        crossed = (
            (x, text.listed(plane.lines_through(point))) for x, point in plane.points.items()
        )
        self.taps = [
            *(Tap(f"point:{letter}", f"{letter}: {lines}") for letter, lines in crossed),
            *(Tap(key, label) for key, label in _ENDINGS.items()),
        ]

    def _of_ending(self, claimed: str) -> Mistake | None:
        plane = self._plane
        if plane.verdict.status == claimed:
            return None
        if claimed == "infeasible":
            said = (
                "Some points lie on the allowed side of every line: they are the ones that are "
                "not shaded."
            )
        else:
            said = (
                "Unbounded needs feasible points that go on for ever in a direction in which "
                f"{self._name} {self._moves}. This problem has none."
            )
        return Mistake(Fault.WRONG_VERDICT, said)

    def judge(self, given: str) -> Mistake | None:
        if given in _ENDINGS:
            return self._of_ending(given)
        plane, letter = self._plane, given.partition(":")[2]
        point = plane.points[letter]
        if broken := proofs.broken_rows(plane.problem, values := plane.values(point)):
            row = broken[0]
            said = (
                f"{letter} breaks {row.name}, {text.constraint(row)}: its left side is "
                f"{text.number(dot(row.terms, values))} there."
            )
            return Mistake(QuizFault.INFEASIBLE_POINT, said)
        if (
            isinstance(plane.verdict, Optimal)
            and plane.problem.objective_at(values) == plane.verdict.objective
        ):
            return None
        ends = (b if a == point else a for a, b in plane.region.edges if point in (a, b))
        if better := next(
            (x for x in ends if inner(plane.gain, x) > inner(plane.gain, point)), None
        ):
            along = plane.lines_through(point, better)[0]
            said = (
                f"{letter} is feasible, but its neighbour {plane.letter(better)} is better: "
                f"{self._name} {self._moves} along {along} towards it."
            )
        else:
            said = (
                f"{letter} is feasible, but {self._name} {self._moves} along an edge that leaves "
                "it and has no other end."
            )
        return Mistake(QuizFault.NOT_OPTIMAL, said)

    def answer(self) -> str:
        return next(tap.key for tap in self.taps if not self.judge(tap.key))

    def hints(self) -> list[str]:
        rule = (
            "The feasible points are those that are not shaded. Slide a line on which "
            f"{self._name} is constant, in the direction in which it {self._moves}, until it "
            "leaves them."
        )
        return [
            rule,
            f"The answer is “{next(x.label for x in self.taps if x.key == self.answer())}”.",
        ]


class _Coordinates(LabelledBlanks):
    def __init__(self, plane: _Plane, letter: str) -> None:
        self._plane, self._letter, self._right = plane, letter, plane.values(plane.points[letter])
        rows = (*plane.problem.constraints, *proofs.bound_rows(plane.problem))
        self._tight = [
            Constraint(x.name, x.terms, Relation.EQ, x.rhs)
            for x in rows
            if not x.slack(self._right)
        ]
        self.prompt = f"Give the coordinates of {letter}."

    def answers(self) -> Mapping[str, Q]:
        return {f"value:{name}": value for name, value in self._right.items()}

    def _diagnosis(self, key: str, typed: Mapping[str, Q]) -> tuple[str, str]:
        point = {name: typed[f"value:{name}"] for name in self._right}
        missed = [row for row in self._tight if row.slack(point)]
        row = next((x for x in missed if key.partition(":")[2] in x.terms), missed[0])
        said = (
            f"{self._letter} lies on the line {text.constraint(row)}, but at your point the left "
            f"side is {text.number(dot(row.terms, point))}."
        )
        return QuizFault.WRONG_COORDINATE, said

    def marked(self, typed: Mapping[str, str], limits: Limits) -> list[Blank]:
        right = self.answers()
        blanks = [Blank(key, text.name(key.partition(":")[2]), typed.get(key, "")) for key in right]
        return typed_numbers.as_one_slip(
            typed_numbers.marked_together(blanks, right, right.__eq__, self._diagnosis, limits)
        )

    def group_of(self, key: str) -> tuple[str, str]:
        return f"The point {self._letter}", f"{text.name(key.partition(':')[2])} ="

    def hints(self) -> list[str]:
        return [
            f"Solve {text.listed(map(text.constraint, self._tight))}.",
            f"{text.point(self._right)}.",
        ]


class Graphical(Quiz):
    def __init__(self, state: State, _options: Options, _limits: Limits) -> None:
        if (count := len(state.problem.variables)) != 2:
            raise Refusal(f"the graphical method needs 2 variables, and this problem has {count}")
        if state.problem.integers:
            raise Refusal(
                "the graphical task is for linear programs: take out the integer declarations"
            )
        self._problem = problem = duality.with_signs_only(state.problem)
        if not 0 < len(problem.constraints) <= MOST_LINES or not all(
            row.terms for row in problem.constraints
        ):
            raise Refusal(
                f"the graphical task needs from 1 to {MOST_LINES} constraints, each with a variable"
            )
        self._plane, self._sides = (
            _Plane(problem),
            [Side(problem, row) for row in problem.constraints],
        )
        has_optimum = isinstance(self._plane.verdict, Optimal)
        if has_optimum and not self._plane.region.vertices:
            raise Refusal("this region has no vertex, so no vertex can be the answer")
        self.weights = [1] * len(self._sides) + [2] + [1] * has_optimum

    def part(self, done: Sequence[str]) -> Part:
        if len(done) < len(self._sides):
            return self._sides[len(done)]
        if len(done) == len(self._sides):
            return _Vertex(self._plane)
        return _Coordinates(self._plane, done[-1].partition(":")[2])

    def given(self, done: Sequence[str]) -> list[Block]:
        plane, count = self._plane, len(self._sides)
        drawing = Sketch(self._problem, plane.extent, decided=min(len(done), count))
        if len(done) < count:
            figure = drawing.with_line(self._sides[len(done)].walls)
        else:
            chosen = done[count].partition(":")[2] if len(done) > count else None
            figure = drawing.with_points(plane.points, "point:", chosen)
        return [*typeset(self._problem, whole=True), figure]

    def statement(self) -> list[Block]:
        return typeset(self._problem, whole=True)

    def worksheet(self) -> list[Block]:
        return [
            *typeset(self._problem, whole=True),
            Sketch(self._problem, self._plane.extent, 0).empty(),
        ]

    def solution(self, done: Sequence[str] = ()) -> list[Block]:
        plane, problem, count = self._plane, self._problem, len(self._sides)
        key = done[count] if len(done) > count else _Vertex(plane).answer()
        if key in _ENDINGS:
            name = text.name(problem.objective_name)
            said = (
                "No point lies on the allowed side of every line."
                if key == "infeasible"
                else f"The feasible region goes on for ever in a direction that improves {name}."
            )
            return [Paragraph(f"The problem is {key}. {said}"), region_figure(Scene(problem))]
        point = plane.points[key.partition(":")[2]]
        values = (
            f"{text.number(problem.objective_at(plane.values(x)))} at {in_full(x)}"
            for x in plane.region.vertices
        )
        said = (
            f"The optimum is {text.point(plane.values(point))}, where "
            f"{text.listed(plane.lines_through(point))} meet. "
            f"At the vertices, {text.name(problem.objective_name)} is {text.listed(values, 12)}."
        )
        return [Paragraph(said), region_figure(Scene(problem, point, (point,), optimal=True))]
