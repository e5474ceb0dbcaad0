"""The choices that steer a tableau's method, and those that change how it looks."""

from app.simplex.rules import CutRule, Method, NodeOrder, RuleName, Strategy, Ties
from app.simplex.state import State
from app.stepping.options import NUMBERS, Option, Options, Where
from app.subjects.tableau import labels
from app.subjects.tableau.notations import in_force
from app.subjects.tableau.style import NOTATION_NAMES, Notation, Signs, Style
from app.views.window import corner_of

_SHOWN = Where.ADDRESS | Where.API | Where.SOLVE
NOTATION = Option(
    "notation",
    "Notation",
    {notation: name for notation, (name, _) in NOTATION_NAMES.items()},
    Notation.TOP,
    notes={notation: books for notation, (_, books) in NOTATION_NAMES.items()},
    is_view=True,
)
METHOD = Option("method", "Method", labels.METHODS, Method.AUTO)
RULE = Option("rule", "Rule", labels.RULES, RuleName.AUTO)
TIES = Option(
    "ties",
    "A tie of ratios goes to",
    labels.TIES,
    help="How a tie of ratios is broken.",
    is_rare=True,
)
NODES = Option(
    "nodes", "Nodes", labels.NODE_ORDERS, NodeOrder.BEST_FIRST, _SHOWN, "The order of search."
)
EVERY_ROW = Option(
    "every_row",
    "Artificials in every row",
    help="An artificial variable in every row.",
    is_rare=True,
)
CUTS = Option(
    "cuts",
    "Cut from",
    {
        CutRule.LEXICOGRAPHIC: "The first fractional row",
        CutRule.LARGEST_FRACTION: "The largest fractional part",
    },
    CutRule.LEXICOGRAPHIC,
    help="The row from which Gomory's method cuts.",
    is_rare=True,
    for_exercises=CutRule.LARGEST_FRACTION.value,
)
SLACKNESS = Option(
    "slackness",
    "Then ask for the dual’s solution, by complementary slackness",
    where=Where.EXERCISE,
    help="For the task write-dual.",
)
DUAL = Option("dual", "The dual dictionary", where=Where.ADDRESS, is_view=True)
COLUMN = Option("column", "The column to look at", where=Where.ONE_STEP, is_view=True)
OPTIONS = (NOTATION, NUMBERS, METHOD, RULE, TIES, NODES, EVERY_ROW, CUTS, SLACKNESS, DUAL, COLUMN)


def strategy_of(options: Options) -> Strategy:
    ties = options.value_of(TIES)
    return Strategy(
        Method(options.value_of(METHOD)),
        RuleName(options.value_of(RULE)),
        Ties(ties) if ties else None,
        NodeOrder(options.value_of(NODES)),
        options.is_on(EVERY_ROW.key),
        CutRule(options.value_of(CUTS)),
    )


def style_of(options: Options) -> Style:
    return Style(
        Notation(options.value_of(NOTATION)),
        options.numbers,
        revised=options.get(METHOD.key) == Method.REVISED and not options.plain,
        dual=options.is_on(DUAL.key),
        whole=options.whole,
        corner=corner_of(options),
    )


def signs_of(state: State, options: Options) -> Signs:
    return Signs(state, in_force(state, style_of(options)).notation)
