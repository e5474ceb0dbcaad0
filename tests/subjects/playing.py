"""Problems for tests, with "; " between their lines, and moves on them as taps."""

from app.lp.limits import DEFAULT_LIMITS
from app.sessions import commands
from app.stepping.options import NO_OPTIONS, Options
from app.subjects import SUBJECTS


def lines(text):
    return text.replace("; ", "\n")


def first(text):
    given = SUBJECTS.read(lines(text), None, DEFAULT_LIMITS).given
    return SUBJECTS.source_of(given).first(given)


def run(text, **chosen):
    return list(SUBJECTS.run(first(text), Options(chosen)))


def move_by(state, options, keys):
    """The move that the first of these taps spell. They are taken off the list."""
    picked = ""
    while True:
        command = commands.from_form({"pivot": keys.pop(0), "picked": picked}, state, options)
        if not isinstance(command, commands.Unfinished):
            return commands.moves(command, state, DEFAULT_LIMITS, options)[0]
        picked = command.picked


def played(text, taps, options=NO_OPTIONS):
    """The state after some taps. The word "next" takes the method's own step."""
    state, keys = first(text), taps.split()
    while keys:
        if keys[0] == "next":
            move = SUBJECTS.propose(state, options).move
            keys.pop(0)
        else:
            move = move_by(state, options, keys)
        state = SUBJECTS.apply(state, move)
    return state
