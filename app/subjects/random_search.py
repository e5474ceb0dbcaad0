"""Finding a random problem that takes as many steps as were asked for."""

from collections.abc import Callable
from typing import TypeVar

from app.lp.errors import Refusal
from app.lp.watch import reporting
from app.render import text

Given = TypeVar("Given")
# This decides which problem a seed gives, so it never changes.
_DRAWS = 600


def search(
    draw: Callable[[], Given],
    steps_of: Callable[[Given], int | None],
    wanted: int,
    *,
    must_match: bool,
    words: tuple[str, str] = ("table", "shift"),
) -> tuple[Given, int]:
    """The first that takes so many steps. A student gets the nearest, if there is none.

    `words` name a problem and one of its steps.
    """
    found = []
    for _ in reporting(range(_DRAWS)):
        if (steps := steps_of(given := draw())) == wanted:
            return given, wanted
        found += [] if steps is None else [(given, steps)]
    nearest = min(found, key=lambda each: abs(each[1] - wanted), default=None)
    if must_match or not nearest:
        advice = f"ask for {nearest[1]} as its pivots" if nearest else "try another seed"
        raise Refusal(
            f"no {words[0]} of this size and kind was found that takes "
            f"{text.count(wanted, words[1])}: {advice}, or another size"
        )
    return nearest
