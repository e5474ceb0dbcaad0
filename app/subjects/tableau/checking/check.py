"""A student's tableaus in turn, up to the first that is wrong."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain
from typing import TypeVar

from app.formats.tableau.paper import Paper, read_papers
from app.lp.errors import OverLimit, Refusal
from app.lp.lazy import cached_property
from app.lp.limits import Limits
from app.lp.standard import StandardForm, standard_form
from app.simplex.state import State
from app.subjects.tableau.checking import pivots, slips
from app.subjects.tableau.checking.inference import readings
from app.subjects.tableau.checking.names import Names, likely_headers, names_on
from app.subjects.tableau.checking.readings import Reading
from app.subjects.tableau.checking.system import System, needing_artificials, systems
from app.views import typed_numbers

MOST_ROWS, MOST_COLUMNS = 20, 40
Way = TypeVar("Way")
Result = TypeVar("Result")


@dataclass(frozen=True)
class Check:
    """`reading` is of the first tableau that is wrong, or else of the last. `number` is from 1."""

    reading: Reading
    earlier: Reading | None
    number: int
    count: int

    @cached_property
    def objection(self) -> str:
        """What is wrong with the pivot that led to it."""
        return pivots.objection(self.earlier, self.reading) if self.earlier else ""

    @cached_property
    def account(self) -> slips.Account:
        return slips.account(self.reading, self.earlier)

    @property
    def fault(self) -> str | None:
        if self.objection:
            return "pivot"
        return "arithmetic" if self.reading.wrong else "label" if self.reading.faults else None


def check(state: State, typed: str, limits: Limits) -> Check:
    """The tableaus may be of the problem itself, or have this step's cuts and branches too."""
    forms = [standard_form(state.problem)]
    if len(forms[0].equations) > MOST_ROWS or len(forms[0].columns) > MOST_COLUMNS:
        raise OverLimit(
            f"a tableau is checked up to {MOST_ROWS} rows and {MOST_COLUMNS} columns, "
            "and this problem's is larger"
        )
    own = state.form
    is_small = len(own.equations) <= MOST_ROWS and own.absorbed is None
    if is_small and own.equations != forms[0].equations and own.problem == state.problem:
        forms.append(own)
    found = _unless_all_refused(forms, partial(_checks, typed=typed, limits=limits))
    return min(chain(*found), key=lambda each: (-each.number, each.reading.faults))


def _unless_all_refused(ways: Iterable[Way], attempt: Callable[[Way], Result]) -> list[Result]:
    """The results of the ways that work. If none does, the first refusal stands."""
    found, refusals = [], []
    for way in ways:
        try:
            found.append(attempt(way))
        except Refusal as refusal:
            refusals.append(refusal)
    if not found:
        raise refusals[0]
    return found


def _checks(form: StandardForm, typed: str, limits: Limits) -> list[Check]:
    """One for each way of placing the artificial variables."""
    headers = partial(likely_headers, form, len(needing_artificials(form)))
    papers = read_papers(typed, len(form.equations), headers, typed_numbers.read, limits)
    names = names_on(list(chain(*papers)), form)
    return _unless_all_refused(systems(form, names.artificials), partial(_in_turn, papers, names))


def _in_turn(papers: Sequence[Sequence[Paper]], names: Names, system: System) -> Check:
    earlier = None
    for number, ways in enumerate(papers, 1):
        best = _unless_all_refused(ways, partial(_best, names, system, earlier))
        found = Check(min(best, key=lambda each: each.faults), earlier, number, len(papers))
        if found.fault:
            break
        earlier = found.reading
    return found


def _best(names: Names, system: System, earlier: Reading | None, paper: Paper) -> Reading:
    tried = []
    for reading in readings(paper, names, system, earlier):
        if not reading.faults:
            return reading
        tried.append(reading)
    return min(tried, key=lambda each: each.faults)
