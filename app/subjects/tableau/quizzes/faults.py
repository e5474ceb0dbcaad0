"""The kinds of mistake in the quizzes. Their values are stored, and sent by the API."""

from collections.abc import Mapping
from enum import StrEnum


class QuizFault(StrEnum):
    ALLOWS_TOO_MUCH = "allows-too-much"
    ALLOWS_TOO_LITTLE = "allows-too-little"
    WRONG_OBJECTIVE = "wrong-objective"
    WRONG_SENSE = "wrong-sense"
    WRONG_COUNT = "wrong-count"
    WRONG_COEFFICIENT = "wrong-coefficient"
    WRONG_RIGHT_SIDE = "wrong-right-side"
    WRONG_RELATION = "wrong-relation"
    WRONG_RESTRICTION = "wrong-restriction"
    WRONG_SLACK = "wrong-slack"
    NOT_COMPLEMENTARY = "not-complementary"
    WRONG_SIDE = "wrong-side"
    INFEASIBLE_POINT = "infeasible-point"
    NOT_OPTIMAL = "not-optimal"
    WRONG_COORDINATE = "wrong-coordinate"
    MISSED_RATIO = "missed-ratio"
    RANGE_TOO_NARROW = "range-too-narrow"
    WRONG_FRACTIONAL_PART = "wrong-fractional-part"
    NEGATIVE_FRACTIONAL_PART = "negative-fractional-part"


QUIZ_FAULTS: Mapping[str, str] = {
    QuizFault.ALLOWS_TOO_MUCH: "A model that allows too much",
    QuizFault.ALLOWS_TOO_LITTLE: "A model that allows too little",
    QuizFault.WRONG_OBJECTIVE: "The wrong objective",
    QuizFault.WRONG_SENSE: "Maximising and minimising mixed up",
    QuizFault.WRONG_COUNT: "Too many or too few rows or variables",
    QuizFault.WRONG_COEFFICIENT: "A wrong coefficient",
    QuizFault.WRONG_RIGHT_SIDE: "A wrong right-hand side",
    QuizFault.WRONG_RELATION: "The wrong relation in a row",
    QuizFault.WRONG_RESTRICTION: "The wrong sign restriction on a variable",
    QuizFault.WRONG_SLACK: "A wrong or missing slack",
    QuizFault.NOT_COMPLEMENTARY: "Against complementary slackness",
    QuizFault.WRONG_SIDE: "The wrong side of a line",
    QuizFault.INFEASIBLE_POINT: "A point that is not feasible",
    QuizFault.NOT_OPTIMAL: "A vertex that is not optimal",
    QuizFault.WRONG_COORDINATE: "A wrong coordinate",
    QuizFault.MISSED_RATIO: "A ratio that was missed",
    QuizFault.RANGE_TOO_NARROW: "A range that is too narrow",
    QuizFault.WRONG_FRACTIONAL_PART: "A wrong fractional part",
    QuizFault.NEGATIVE_FRACTIONAL_PART: "The fractional part of a negative number",
}
