"""One session, as a request sees it: its steps, their states, and new moves."""

import json
import time
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

import sqlalchemy as sa

from app.lp.errors import OverLimit
from app.lp.lazy import cached_property
from app.lp.limits import Limits
from app.sessions import checkpoint, summary
from app.sessions.access import NotFound, hashed, matches, one_line
from app.sessions.bounds import apply_within
from app.sessions.cache import Cache, entry_count
from app.sessions.codec import dumps, move_to_text
from app.sessions.origin import Notes, Origin, notes_from_json, origin_from_json
from app.sessions.tree import Tree
from app.simplex.apply import AnyState, apply
from app.simplex.moves import Move
from app.simplex.outcomes import Proposal
from app.simplex.propose import propose
from app.simplex.rules import Strategy
from app.store import checkpoints
from app.store import sessions as store
from app.store.database import Database, Unavailable

SLICE_SECONDS = 0.25
_LARGE_TABLEAU = 20_000

# Work that must be stored in the same transaction as a new step. It gets the last step's number.
Alongside = Callable[[sa.Connection, int], None]


@dataclass(frozen=True)
class Workspace:
    database: Database
    limits: Limits
    states: Cache[AnyState]
    trees: Cache[Tree]
    digests: Cache[str] = field(default_factory=lambda: Cache[str](5_000, lambda _digest: 1))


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

    def content(self) -> Hashable:
        """Equal for two stored sessions that differ in nothing but their id and their owner."""
        if (digest := self._space.digests.get(self.key)) is None:
            digest = hashed(self._origin_document())
            self._space.digests.put(self.key, digest)
        moves = tuple((step.parent, step.move) for step in self.tree.steps)
        return digest, self.title, self._row.notes, self._row.names, moves

    def is_owned_by(self, owner: str | None) -> bool:
        return matches(owner, self._row.owner_hash)

    def has_token(self, token: str | None) -> bool:
        return matches(token, self._row.token_hash)

    def state(self, number: int) -> AnyState:
        states = self._space.states
        if (state := states.get((self.key, self.tree[number].number))) is not None:
            return state
        path = self.tree.path(number)
        place, state = self._nearest_known(path)
        for later in path[place + 1 :]:
            states.put((self.key, self.tree[later].parent), state)
            state = apply(state, self.tree.move(later))
        states.put((self.key, number), state)
        if len(path) - place > 2 * _spacing(state) and self.stored:
            self._keep_checkpoint(number, state)
        return state

    def _nearest_known(self, path: Sequence[int]) -> tuple[int, AnyState]:
        place, state = 0, None
        for place in reversed(range(len(path))):
            if (state := self._space.states.get((self.key, path[place]))) is not None:
                break
        if len(path) - place > 8:
            with self._space.database.read() as connection:
                later = set(path[place + 1 :])
                found = checkpoints.nearest(connection, self.id, later, checkpoint.ENGINE)
            if found and (saved := checkpoint.from_bytes(found[1])) is not None:
                return path.index(found[0]), saved
        return place, self.origin.state() if state is None else state

    def _keep_checkpoint(self, number: int, state: AnyState) -> None:
        """A step can still be read while the database takes no writes."""
        data = checkpoint.to_bytes(state)
        with suppress(Unavailable):
            checkpoints.keep(self._space.database, self.id, number, checkpoint.ENGINE, data)

    def states(self, path: Sequence[int]) -> Iterator[AnyState]:
        """The states along consecutive steps of a path, without crowding the cache."""
        state = self.state(path[0])
        yield state
        for number in path[1:]:
            known = self._space.states.get((self.key, number))
            state = apply(state, self.tree.move(number)) if known is None else known
            yield state

    def play(self, number: int, moves: Iterable[Move], alongside: Alongside | None = None) -> int:
        """Make moves in turn from a step, and return the last step. A known move adds nothing."""
        wanted = list(moves)

        def choose(_state: AnyState, made: int) -> Move | None:
            return wanted[made] if made < len(wanted) else None

        return self._extend(number, choose, alongside)

    def run(self, number: int, strategy: Strategy, seconds: float = SLICE_SECONDS) -> int:
        """Follow a method until its verdict, but for no longer than a short slice of time."""
        deadline = time.monotonic() + seconds

        def choose(state: AnyState, made: int) -> Move | None:
            if made and time.monotonic() > deadline:
                return None
            outcome = propose(state, strategy)
            return outcome.move if isinstance(outcome, Proposal) else None

        return self._extend(number, choose, partial=True)

    def _extend(
        self,
        number: int,
        choose: Callable[[AnyState, int], Move | None],
        alongside: Alongside | None = None,
        *,
        partial: bool = False,
    ) -> int:
        """Work outside any transaction; if another request added steps meanwhile, work again."""
        assert self.stored, "an unstored session is copied before its first move"
        while True:
            last, made, kept = self._work_out(number, choose, partial=partial)
            if not made and not alongside:
                return last
            with self._space.database.write() as connection:
                if made and not store.append(connection, self.id, made):
                    self._catch_up(connection)
                    continue
                if alongside:
                    alongside(connection, last)
            self.tree = Tree((*self.tree.steps, *made))
            self._space.trees.put(self.key, self.tree)
            for at, state in kept.items():
                self._space.states.put((self.key, at), state)
            for at, state in kept.items():
                if _is_due(state):
                    self._keep_checkpoint(at, state)
            return last

    def _work_out(
        self, number: int, choose: Callable[[AnyState, int], Move | None], *, partial: bool
    ) -> tuple[int, list[store.StepRow], dict[int, AnyState]]:
        """The last step, the new steps, and the states of those that are worth keeping."""
        state, count = self.state(number), 0
        made: list[store.StepRow] = []
        kept: dict[int, AnyState] = {}
        while (move := choose(state, count)) is not None:
            count += 1
            known = None if made else self.tree.child_by(number, move_to_text(move))
            if known is not None:
                number, state = known, self.state(known)
                continue
            fresh = len(self.tree) + len(made)
            try:
                if fresh >= self.limits.steps:
                    raise OverLimit(f"the limit of {self.limits.steps:,} steps is reached")
                after = apply_within(state, move, self.limits)
            except OverLimit:
                if partial and count > 1:
                    break
                raise
            made.append(summary.next_step(fresh, number, state, move, after))
            if fresh - 2 in kept and not _is_due(kept[fresh - 2]):
                del kept[fresh - 2]
            number, state, kept[fresh] = fresh, after, after
        return number, made, kept

    def _catch_up(self, connection: sa.Connection) -> None:
        if not (newer := store.steps_from(connection, self.id, len(self.tree))):
            raise NotFound("this session has been deleted")
        self.tree = Tree((*self.tree.steps, *newer))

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

    def delete(self) -> None:
        with self._space.database.write() as connection:
            store.delete(connection, self.id)


def _is_due(state: AnyState) -> bool:
    return state.depth % _spacing(state) == 0


def _spacing(state: AnyState) -> int:
    """Steps between checkpoints. Writing a large tableau costs several pivots."""
    return 32 if entry_count(state) > _LARGE_TABLEAU else 16
