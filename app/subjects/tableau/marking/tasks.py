"""What an exercise asks, in words."""

from app.render import text
from app.simplex.judging.pivots import breaks_ties
from app.simplex.rules import BLAND, Entering, Method, RuleName, Strategy, Ties
from app.stepping.marking import CHOOSE, COMPUTE, Task
from app.subjects.tableau import labels
from app.subjects.tableau.options import SLACKNESS

_VERDICT = "At the end, say whether the problem is optimal, unbounded or infeasible."
TASKS = {
    CHOOSE: Task(
        "Choose the pivots",
        "The arithmetic is done for the student.",
        f"Choose each pivot or other step. {_VERDICT}",
        ignores=(SLACKNESS.key,),
    ),
    COMPUTE: Task(
        "Compute each tableau",
        "The student also fills in every new tableau.",
        f"Choose each pivot, and work out the tableau that follows. {_VERDICT}",
        computes=True,
        ignores=(SLACKNESS.key,),
    ),
    "read-tableau": Task(
        "Read a tableau",
        "Its status, solution, objective and dual values.",
        "Say what the tableau shows. Then read off its basic solution and objective, and if it is "
        "optimal, the dual values.",
        reads=True,
        ignores=(SLACKNESS.key,),
    ),
}
UNFINISHED = "unfinished"
VERDICTS = {"optimal": "Optimal", "unbounded": "Unbounded", "infeasible": "Infeasible"}
STATUSES = VERDICTS | {UNFINISHED: "None of these yet"}

_ENTERING = {
    Entering.DANTZIG: "the variable that improves fastest enters",
    Entering.BLAND: "the improving variable of lowest index enters",
    Entering.GREATEST_IMPROVEMENT: "the variable whose full step improves most enters",
    Entering.STEEPEST_EDGE: "the variable that improves most for each unit of distance enters",
}
_LEAVING = {
    Entering.DANTZIG: "the most negative basic variable leaves",
    Entering.BLAND: "the negative basic variable of lowest index leaves",
    Entering.GREATEST_IMPROVEMENT: "the row whose pivot moves the objective most leaves",
    Entering.STEEPEST_EDGE: "the row that is most negative for its length leaves",
}
TIE_BREAKS = {
    Ties.TOPMOST: "the first in the tableau",
    Ties.LOWEST_INDEX: "the variable of lowest index",
    Ties.LARGEST_PIVOT: "the pivot of largest size",
    Ties.LEXICOGRAPHIC: "the lexicographically smallest",
}


def requirements(task: Task, strategy: Strategy, *, may_turn_dual: bool = False) -> list[str]:
    """
    >>> requirements(TASKS[COMPUTE], Strategy(rule=RuleName.DANTZIG))
    ["Dantzig's rule: the variable that improves fastest enters."]
    """
    if task.reads or task.is_quiz:
        return []
    rule, lines = strategy.rule_for(has_cycled=False), []
    if strategy.method is not Method.AUTO:
        lines.append(f"Method: {labels.METHODS[strategy.method]}.")
    if strategy.every_row:
        lines.append("Phase I gives every row an artificial variable.")
    if strategy.rule is RuleName.AUTO:
        lines.append("Any pivot that the method allows is right.")
    else:
        first = (_LEAVING if strategy.method is Method.DUAL else _ENTERING)[rule.entering]
        name = labels.rule(BLAND if rule.entering is Entering.BLAND else rule)
        lines.append(f"{text.capital(name)}: {first}.")
        if may_turn_dual and strategy.method is not Method.DUAL:
            lines.append(f"In a dual pivot, {_LEAVING[rule.entering]}.")
    if breaks_ties(strategy):
        lines.append(f"A tie in the ratio test goes to {TIE_BREAKS[rule.ties]}.")
    return lines
