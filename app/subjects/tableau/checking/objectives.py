"""What a student's objective rows stand for, and in which signs: what leaves fewest cells wrong."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from app.formats.tableau.grid import cost_label
from app.formats.tableau.paper import BASIC_COST
from app.lp.numbers import ONE, ZERO, Q, WithM
from app.lp.problem import Sense
from app.subjects.tableau.checking.readings import Goal, Objective, Reading
from app.subjects.tableau.checking.system import needing_artificials

_LEAST_PENALTY = 10


def with_objectives(reading: Reading, earlier: Reading | None) -> Reading:
    """The rows cⱼ, zⱼ and cⱼ − zⱼ belong to one objective. Any other row has its own."""
    rows = [at for at in range(len(reading.paper.rows)) if at not in reading.basic]
    together = [at for at in rows if cost_label(reading.paper.rows[at].label)]
    found: dict[int, Objective] = {}
    for group in filter(None, [together, *([at] for at in rows if at not in together)]):

        def wrong(objective: Objective, group: list[int] = group) -> int:
            trial = replace(reading, objectives=dict.fromkeys(group, objective))
            return sum(not is_close for at in group for _, is_close in trial.differences_in(at))

        choices = _choices(reading, group, earlier)
        credible = (x for x in choices if not (x.raw or x.is_negated) or not wrong(x))
        found |= dict.fromkeys(group, min(credible, key=wrong))
    return replace(reading, objectives=found)


def _goals(reading: Reading, group: Sequence[int], earlier: Reading | None) -> list[Goal]:
    rows, artificials = [reading.paper.rows[at] for at in group], set(reading.system.artificials)
    if any(isinstance(cell.value, WithM) for row in rows for cell in row.cells.values()):
        return [Goal.BIG_M]
    there = {*map(reading.names.ours, reading.columns), *reading.basic.values()}
    goals = [Goal.OWN, Goal.ARTIFICIAL] if artificials & there else [Goal.OWN]
    if rows[0].label.lstrip("-").lower() in ("w", "r", "ξ"):
        goals.reverse()
    return [Goal.BIG_M, *goals] if earlier and earlier.goal is Goal.BIG_M else goals


def _choices(reading: Reading, group: Sequence[int], earlier: Reading | None) -> list[Objective]:
    """The likelier first. A row may wait to be priced out only where a phase starts."""
    system, goals = reading.system, _goals(reading, group, earlier)
    before = earlier.objectives.values() if earlier else ()
    kept = {x.goal: Objective(x.goal, x.sign, penalty=x.penalty) for x in before}
    choices = [
        each
        for goal in goals
        for each in ([kept[goal]] if goal in kept else _in_either_sign(reading, group, goal))
    ]
    if earlier:
        is_new_phase = earlier.goal is Goal.ARTIFICIAL and Goal.ARTIFICIAL not in goals
    else:
        is_new_phase = goals == [Goal.OWN] and bool(needing_artificials(system.form))
    if system.is_start(reading.tableau.basis) or is_new_phase:
        choices += [each._replace(raw=True) for each in choices]
    if Goal.ARTIFICIAL in goals and Goal.BIG_M not in goals:
        own = [each for each in choices if each.goal is Goal.OWN]
        choices += filter(None, (_with_penalty(reading, group, each) for each in own))
    return choices


def _in_either_sign(reading: Reading, group: Sequence[int], goal: Goal) -> list[Objective]:
    """Books differ, so a row may have either sign, unless its labels state which it has.

    Even then a minimum may have been turned into a maximum under the same name, as books do.
    """
    sense, label = reading.system.form.problem.sense, reading.paper.rows[group[0]].label
    stated = None if goal is Goal.ARTIFICIAL else _stated_sign(reading, group)
    if stated is None:
        usual = sense.sign * (1 if cost_label(label) or label.startswith("-") else -1)
        return [Objective(goal, usual), Objective(goal, -usual)]
    turned = [Objective(goal, -stated, is_negated=True)] if sense is Sense.MIN else []
    return [Objective(goal, stated), *turned]


def _stated_sign(reading: Reading, group: Sequence[int]) -> int | None:
    """A dictionary, a column for z and the label cⱼ − zⱼ each leave no choice of sign."""
    paper, problem = reading.paper, reading.system.form.problem
    row, sign = paper.rows[group[0]], problem.sense.sign
    if cost_label(row.label):
        labels = {cost_label(paper.rows[at].label) for at in group}
        return None if "cj" in labels or BASIC_COST in paper.columns else sign
    sizes = {x: cell.value for x, cell in row.cells.items() if cell.value}
    for name, size in ({row.label: ONE} if paper.is_dictionary else sizes).items():
        is_own = name.lstrip("-").lower() in ("z", problem.objective_name.lower())
        if is_own and not reading.names.ours(name):
            return sign if (size < 0) != name.startswith("-") else -sign
    return None


def _with_penalty(reading: Reading, group: Sequence[int], own: Objective) -> Objective | None:
    """Big-M with a large number for M, if two cells or more agree on that number."""
    none, one = (
        replace(
            reading,
            objectives=dict.fromkeys(group, own._replace(goal=Goal.BIG_M, penalty=penalty)),
        )
        for penalty in (ZERO, ONE)
    )
    found = Counter[Q]()
    for at in group:
        for column, cell in reading.paper.rows[at].cells.items():
            given, base, rise = cell.value, none.expected(at, column), one.expected(at, column)
            if (
                isinstance(given, Q)
                and isinstance(base, Q)
                and isinstance(rise, Q)
                and rise != base
            ):
                found[(given - base) / (rise - base)] += 1
    large = (size for size, count in found.most_common() if count > 1 and size >= _LEAST_PENALTY)
    penalty = next(large, None)
    return own._replace(goal=Goal.BIG_M, penalty=penalty) if penalty else None
