"""A student's numbers: marking the blanks, and what the wrong ones cost."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from app.classroom import answering, hints
from app.classroom.attempts import Asked, Attempt
from app.classroom.score import slip_cost
from app.formats.literals import excerpt
from app.lp.errors import Refusal
from app.sessions.access import one_line
from app.stepping.blanks import Blank
from app.stepping.stored import dumps
from app.store.classroom_attempts import MarkRow
from app.subjects import SUBJECTS
from app.views.typed_numbers import LONGEST


class _Slip(NamedTuple):
    """`charge` is what its mistakes cost together, or None for one whole mistake."""

    fault: str
    wrong: list[Blank]
    mistakes: int = 1
    charge: str | None = None


def blanks(attempt: Attempt, texts: Mapping[str, str] | None = None) -> list[Blank]:
    """What is to be filled in now, marked: as it was last handed in, or with other texts.

    A wrong number is shown its working only once a hint has been taken.
    """
    texts = attempt.work.typed if texts is None else texts
    found = attempt.blanks.marked(texts, attempt.library.limits) if attempt.blanks else []
    if not hints.taken(attempt):
        return found
    return [replace(x, words=f"{x.words} {x.working}") if x.working else x for x in found]


def entries(attempt: Attempt, step: int, given: Mapping[str, str]) -> list[Blank]:
    """A blank that is not given keeps its text. With all of them right, the attempt moves on."""
    answering.require(attempt, step, Asked.ENTRIES, Asked.READING)
    if unknown := given.keys() - {blank.key for blank in blanks(attempt, {})}:
        raise Refusal(f"there is no blank {excerpt(min(unknown))} to fill in")
    texts = {**attempt.work.typed, **{k: one_line(v, LONGEST) for k, v in given.items()}}
    marked, work = blanks(attempt, texts), replace(attempt.work, typed=texts, said=None)
    if not all(blank.is_settled for blank in marked):
        slips = _slips(attempt, marked)
        answering.save(
            attempt, work, _marks(attempt, slips), mistakes=sum(x.mistakes for x in slips)
        )
    elif attempt.part:
        answering.finish_part(attempt, "")
    elif work.pivot:
        answering.make(attempt, work.pivot, SUBJECTS.apply(attempt.state, work.pivot))
    else:
        answering.finish(attempt, work.status or "", work)
    return marked


def _by_kind(fresh: Sequence[Blank]) -> Iterator[_Slip]:
    """The first release's counting: a whole mistake for each kind."""
    kinds: dict[str, list[Blank]] = {}
    for blank in fresh:
        kinds.setdefault(str(blank.fault), []).append(blank)
    return (_Slip(fault, wrong) for fault, wrong in kinds.items())


def _by_share(fresh: Sequence[Blank], marked: Sequence[Blank]) -> Iterator[_Slip]:
    """A blank that follows from another costs nothing, whether that one is new or was charged."""
    by_key, kinds = {blank.key: blank for blank in marked}, dict[str, list[Blank]]()
    for blank in fresh:
        start = blank
        while start.follows:
            start = by_key[start.follows]
        kinds.setdefault(str(start.fault), []).append(blank)
    each = slip_cost(sum(x.counts for x in marked))
    for fault, wrong in kinds.items():
        count = sum(not blank.follows for blank in wrong)
        yield _Slip(fault, wrong, count, str(count * each))


def _slips(attempt: Attempt, marked: Sequence[Blank]) -> list[_Slip]:
    """One for each kind of slip among the blanks that were not handed in so before."""
    earlier = [mark.answer for mark in attempt.marks_at(attempt.row.step) if mark.fault]
    fresh = [
        x
        for x in marked
        if x.fault and not any(dumps([x.key, x.typed]) in each for each in earlier)
    ]
    return list(_by_kind(fresh) if attempt.plan.scoring == 1 else _by_share(fresh, marked))


def _marks(attempt: Attempt, slips: Sequence[_Slip]) -> list[MarkRow]:
    return [
        MarkRow(
            number,
            attempt.row.step,
            fault,
            dumps({"kind": "entries", "entries": [[each.key, each.typed] for each in wrong]}),
            "\n".join(f"{each.label}: {each.words}" for each in wrong),
            charge,
        )
        for number, (fault, wrong, _, charge) in enumerate(slips, len(attempt.marks))
    ]
