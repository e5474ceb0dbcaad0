"""A step as a class sees it: with its next move withheld for a vote, or with the votes on it."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

from markupsafe import Markup, escape

from app.classroom.live.rooms import VoteStage
from app.lp.errors import Refusal
from app.lp.lazy import cached_property
from app.sessions import commands
from app.sessions.commands import tapped
from app.sessions.walkthrough import MOST_DRAWN
from app.stepping.blocks import Cell, Tap, cells_of
from app.stepping.display import Reveal, Told
from app.stepping.mistakes import Mistake
from app.stepping.outcomes import AnyMove, Proposal
from app.subjects import SUBJECTS
from app.web.explorer.place import Place
from app.web.explorer.view import StepView

HEAT_LEVELS = 4
MOST_RANKED = 3


def ballot_at(place: Place) -> Sequence[AnyMove] | None:
    """The moves on offer beside the board. None if there is nothing to vote on here."""
    if not isinstance(place.outcome, Proposal):
        return None
    return place.subject.marking.ballot(place.state, place.options, place.outcome)


class ClassView(StepView):
    """The lecturer's view is `interactive`. A follower's taps are buttons only for a vote.

    A vote is one tap, and is stored as that tap's key.
    """

    def __init__(
        self, place: Place, stage: VoteStage, tally: Mapping[str, int], *, interactive: bool
    ) -> None:
        hides = None if stage is VoteStage.NONE else stage is not VoteStage.ANSWER
        super().__init__(place, interactive=interactive, hides=hides)
        self.stage, self.tally, self.total = stage, tally, sum(tally.values())
        ballot = ballot_at(place)
        self.can_ask = ballot is not None
        self.buttons = [
            self.subject.button(self.state, move) for move in ballot or () if hides is not None
        ]
        self._takes_votes = stage is VoteStage.VOTING and not interactive
        if stage is not VoteStage.NONE:
            self.html = replace(
                self.html, custom=partial(_marked, self.choices, tally, self._takes_votes)
            )

    @cached_property
    def choices(self) -> Mapping[str, Tap]:
        """The taps that make a whole move by themselves, by their keys."""
        if self.stage is VoteStage.NONE:
            return {}
        # A large board's window moves when the answer is shown, so both windows count.
        boards = [self.subject.show(self.state, self.options, Reveal(told=Told.NOTHING)).board()]
        if not boards[0].window.is_whole:
            shown = replace(self.display.reveal, offers=False)
            boards.append(self.subject.show(self.state, self.options, shown).board())
        taps = [cell.tap for board in boards for cell in cells_of(board.blocks) if cell.tap]
        return {tap.key: tap for tap in (*filter(self._is_a_move, taps), *self.buttons)}

    def _is_a_move(self, tap: Tap) -> bool:
        with suppress(Refusal):
            return tapped([tap.key], self.state, self.options) is not None
        return False

    def button(self, tap: Tap) -> Markup:
        """A choice that has no place on the board."""
        return _marked(
            self.choices, self.tally, self._takes_votes, Cell(tap=tap), escape(tap.label)
        )

    def is_answer(self, tap: Tap) -> bool:
        """Whether a button is the method's own move, once that is shown."""
        move = self.outcome.move if isinstance(self.outcome, Proposal) else None
        return self.stage is VoteStage.ANSWER and tap.key == SUBJECTS.moves.text(move)

    @property
    def ranking(self) -> list[tuple[str, int]]:
        ranked = sorted(self.tally.items(), key=lambda each: (-each[1], each[0]))[:MOST_RANKED]
        return [
            (self.choices[key].label if key in self.choices else key, votes)
            for key, votes in ranked
        ]

    @cached_property
    def right_and_equal(self) -> tuple[int, int]:
        """The votes for the method's own move, and those for a move that its rule rates as high."""
        right = equal = 0
        strict = replace(self.options, strict=True)
        for key, votes in self.tally.items():
            with suppress(Refusal):
                command = tapped([key], self.state, strict) or {}
                [move] = commands.moves(command, self.state, self.session.limits, strict)
                ruling = self.subject.judge(self.state, strict, move)
                if isinstance(self.outcome, Proposal) and ruling == self.outcome.move:
                    right += votes
                elif not isinstance(ruling, Mistake):
                    equal += votes
        return right, equal

    @property
    def picture(self) -> Markup:
        """For followers, so it has no link into the lecturer's session."""
        place = self.place
        display = self.subject.show(self.state, self.options, Reveal(self.verdict))
        figures = display.figures(lambda: list(place.session.states(place.path[-MOST_DRAWN:])))
        return Markup(next((figure.svg for figure in figures), ""))


def _marked(
    choices: Mapping[str, Tap],
    tally: Mapping[str, int],
    takes_votes: bool,
    cell: Cell,
    inside: Markup,
) -> Markup:
    if not (tap := cell.tap) or tap.key not in choices:
        return inside
    facts = f'data-entry="{escape(tap.key)}" data-words="{escape(tap.label)}"'
    if takes_votes:
        return Markup(f'<button name="pivot" value="{escape(tap.key)}" {facts}>{inside}</button>')
    if not (votes := tally.get(tap.key)):
        return inside
    heat = -(-votes * HEAT_LEVELS // max(tally.values()))
    word = f'<span class="unseen"> vote{"s" * (votes != 1)}</span>'
    tint = f'<span class="heat heat-{heat}"></span>'
    return Markup(f'{inside} <span class="votes" {facts}>{votes}{word}</span>{tint}')
