"""What a figure is drawn from, and what comes back."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from app.lp.geometry import Point
from app.lp.numbers import Q
from app.lp.problem import Constraint, Problem

_DIGEST = re.compile("[0-9a-f]{24}")


@dataclass(frozen=True)
class Candidate:
    """A pivot, its row counted from 1, and where it leads. A `neighbour` is a legal step."""

    row: int
    column: str
    point: Point
    neighbour: bool


@dataclass(frozen=True)
class Scene:
    """One step of a problem in two or three variables. Points follow `problem.variables`.

    `path` holds the basic solutions so far and ends with `current`. `slacks` maps the name of a
    constraint, cut or branch to its slack column. `ray` is an unbounded direction from `current`.
    The figure says nothing of the optimum unless `optimal` marks `current` as that.
    """

    problem: Problem
    current: Point | None = None
    path: tuple[Point, ...] = ()
    cuts: tuple[Constraint, ...] = ()
    branches: tuple[Constraint, ...] = ()
    candidates: tuple[Candidate, ...] = ()
    slacks: Mapping[str, str] = field(default_factory=dict)
    ray: Point | None = None
    optimal: bool = False


@dataclass(frozen=True)
class Visit:
    """A step of a session. `parent` is the step that it came from.

    `count` is how many moves lead to it, where that differs from its number in the session.
    A session keeps only a digest of a long basis, which then is all that `basis` holds.
    """

    step: int
    objective: Q | None
    basis: tuple[str, ...]
    href: str
    current: bool = False
    parent: int | None = None
    on_path: bool = True
    count: int | None = None

    @property
    def shown(self) -> int:
        return self.step if self.count is None else self.count

    @property
    def is_named(self) -> bool:
        return not (len(self.basis) == 1 and _DIGEST.fullmatch(self.basis[0]))


@dataclass(frozen=True)
class TreeNode:
    """`fate` is open, branched, integer, incumbent, infeasible or pruned.

    `note` gives its point, or the rows by which it is infeasible.
    """

    number: int
    parent: int | None
    label: str
    bound: Q | None
    fate: str
    href: str | None
    current: bool = False
    note: str = ""
