"""What a student's page shows of any question: its blanks, its hints and the last diagnosis."""

from collections.abc import Mapping

from markupsafe import Markup

from app.classroom import filling, hints, replay
from app.classroom.attempts import Asked, Attempt
from app.lp.lazy import cached_property
from app.stepping.blanks import Blank, LabelledBlanks, Standing
from app.stepping.blocks import Block
from app.stepping.mistakes import Fault
from app.views.typed_numbers import LONGEST

_FIELD = Markup(
    '<input name="entry:{key}" value="{typed}" class="blank {standing}" aria-label="{label}" '
    'maxlength="{most}" size="4" autocomplete="off" autocapitalize="off" spellcheck="false"{more}>'
    '<span class="sign" aria-hidden="true"></span>'
)
_MOST_LISTED = 3
_FAULTY = (Standing.WRONG, Standing.UNREAD)


class AnswerView:
    """`unsent` is what was typed into the blanks but not handed in, and so not marked."""

    def __init__(self, attempt: Attempt, unsent: Mapping[str, str] = {}) -> None:
        self.attempt, self.row, self.plan = attempt, attempt.row, attempt.plan
        self.stage, self.subject, self._unsent = attempt.stage, attempt.plan.subject, unsent
        self.is_active = (
            self.stage is not Asked.DONE and attempt.window.is_open and not attempt.is_withdrawn
        )
        self.hints = hints.taken(attempt)
        self.has_more_hints = self.is_active and hints.has_more(attempt)

    @cached_property
    def said(self) -> replay.Remark | None:
        number = self.attempt.work.said
        return None if number is None else replay.remark(self.attempt.marks[number])

    @cached_property
    def blanks(self) -> dict[str, Blank]:
        found = {each.key: each for each in filling.blanks(self.attempt)}
        for key, unsent in self._unsent.items():
            if key in found and unsent.strip() != found[key].typed:
                found[key] = Blank(
                    key, found[key].label, unsent[:LONGEST], is_optional=found[key].is_optional
                )
        return found

    @cached_property
    def faulty(self) -> list[Blank]:
        return [each for each in self.blanks.values() if each.standing in _FAULTY]

    def _said_of(self, blank: Blank) -> str:
        is_bare = blank.fault == Fault.ARITHMETIC and blank.words.endswith(" is not right.")
        return (
            "these are not right." if is_bare and len(self.faulty) > _MOST_LISTED else blank.words
        )

    @cached_property
    def faults(self) -> dict[str, str]:
        """Each sentence once, with the blanks that it is about."""
        labels: dict[str, list[str]] = {}
        for blank in self.faulty:
            labels.setdefault(self._said_of(blank), []).append(blank.label)
        return {
            words: "; ".join(named)
            if len(named) <= _MOST_LISTED
            else f"{len(named)} numbers marked ✗"
            for words, named in labels.items()
        }

    @property
    def right(self) -> int:
        return sum(each.standing is Standing.RIGHT for each in self.blanks.values())

    @property
    def needed(self) -> int:
        return sum(each.counts for each in self.blanks.values())

    @property
    def is_waiting(self) -> bool:
        return any(each.standing is Standing.WAITING for each in self.blanks.values())

    def field(self, blank: Blank) -> Markup:
        more = ""
        if blank.standing in _FAULTY:
            number = list(self.faults).index(self._said_of(blank)) + 1
            more = f' aria-invalid="true" aria-describedby="fault-{number}"'
        more += ' placeholder="–" data-optional' * blank.is_optional
        more += "" if self.is_active else " disabled"
        return _FIELD.format(**vars(blank), most=LONGEST, more=Markup(more))

    @property
    def groups(self) -> dict[str, list[tuple[str, Blank]]]:
        """Blanks that stand in no table, under their headings, each with the words before it."""
        found: dict[str, list[tuple[str, Blank]]] = {}
        if isinstance(asked := self.attempt.blanks, LabelledBlanks):
            for key, blank in self.blanks.items():
                heading, words = asked.group_of(key)
                found.setdefault(heading, []).append((words, blank))
        return found

    @property
    def conclusion(self) -> list[Block]:
        return replay.conclusion(self.attempt)


class QuizView(AnswerView):
    @property
    def given(self) -> list[Block]:
        return self.attempt.quiz.given(self.attempt.work.done)

    @property
    def written(self) -> str:
        return replay.written(self.attempt)
