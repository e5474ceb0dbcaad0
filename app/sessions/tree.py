"""The shape of a session: which step follows which."""

import hashlib
import json
from collections.abc import Sequence
from dataclasses import dataclass

from app.lp.lazy import cached_property
from app.sessions.access import NotFound
from app.stepping.outcomes import AnyMove
from app.store.sessions import StepRow
from app.subjects import SUBJECTS

FIRST_LINEAGE = b""


def lineage_after(lineage: bytes, move_text: str) -> bytes:
    return hashlib.sha256(lineage + move_text.encode()).digest()


@dataclass(frozen=True)
class Tree:
    """Steps are numbered in the order in which they were made, so a parent comes first.

    A step's lineage is a digest of all the moves that lead to it.
    """

    steps: Sequence[StepRow] = ()
    lineages: Sequence[bytes] = ()

    def grown(self, newer: Sequence[StepRow]) -> "Tree":
        lineages = list(self.lineages)
        for step in newer:
            is_first = step.parent is None
            lineages.append(
                FIRST_LINEAGE if is_first else lineage_after(lineages[step.parent or 0], step.move)
            )
        return Tree((*self.steps, *newer), lineages)

    def __len__(self) -> int:
        return len(self.steps)

    def __getitem__(self, number: int) -> StepRow:
        if not 0 <= number < len(self.steps):
            raise NotFound(f"there is no step {number}: the steps are 0 to {len(self.steps) - 1}")
        return self.steps[number]

    @cached_property
    def children(self) -> Sequence[Sequence[int]]:
        found: list[list[int]] = [[] for _ in self.steps]
        for step in self.steps:
            if step.parent is not None:
                found[step.parent].append(step.number)
        return found

    @cached_property
    def _counts(self) -> Sequence[int]:
        counts: list[int] = []
        for step in self.steps:
            counts.append(0 if step.parent is None else counts[step.parent] + 1)
        return counts

    def count(self, number: int) -> int:
        """How many moves lead to a step. Pages show this, and addresses hold the number."""
        return self._counts[self[number].number]

    def child_by(self, number: int, move_text: str) -> int | None:
        return next((n for n in self.children[number] if self.steps[n].move == move_text), None)

    def move(self, number: int) -> AnyMove:
        """The move that led to a step other than the first."""
        return SUBJECTS.moves.read(json.loads(self[number].move), None)

    def path(self, number: int) -> list[int]:
        """From step 0 to this one."""
        path = [self[number].number]
        while (parent := self.steps[path[-1]].parent) is not None:
            path.append(parent)
        return path[::-1]

    def same_as(self, number: int) -> int | None:
        """The latest earlier step on the way here with the same basis, or the same matrix."""
        step = here = self[number]
        while here.basis and step.parent is not None and step.kind in SUBJECTS.revisits:
            if step is here and self._stands_still(here):
                return None
            step = self.steps[step.parent]
            if step.basis == here.basis:
                return step.number
        return None

    def _stands_still(self, step: StepRow) -> bool:
        return self.steps[step.parent or 0].basis == step.basis
