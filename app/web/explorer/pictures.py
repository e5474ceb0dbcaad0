"""Which of a step's pictures is shown, and where."""

from app.lp.errors import Refusal
from app.stepping.blocks import Figure
from app.stepping.page import Page, Step


class Pictures:
    """
    wide     those that stand under the board
    narrow   those of which one stands beside it, the most telling first
    """

    def __init__(self, page: Page, step: Step) -> None:
        self.all, self._wanted = page.pictures(step), step.options.get("figure")
        self.wide = {kind: each for kind, each in self.all.items() if each.is_wide}
        self.narrow = {kind: each for kind, each in self.all.items() if not each.is_wide}
        is_bare = len(step.history) == 1 and all(each.shows_path for each in self.narrow.values())
        self.tabs = {} if is_bare else self.narrow

    @property
    def beside(self) -> str:
        return self._wanted if self._wanted in self.tabs else next(iter(self.tabs))

    def for_download(self) -> Figure:
        kind = self._wanted or next(iter(self.narrow), "")
        if kind not in self.all:
            raise Refusal("this step has no such figure")
        return self.all[kind].draw()
