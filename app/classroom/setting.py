"""Checking that a plan can be set and finished, and which problem one student gets."""

from dataclasses import replace

from app.classroom import variants
from app.classroom.plan import Plan
from app.lp.errors import OverLimit, Refusal
from app.lp.limits import Limits
from app.render import text
from app.sessions.access import one_line
from app.sessions.library import default_title
from app.sessions.origin import Origin
from app.stepping.marking import MOST_STEPS
from app.stepping.options import NUMBERS
from app.stepping.outcomes import AnyState, Proposal
from app.subjects import SUBJECTS

MOST_INSTRUCTIONS = 4_000


def first_state(origin: Origin, limits: Limits) -> AnyState:
    """Refuses a problem that is too large for hand work, before any move is made on it."""
    SUBJECTS.of(origin.first).marking.check_size(origin.first)
    if len(origin.prelude) > MOST_STEPS * 3:
        raise OverLimit(f"an exercise starts within {MOST_STEPS * 3} steps of its problem")
    state = origin.state(limits)
    SUBJECTS.of(state).marking.check_size(state)
    return state


def _handed_over(origin: Origin, plan: Plan, limits: Limits) -> Origin:
    state = first_state(origin, limits)
    move = SUBJECTS.of(state).marking.hand_over(state, plan.options)
    return replace(origin, prelude=(*origin.prelude, move)) if move else origin


def dealt(plan: Plan, variant: int | None, limits: Limits) -> Origin:
    """A student's step 0.

    Unless the instructor chose a later step, the subject may make some moves.
    """
    origin = (
        variants.variant(plan, plan.recipe, variant, limits)
        if plan.recipe and variant
        else plan.origin
    )
    if (origin := _handed_over(origin, plan, limits)).prelude:
        return origin
    moves = plan.marking.opening(first_state(origin, limits), plan.options, plan.work, limits)
    return replace(origin, prelude=tuple(moves)) if moves else origin


def answers_from(state: AnyState, plan: Plan, limits: Limits) -> int:
    """How many answers the worked solution gives: steps, new numbers, readings and the verdict."""
    marking, options = plan.marking, plan.options
    if plan.work.is_quiz:
        return sum(plan.quiz(state, limits).weights)
    if plan.work.reads:
        return 1 + marking.readout(state, options).parts
    turns = marking.solution(state, options, limits)
    made = [(turn.state, turn.outcome.move) for turn in turns if isinstance(turn.outcome, Proposal)]
    boards = [
        marking.next_board(before, options, move) for before, move in made if plan.work.computes
    ]
    return len(turns) + sum(board is not None for board in boards)


def checked(plan: Plan, limits: Limits) -> Plan:
    """The plan as it is stored. Raises Refusal if no student could finish it."""
    if plan.recipe:
        plan = replace(plan, chosen={**plan.recipe.made().required, **plan.chosen})
    if all(each.key != NUMBERS.key for each in plan.marking.options):
        # A rounded tableau could not be worked on.
        plan = replace(plan, chosen={k: x for k, x in plan.chosen.items() if k != NUMBERS.key})
    state = first_state(_handed_over(plan.origin, plan, limits), limits)
    plan.subject.check_options(state, plan.options)
    plan.marking.check_task(state, plan.options, plan.work)
    if plan.work.is_quiz and plan.has_variants and not plan.quiz(state, limits).shows_problem:
        raise Refusal("a story fits one problem, so this task can have no variants")
    for variant in (None, 1) if plan.has_variants else (None,):
        answers_from(first_state(dealt(plan, variant, limits), limits), plan, limits)
    usual = (
        plan.work.title if plan.has_variants or plan.work.is_quiz else default_title(plan.origin)
    )
    if SUBJECTS.of(plan.origin.first) is not plan.subject:
        usual = f"{text.capital(plan.subject.name)}: {plan.work.title.lower()}"
    title = one_line(plan.title) or usual
    return replace(plan, title=title, instructions=_paragraphs(plan.instructions))


def notes(plan: Plan, limits: Limits) -> list[str]:
    """What the instructor should know of a checked plan."""
    if not plan.work.is_quiz:
        return []
    quiz = plan.quiz(first_state(plan.origin, limits), limits)
    has_story = quiz.shows_problem or plan.instructions
    untold = "Students do not see your model, so tell its story in the instructions."
    return [*([] if has_story else [untold]), *quiz.notes()]


def _paragraphs(instructions: str) -> str:
    if len(instructions) > MOST_INSTRUCTIONS:
        raise OverLimit(f"the instructions pass the limit of {MOST_INSTRUCTIONS:,} characters")
    lines = (one_line(line, MOST_INSTRUCTIONS) for line in instructions.splitlines())
    return "\n".join(lines).strip()
