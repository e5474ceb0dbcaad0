"""Pivot rules, and the other choices that steer a method."""

from dataclasses import dataclass
from enum import StrEnum


class Entering(StrEnum):
    DANTZIG = "dantzig"
    BLAND = "bland"
    GREATEST_IMPROVEMENT = "greatest-improvement"
    STEEPEST_EDGE = "steepest-edge"


class Ties(StrEnum):
    TOPMOST = "topmost"
    LOWEST_INDEX = "lowest-index"
    LARGEST_PIVOT = "largest-pivot"
    LEXICOGRAPHIC = "lexicographic"


class RuleName(StrEnum):
    AUTO = "auto"
    DANTZIG = "dantzig"
    BLAND = "bland"
    LEXICOGRAPHIC = "lexicographic"
    GREATEST_IMPROVEMENT = "greatest-improvement"
    STEEPEST_EDGE = "steepest-edge"


class Method(StrEnum):
    """Each name, in small letters, is that of the method's module in `methods`."""

    AUTO = "auto"
    TWO_PHASE = "two-phase"
    BIG_M = "big-m"
    AUXILIARY = "auxiliary"
    DUAL = "dual"
    REVISED = "revised"
    BOUNDED = "bounded"
    PRIMAL_DUAL = "primal-dual"
    ELIMINATION = "elimination"
    GOMORY = "gomory"
    BRANCH_AND_BOUND = "branch-and-bound"
    BRANCH_AND_CUT = "branch-and-cut"


class NodeOrder(StrEnum):
    BEST_FIRST = "best-first"
    DEPTH_FIRST = "depth-first"
    BREADTH_FIRST = "breadth-first"


class CutRule(StrEnum):
    LEXICOGRAPHIC = "lexicographic"
    LARGEST_FRACTION = "largest-fraction"


@dataclass(frozen=True)
class Rule:
    entering: Entering
    ties: Ties

    @property
    def terminates(self) -> bool:
        """Bland (1977); Dantzig, Orden and Wolfe (1955)."""
        return self == BLAND or self.ties is Ties.LEXICOGRAPHIC


DANTZIG = Rule(Entering.DANTZIG, Ties.TOPMOST)
BLAND = Rule(Entering.BLAND, Ties.LOWEST_INDEX)
LEXICOGRAPHIC = Rule(Entering.DANTZIG, Ties.LEXICOGRAPHIC)
RULES = {
    RuleName.AUTO: DANTZIG,
    RuleName.DANTZIG: DANTZIG,
    RuleName.BLAND: BLAND,
    RuleName.LEXICOGRAPHIC: LEXICOGRAPHIC,
    RuleName.GREATEST_IMPROVEMENT: Rule(Entering.GREATEST_IMPROVEMENT, Ties.TOPMOST),
    RuleName.STEEPEST_EDGE: Rule(Entering.STEEPEST_EDGE, Ties.TOPMOST),
}


@dataclass(frozen=True)
class Strategy:
    """
    ties        in place of the rule's own way to break a tie in the ratio test
    every_row   Phase I gives every row an artificial variable
    cuts        the row from which Gomory's method cuts
    """

    method: Method = Method.AUTO
    rule: RuleName = RuleName.AUTO
    ties: Ties | None = None
    nodes: NodeOrder = NodeOrder.BEST_FIRST
    every_row: bool = False
    cuts: CutRule = CutRule.LEXICOGRAPHIC

    def rule_for(self, *, has_cycled: bool) -> Rule:
        """The rule to pivot by. After a cycle, `auto` turns to Bland's rule."""
        named = RULES[self.rule]
        rule = Rule(named.entering, self.ties or named.ties)
        escapes = has_cycled and self.rule is RuleName.AUTO and not rule.terminates
        return BLAND if escapes else rule


AUTO = Strategy()
