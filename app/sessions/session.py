"""One session, as a request sees it: its steps, their states, and new moves."""

import json
import time
from collections import deque
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

import sqlalchemy as sa

from app.lp.errors import OverLimit
from app.lp.lazy import cached_property
from app.lp.limits import Limits
from app.sessions import summary
from app.sessions.access import NotFound, hashed, matches, one_line
from app.sessions.bounds import apply_within
from app.sessions.cache import Cache
from app.sessions.origin import Notes, Origin, notes_from_json, notes_to_json, origin_from_json
from app.sessions.states import States, Undo, is_due_a_checkpoint
from app.sessions.tree import Tree, lineage_after
from app.stepping.options import Options
from app.stepping.outcomes import AnyMove, AnyState, Proposal
from app.stepping.stored import dumps
from app.store import sessions as store
from app.store.database import Database
from app.subjects import SUBJECTS

SLICE_SECONDS = 0.25

# Work that must be stored in the same transaction as a new step. It gets the last step's number.
Alongside = Callable[[sa.Connection, int], None]
# The move to make on a state, given how many have been made. None ends the moves.
Choose = Callable[[AnyState, int], AnyMove | None]


@dataclass(frozen=True)
class Workspace:
    database: Database
    limits: Limits
    states: Cache[AnyState]
    trees: Cache[Tree]
    digests: Cache[str] = field(default_factory=lambda: Cache[str](5_000, lambda _digest: 1))
    undos: Cache[Undo] = field(default_factory=lambda: Cache[Undo](500, lambda _undo: 1))


class Session:
    """A `guarded` session belongs to an exercise, and only the classroom's routes may show it.

    One that is not `stored` is an example or a linked problem, and has step 0 alone.
    """

    def __init__(
        self, space: Workspace, row: store.SessionRow, tree: Tree, origin: Origin | None = None
    ) -> None:
        self._space, self._row, self._origin = space, row, origin
        self.id, self.title, self.guarded = row.id, row.title, row.guarded
        self.stored = bool(row.token_hash)
        self.limits = space.limits
        self.tree = tree
        # A deleted session's id can be made again, but never with the same token.
        self.key = row.id, row.token_hash

    @cached_property
    def notes(self) -> Notes:
        return notes_from_json(json.loads(self._row.notes))

    @cached_property
    def names(self) -> Mapping[int, str]:
        return {int(number): name for number, name in json.loads(self._row.names).items()}

    @property
    def origin(self) -> Origin:
        if self._origin is None:
            self._origin = origin_from_json(json.loads(self._origin_document()), None)
        return self._origin

    def _origin_document(self) -> str:
        with self._space.database.read() as connection:
            document = store.origin(connection, self.id)
        if document is None:
            raise NotFound("this session has been deleted")
        return document

    @property
    def _states(self) -> States:
        space = self._space
        if (digest := space.digests.get(self.key)) is None:
            digest = hashed(self._origin.document if self._origin else self._origin_document())
            space.digests.put(self.key, digest)
        return States(
            space.database, space.states, space.undos, self.id, digest, lambda: self.origin
        )

    def content(self) -> Hashable:
        """Equal for two stored sessions that differ in nothing but their id and their owner."""
        steps = b"".join(self.tree.lineages)
        return self._states.digest, self.title, self._row.notes, self._row.names, steps

    def is_owned_by(self, owner: str | None) -> bool:
        return matches(owner, self._row.owner_hash)

    def has_token(self, token: str | None) -> bool:
        return matches(token, self._row.token_hash)

    def state(self, number: int) -> AnyState:
        return self._states.at(self.tree, number)

    def states(self, path: Sequence[int]) -> Iterator[AnyState]:
        return self._states.along(self.tree, path)

    def try_out(self, number: int, moves: Iterable[AnyMove]) -> None:
        """Refuse what `play` would refuse, and store nothing."""
        self._work_out(number, _in_turn(moves), partial=False)

    def play(
        self, number: int, moves: Iterable[AnyMove], alongside: Alongside | None = None
    ) -> int:
        """Make moves in turn from a step, and return the last step. A known move adds nothing."""
        return self._extend(number, _in_turn(moves), alongside)

    def run(self, number: int, options: Options, seconds: float = SLICE_SECONDS) -> int:
        """Follow a method until its verdict, but for no longer than a short slice of time."""
        deadline = time.monotonic() + seconds

        def choose(state: AnyState, made: int) -> AnyMove | None:
            if made and time.monotonic() > deadline:
                return None
            outcome = SUBJECTS.propose(state, options)
            return outcome.move if isinstance(outcome, Proposal) else None

        return self._extend(number, choose, partial=True)

    def _extend(
        self,
        number: int,
        choose: Choose,
        alongside: Alongside | None = None,
        *,
        partial: bool = False,
    ) -> int:
        """Work outside any transaction; if another request added steps meanwhile, work again."""
        assert self.stored, "an unstored session is copied before its first move"
        while True:
            last, made, due = self._work_out(number, choose, partial=partial)
            if not made and not alongside:
                return last
            with self._space.database.write() as connection:
                if made and not store.append(connection, self.id, made):
                    self._catch_up(connection)
                    continue
                if alongside:
                    alongside(connection, last)
            self.tree = self.tree.grown(made)
            self._space.trees.put(self.key, self.tree)
            for at, state in due.items():
                self._states.keep_checkpoint(at, state)
            return last

    def _work_out(
        self, number: int, choose: Choose, *, partial: bool
    ) -> tuple[int, list[store.StepRow], dict[int, AnyState]]:
        """The last step, the new steps, and the states of those that are due a checkpoint."""
        states, state, count = self._states, self.state(number), 0
        lineage = self.tree.lineages[number]
        made: list[store.StepRow] = []
        due: dict[int, AnyState] = {}
        recent = deque[tuple[bytes, AnyState]](maxlen=2)
        while (move := choose(state, count)) is not None:
            count, move_text = count + 1, SUBJECTS.moves.text(move)
            lineage = lineage_after(lineage, move_text)
            if not made and (known := self.tree.child_by(number, move_text)) is not None:
                number, state = known, self.state(known)
                continue
            fresh = len(self.tree) + len(made)
            try:
                if fresh >= self.limits.steps:
                    raise OverLimit(f"the limit of {self.limits.steps:,} steps is reached")
                after = states.recall(lineage) or apply_within(state, move, self.limits)
            except OverLimit:
                if partial and count > 1:
                    break
                raise
            states.note_move(state, move, lineage)
            made.append(summary.next_step(fresh, number, state, move, after))
            number, state = fresh, after
            recent.append((lineage, state))
            if is_due_a_checkpoint(state):
                due[number] = state
        for lineage, state in recent:
            states.remember(lineage, state)
        return number, made, due

    def _catch_up(self, connection: sa.Connection) -> None:
        if not (newer := store.steps_from(connection, self.id, len(self.tree))):
            raise NotFound("this session has been deleted")
        self.tree = self.tree.grown(newer)

    def rename(self, title: str) -> None:
        title = one_line(title) or self.title
        with self._space.database.write() as connection:
            store.update(connection, self.id, title=title)
        self.title = title

    def name_step(self, number: int, name: str) -> None:
        """An empty name removes the step's name."""
        named = {str(self.tree[number].number): one_line(name, most=60)}
        with self._space.database.write() as connection:
            store.lock(connection, self.id)
            row = store.find(connection, self.id) or self._row
            names = dumps({k: v for k, v in (json.loads(row.names) | named).items() if v})
            store.update(connection, self.id, names=names)
        self._row = row._replace(names=names)
        vars(self).pop("names", None)

    def keep_option(self, key: str, value: str) -> None:
        """One of the session's own options. An empty value removes it."""
        options = {k: v for k, v in {**self.notes.options, key: value}.items() if v}
        notes = dumps(notes_to_json(replace(self.notes, options=options)))
        with self._space.database.write() as connection:
            store.update(connection, self.id, notes=notes)
        self._row = self._row._replace(notes=notes)
        vars(self).pop("notes", None)

    def delete(self) -> None:
        with self._space.database.write() as connection:
            store.delete(connection, self.id)


def _in_turn(moves: Iterable[AnyMove]) -> Choose:
    wanted = list(moves)
    return lambda _state, made: wanted[made] if made < len(wanted) else None
