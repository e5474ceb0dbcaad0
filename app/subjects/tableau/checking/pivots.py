"""Whether the pivot from one of a student's tableaus to the next was a right one."""

from app.render import text
from app.simplex.tableau import Tableau
from app.subjects.tableau.checking.readings import Goal, Reading, cost_of


def exchange(before: Tableau, after: Tableau) -> tuple[str, str] | None:
    """The variable that entered and the one that left, if one pivot lies between the two."""
    entered = [x for x in after.row_of if x not in before.row_of]
    left = [x for x in before.row_of if x not in after.row_of]
    return (entered[0], left[0]) if len(entered) == 1 else None


def objection(before: Reading, after: Reading) -> str:
    """Any column that improves is right, whichever rule the course has."""
    tableau = before.tableau
    if not (pair := exchange(tableau, after.tableau)):
        return ""
    entering, leaving = pair
    row, artificials = tableau.row_of[leaving], before.system.artificials
    if leaving in artificials and not tableau.values[row] and before.goal is not Goal.BIG_M:
        return ""
    if tableau.is_feasible:
        return _against_primal(before, entering, row)
    is_dual_feasible = all(cost_of(tableau, Goal.OWN, x) >= 0 for x in tableau.columns)
    return _against_dual(before, entering, row) if is_dual_feasible and not artificials else ""


def _against_primal(reading: Reading, entering: str, row: int) -> str:
    tableau, name = reading.tableau, reading.column_name(entering)
    leaving = reading.column_name(tableau.basis[row])
    if (cost := cost_of(tableau, reading.goal, entering)) > 0:
        is_own = reading.goal is not Goal.ARTIFICIAL
        goal = "the objective" if is_own else "the sum of the artificial variables"
        better = [x for x in tableau.nonbasic if cost_of(tableau, reading.goal, x) < 0]
        instead = (
            f"{reading.column_name(better[0])} would improve it"
            if better
            else "No column improves it"
        )
        return (
            f"{name} should not enter: each unit of it makes {goal} worse by "
            f"{text.number(cost)}. {instead}."
        )
    ratios = tableau.ratios(entering)
    best = min(ratios, key=ratios.__getitem__, default=None)
    if best is not None and ratios.get(row) == ratios[best]:
        return ""
    right = f"No row limits {name}, so there is no pivot in its column."
    if best is not None:
        ratio = text.quotient(tableau.values[best], tableau.entry(best, entering))
        right = (
            f"The smallest ratio is {ratio}, so {reading.column_name(tableau.basis[best])} leaves."
        )
    if row not in ratios:
        return (
            f"{leaving} should not leave: it grows as {name} rises, so its row takes no part in "
            f"the ratio test. {right}"
        )
    ratio = text.quotient(tableau.values[row], tableau.entry(row, entering))
    return f"{leaving} should not leave: its ratio for {name} is {ratio}. {right}"


def _against_dual(reading: Reading, entering: str, row: int) -> str:
    tableau, name = reading.tableau, reading.column_name(entering)
    leaving, ratios = reading.column_name(tableau.basis[row]), tableau.dual_ratios(row)
    if row not in tableau.negative_rows:
        return (
            f"{leaving} should not leave: the dual simplex method sends out a variable that is "
            f"negative, such as {reading.column_name(tableau.basis[tableau.negative_rows[0]])}."
        )
    if entering not in ratios:
        return f"{name} should not enter: as it rises, {leaving} gets still more negative."
    best = min(ratios, key=ratios.__getitem__)
    if ratios[entering] == ratios[best]:
        return ""
    return (
        f"{name} should not enter: its dual ratio is {text.number(ratios[entering])}, and that of "
        f"{reading.column_name(best)} is only {text.number(ratios[best])}."
    )
