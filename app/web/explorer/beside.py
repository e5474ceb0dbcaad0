"""What Present shows beside the board. There is room for one thing that the back row can read."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import partial

from app.lp.errors import Refusal
from app.stepping.blocks import Block
from app.stepping.page import Page, Step
from app.web.explorer.pictures import Pictures

Blocks = Callable[[], Sequence[Block]]
NOTHING, WORKING = "none", "working"


class Beside:
    """
    choices   each thing that can be asked for, with its name in the menu
    picture   the name of the picture that is shown, if one is
    blocks    or else what is shown in words and tables

    Unasked, a picture comes first. But a method that `works` out its next move in a side
    calculation shows that.
    """

    def __init__(
        self,
        page: Page,
        step: Step,
        pictures: Pictures,
        own: Mapping[str, tuple[str, Blocks]],
        *,
        works: bool,
    ) -> None:
        texts: dict[str, tuple[str, Blocks]] = {
            **own,
            **{k: (x.title, partial(x.blocks, step)) for k, x in page.projections.items()},
        }
        self.choices = {kind: each.title for kind, each in pictures.all.items()}
        self.choices |= {kind: title for kind, (title, _) in texts.items()} | {NOTHING: "Nothing"}
        self.wanted = wanted if (wanted := step.options.get("figure")) in self.choices else ""
        self.picture = ""
        self.blocks: Sequence[Block] = []
        usual = [kind for kind, each in pictures.all.items() if not each.shows_path]
        # What was asked for may not apply at this step, and then the usual choice stands in.
        for kind in filter(None, [self.wanted, WORKING if works else "", *usual, WORKING]):
            if kind in pictures.tabs or kind in pictures.wide:
                self.picture = kind
            elif kind in texts:
                with suppress(Refusal):
                    self.blocks = texts[kind][1]()
            if self.picture or self.blocks or kind == NOTHING:
                break
