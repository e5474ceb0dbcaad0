"""Where a step's page stands in a slow motion. All of that is in its address, so none is stored."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from app.stepping.options import whole_numbers
from app.stepping.outcomes import Proposal
from app.stepping.page import Frame
from app.web.explorer.place import Place

# The frame, from 1; and the step that the move leads to, if it is not the method's own move.
FRAME, TARGET = "slow", "to"


@dataclass(frozen=True)
class SlowMotion:
    place: Place
    frames: Sequence[Frame]
    number: int
    target: int | None

    @property
    def frame(self) -> Frame:
        return self.frames[self.number - 1]

    def _href(self, number: int) -> str:
        return self.place.href(**{FRAME: number, TARGET: self.target or ""})

    @property
    def back(self) -> str:
        return self._href(self.number - 1) if self.number > 1 else self.place.href()

    @property
    def onward(self) -> str:
        """Empty after the last frame of a move that has yet to be made."""
        if self.number < len(self.frames):
            return self._href(self.number + 1)
        return self.place.href(self.target) if self.target else ""

    @property
    def leaving(self) -> str:
        return self.place.href(self.target)


def of_next_move(place: Place) -> Callable[[], Sequence[Frame]] | None:
    if not isinstance(place.outcome, Proposal):
        return None
    return place.subject.page.slow_motion(place.state, place.outcome.move, place.options)


def asked_for(place: Place) -> SlowMotion | None:
    """An address that names no frame of this step shows the step itself."""
    if not (number := whole_numbers(place.options.get(FRAME), 1)) or number[0] < 1:
        return None
    tree, [target] = place.session.tree, whole_numbers(place.options.get(TARGET), 1) or [None]
    if target is not None and target in tree.children[place.number]:
        draw = place.subject.page.slow_motion(place.state, tree.move(target), place.options)
    else:
        draw, target = of_next_move(place), None
    if draw is None:
        return None
    frames = draw()
    return SlowMotion(place, frames, min(number[0], len(frames)), target)
