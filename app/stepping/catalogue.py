"""The table of subjects. A service asks it, and never learns which subject it holds."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial, reduce
from operator import or_
from typing import Any

from app.lp.errors import Refusal
from app.lp.limits import DEFAULT_LIMITS, Limits
from app.stepping.mistakes import FAULTS
from app.stepping.options import Option, Options, Where
from app.stepping.outcomes import AnyMove, AnyState, Limit, Outcome, Verdict
from app.stepping.run import Turn, run_method
from app.stepping.sources import Brought, Json, OtherMeaning, Source
from app.stepping.stored import Field, StoredMoves
from app.stepping.subject import Subject

AnySubject = Subject[Any, Any]


class Catalogue:
    """Subjects are found by the class of a state, since a move may lead to another subject.

    The first one is the usual one: it reads every text that no other claims.
    """

    def __init__(self, *subjects: AnySubject) -> None:
        self._subjects, self.usual = subjects, subjects[0]
        self._by_state = {each.state_type: each for each in subjects}
        self.moves = _all_moves(subjects)
        self.options = _all_options(subjects)
        self.sources = [each.source for each in reversed(subjects) if each.source]
        self.queries = {k: v for each in subjects for k, v in each.queries.items()}
        self.revisits = {kind for each in subjects for kind in each.revisits}
        self.in_place = {
            kind for x in subjects for kind in (x.revisits if x.in_place is None else x.in_place)
        }
        self.tasks = dict(self.usual.marking.tasks)
        for each in subjects:
            self.tasks |= {k: v for k, v in each.marking.tasks.items() if k not in self.tasks}
        self.faults = {**FAULTS, **{k: v for s in subjects for k, v in s.marking.faults.items()}}
        self.generators = {
            kind: each.generator
            for each in subjects
            if each.generator
            for kind in each.generator.kinds
        }

    @property
    def usual_kind(self) -> str:
        """The kind of problem that is generated when none is named."""
        return next(iter(self.generators))

    def __iter__(self) -> Iterator[AnySubject]:
        return iter(self._subjects)

    def of(self, state: AnyState) -> AnySubject:
        return self._by_state[type(state)]

    def holds(self, state: object) -> bool:
        return type(state) in self._by_state

    def options_for(self, where: Where) -> list[Option]:
        return [each for each in self.options.values() if each.where & where]

    def read_options(self, document: Mapping[str, Any], where: Where) -> dict[str, str]:
        """The options in a JSON document, checked, as an address would spell them."""
        given = (
            each for each in self.options_for(where) if document.get(each.key) not in (None, "")
        )
        return {each.key: each.from_json(document[each.key]) for each in given}

    def checked(self, chosen: Mapping[str, str]) -> Options:
        """The options in an address. A value that no subject has is refused."""
        for key, value in chosen.items():
            if value and (option := self.options.get(key)) and option.values:
                option.from_json(value)
        return Options(chosen)

    def unused(self, state: AnyState, options: Options, where: Where) -> list[str]:
        """A warning for each option whose value belongs to another subject."""
        return [
            f"This problem has no {each.key} {value}, so {each.default} was used."
            for each in self.of(state).options
            if each.where & where and each.values
            if (value := options.get(each.key)) not in ("", "auto", *each.values)
        ]

    def read(self, data: str | bytes, format: str | None, limits: Limits) -> Brought:
        """A problem of any subject, from a text or a file."""
        return next(filter(None, (each.read(data, format, limits) for each in self.sources)))

    def guesses(self, text: str, limits: Limits) -> list[OtherMeaning]:
        """What a text that was refused could be, if it had a first line that said so."""
        return [guess for each in self.sources[::-1] for guess in each.guesses(text, limits)]

    def source_of(self, given: object) -> Source[Any]:
        return next(each for each in self.sources if isinstance(given, each.kind))

    def source_in(self, document: Mapping[str, Any]) -> Source[Any]:
        """The source that wrote a stored session."""
        named = (each for each in self.sources if isinstance(document.get(each.key), dict))
        return next(named, self.sources[-1])

    def taking(self, state: AnyState, move: AnyMove) -> AnySubject:
        """The state's subject. A move that it does not have is refused."""
        subject = self.of(state)
        if move not in subject.moves:
            words = subject.words
            raise Refusal(words.other_move or f"that move does not apply to a {words.noun}")
        return subject

    def apply(self, state: AnyState, move: AnyMove) -> AnyState:
        return self.taking(state, move).apply(state, move)

    def propose(self, state: AnyState, options: Options) -> Outcome:
        """The method's next move, or its checked verdict."""
        return self.of(state).outcome(state, options)

    def answer(self, state: AnyState, verdict: Verdict) -> Json:
        subject = self.of(state)
        return {"subject": subject.name, "status": verdict.status} | subject.answer(state, verdict)

    def run(
        self, state: AnyState, options: Options, limits: Limits = DEFAULT_LIMITS
    ) -> Iterator[Turn]:
        """Each state in turn, with what is done there. The last outcome is a verdict."""

        def apply(before: AnyState, move: AnyMove) -> AnyState:
            after = self.apply(before, move)
            self.of(after).check_size(after, limits)
            return after

        def stopped(last: AnyState, cause: str) -> Limit:
            return self.of(last).stopped(last, cause)

        return run_method(
            state, partial(self.propose, options=options), apply, stopped, limits.steps
        )


def _all_moves(subjects: Sequence[AnySubject]) -> StoredMoves:
    """A stored move does not name its subject, so a kind means the same move in all of them."""
    kinds: dict[str, tuple[type, Mapping[str, Field]]] = {}
    for subject in subjects:
        for kind, stored in subject.moves.kinds.items():
            if kinds.setdefault(kind, stored) != stored:
                raise TypeError(f"the subject {subject.name} stores another move as {kind}")
    return StoredMoves(reduce(or_, (each.moves.union for each in subjects)), kinds)


def _all_options(subjects: Sequence[AnySubject]) -> dict[str, Option]:
    """Subjects that share a key, such as "method", pool their values.

    The first sets the default, and names the values that it has.
    """
    found: dict[str, Option] = {}
    for option in (option for each in subjects for option in each.options):
        first = found.setdefault(option.key, option)
        values = {**first.values, **option.values, **first.values}
        found[option.key] = replace(first, values=values, where=first.where | option.where)
    return found
