"""All that a student's page shows. Whatever is not given out here, the student never gets."""

from collections.abc import Mapping
from dataclasses import replace
from urllib.parse import urlencode

from markupsafe import Markup

from app.classroom import answering, hints, replay
from app.classroom.attempts import Asked, Attempt
from app.lp.lazy import cached_property
from app.render.html import Html
from app.sessions.commands import PICKED, picks
from app.stepping.blanks import BLANK, Blank, Standing, blank_key
from app.stepping.blocks import Block, Cell, Figure, Paragraph, Tap, with_mark
from app.stepping.display import Reveal
from app.stepping.marking import CHOOSE
from app.stepping.options import Where
from app.stepping.outcomes import AnyMove, AnyState
from app.subjects import SUBJECTS
from app.views.typed_numbers import LONGEST
from app.web.classroom.shared import statement_of

_FIELD = Markup(
    '<input name="entry:{key}" value="{typed}" class="blank {standing}" aria-label="{label}" '
    'maxlength="{most}" size="4" autocomplete="off" autocapitalize="off" spellcheck="false"{more}>'
    '<span class="sign" aria-hidden="true"></span>'
)
_FAULTY = (Standing.WRONG, Standing.UNREAD)


class AttemptView:
    """
    asked_for   the options of the page's address, such as a column to look at
    unsent      what was typed into the blanks but not handed in, and so not marked
    """

    def __init__(
        self,
        attempt: Attempt,
        here: str,
        asked_for: Mapping[str, str],
        unsent: Mapping[str, str] = {},
    ) -> None:
        self.attempt, self.row, self.plan = attempt, attempt.row, attempt.plan
        self.state, self.stage, self.subject = attempt.state, attempt.stage, attempt.plan.subject
        self.is_active = self.stage is not Asked.DONE and not attempt.is_closed
        self.question = self.plan.marking.question(self.state, self.plan.options, self.plan.work)
        self.takes_taps = self.is_active and self.stage is Asked.MOVE and self.question.takes_taps
        self.picked = asked_for.get(PICKED, "") if self.takes_taps else ""
        self._here, self._unsent = here, unsent
        keys = (each.key for each in SUBJECTS.options_for(Where.ONE_STEP))
        self._options = self.plan.options.changed({key: asked_for.get(key, "") for key in keys})
        self.hints = hints.taken(attempt)
        self.has_more_hints = self.is_active and hints.has_more(attempt)
        self.statuses = (
            attempt.readout.statuses if self.plan.work.reads else self.plan.marking.verdicts
        )

    @property
    def standing(self) -> list[str]:
        step = [] if self.plan.work.reads else [f"Step {self.row.step}"]
        return [*step, *self.question.standing]

    @cached_property
    def said(self) -> replay.Remark | None:
        number = self.attempt.work.said
        return None if number is None else replay.remark(self.attempt.marks[number])

    @property
    def _last_move(self) -> tuple[AnyState, AnyMove]:
        return self.attempt.state_at(self.row.step - 1), self.attempt.session.tree.move(
            self.row.step
        )

    @property
    def happened(self) -> Paragraph | None:
        return (
            self.subject.describe(*self._last_move, self.state, self.plan.options)
            if self.row.step
            else None
        )

    @property
    def working(self) -> list[Block]:
        """Of the step that was just taken."""
        return (
            self.plan.marking.working(*self._last_move, self.state, self.plan.options)
            if self.row.step
            else []
        )

    @property
    def tables(self) -> Markup:
        tried = self.said.tried if self.said else None
        reveal = replace(hints.revealed(self.attempt), tried=tried)
        blocks = self.subject.show(self.state, self._options, reveal).board().blocks
        crossed = [tap.key for tap in self.subject.taps_for(self.state, tried)] if tried else []
        blocks = with_mark(with_mark(blocks, crossed, "tried"), picks(self.picked), "picked")
        html = Html(taps=True, links=self._generating, confirms=True) if self.takes_taps else Html()
        return html.blocks(blocks)

    def _generating(self, options: Mapping[str, str]) -> str:
        return f"{self._here}?{urlencode(options)}"

    @property
    def offers(self) -> list[Tap]:
        return [self.subject.button(self.state, move) for move in self.question.moves]

    @cached_property
    def blanks(self) -> dict[str, Blank]:
        found = {each.key: each for each in answering.blanks(self.attempt)}
        for key, unsent in self._unsent.items():
            if key in found and unsent.strip() != found[key].typed:
                found[key] = Blank(key, found[key].label, unsent[:LONGEST])
        return found

    @property
    def faulty(self) -> list[Blank]:
        return [each for each in self.blanks.values() if each.standing in _FAULTY]

    @property
    def right(self) -> int:
        return sum(each.standing is Standing.RIGHT for each in self.blanks.values())

    def field(self, blank: Blank) -> Markup:
        more = ""
        if blank.standing in _FAULTY:
            more = f' aria-invalid="true" aria-describedby="fault-{self.faulty.index(blank) + 1}"'
        more += "" if self.is_active else " disabled"
        return _FIELD.format(**vars(blank), most=LONGEST, more=Markup(more))

    def _with_field(self, cell: Cell, inside: Markup) -> Markup:
        if not cell.at or BLANK not in cell.marks:
            return inside
        field = self.field(self.blanks[blank_key(cell.at)])
        sign = "" if "first" in cell.marks.split() else "+ "
        return Markup("{}{} {}").format(sign, field, inside) if inside else field

    @property
    def next_table(self) -> Markup:
        assert self.attempt.next_board, "only a move that waits for its numbers has a next table"
        return Html(custom=self._with_field).blocks([self.attempt.next_board.table()])

    @property
    def groups(self) -> dict[str, list[tuple[str, Blank]]]:
        """The blanks of a reading under their headings, each with the words before it."""
        found: dict[str, list[tuple[str, Blank]]] = {}
        for key, blank in self.blanks.items():
            heading, words = self.attempt.readout.group_of(key)
            found.setdefault(heading, []).append((words, blank))
        return found

    @property
    def problem(self) -> list[Block]:
        return statement_of(self.state)

    @property
    def figures(self) -> list[Figure]:
        """A picture beside the board is a help, so before the verdict it needs hints.

        It could also give away numbers that are asked for.
        """
        plan, is_done = self.plan, bool(self.row.verdict)
        may_help = is_done or (plan.hints and plan.task == CHOOSE)
        reveal = (
            Reveal(plan.marking.shown(self.state, plan.options))
            if is_done
            else Reveal(in_exercise=True, may_help=may_help)
        )
        display = self.subject.show(self.state, plan.options, reveal)
        found = display.figures(
            lambda: [self.attempt.state_at(n) for n in range(self.row.step + 1)]
        )
        return [figure for figure in found if figure.is_wide or may_help]

    @property
    def conclusion(self) -> list[Block]:
        return replay.conclusion(self.attempt)
