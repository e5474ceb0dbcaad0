"""Pivotboard's own JSON. Stored work is kept in this form, so a key never changes its meaning."""

import json
import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any, TypeVar

from app.formats.literals import check_digits, excerpt
from app.formats.reading import Reading, check_name
from app.formats.scalars import read_number
from app.lp.errors import OverLimit, Refusal
from app.lp.limits import Limits
from app.lp.numbers import Q
from app.lp.problem import Constraint, Problem, Relation, Sense, Terms, Variable
from app.lp.watch import reporting

PROBLEM = "pivotboard-problem"
SESSION = "pivotboard-session"
VERSION = 1

_OPENING = re.compile(r"""\s*+(?:\[\s*+)?\{\s*+(?:["}]|[\w']++\s*+:\s*+["'{]|\Z)""")
_FORMAT = re.compile(r'"format"\s*:\s*"pivotboard-')
_FENCE = re.compile(r"^```\w*\s*?$", re.M)

Choice = TypeVar("Choice", Sense, Relation)


def problem_to_json(problem: Problem) -> dict[str, Any]:
    return {
        "format": PROBLEM,
        "version": VERSION,
        "objective": {
            "name": problem.objective_name,
            "sense": problem.sense.value,
            "terms": _terms_to_json(problem.costs),
            "constant": str(problem.constant),
        },
        "variables": [
            {
                "name": variable.name,
                "lower": None if variable.lower is None else str(variable.lower),
                "upper": None if variable.upper is None else str(variable.upper),
                "integer": variable.integer,
            }
            for variable in problem.variables
        ],
        "constraints": [constraint_to_json(row) for row in reporting(problem.constraints)],
    }


def constraint_to_json(constraint: Constraint) -> dict[str, Any]:
    return {
        "name": constraint.name,
        "terms": _terms_to_json(constraint.terms),
        "relation": constraint.relation.value,
        "rhs": str(constraint.rhs),
    }


def _terms_to_json(terms: Terms) -> dict[str, str]:
    return {name: str(size) for name, size in terms.items()}


def problem_from_json(document: object, limits: Limits | None) -> Problem:
    """With no limits the document is trusted: it is one that Pivotboard stored."""
    fields = _versioned(document, PROBLEM)
    _only(fields, "the problem", "format version title objective variables constraints")
    objective = _only(fields.get("objective"), '"objective"', "name sense terms constant")
    variables = _list(fields.get("variables"), '"variables"')
    rows = _list(fields.get("constraints", []), '"constraints"')
    if limits:
        limits.check_size(len(rows), len(variables))
    problem = Problem(
        _choice(Sense, objective.get("sense"), "the sense"),
        _terms(objective.get("terms"), "the objective", limits),
        tuple(constraint_from_json(row, limits) for row in reporting(rows)),
        tuple(_variable(variable, limits) for variable in variables),
        _number(objective.get("constant", "0"), "the objective's constant", limits),
        _name(objective.get("name", "z"), "the objective", limits),
    )
    if limits:
        _check_names(problem)
    return problem


def constraint_from_json(document: object, limits: Limits | None) -> Constraint:
    fields = _only(document, "a constraint", "name terms relation rhs")
    name = _name(fields.get("name"), "a constraint", limits)
    return Constraint(
        name,
        _terms(fields.get("terms"), name, limits),
        _choice(Relation, fields.get("relation"), f"the relation of {name}"),
        _number(fields.get("rhs"), f"the right-hand side of {name}", limits),
    )


def is_json(text: str) -> bool:
    """A typed problem may open with a brace too, but not with a key after it."""
    return bool(_OPENING.match(text) or _FORMAT.search(text, 0, 2000))


def read(text: str, limits: Limits) -> Reading:
    """Read a problem, or the problem of an exported session."""
    document = _load(_FENCE.sub("", text), limits)
    title = document.get("title") if isinstance(document, dict) else None
    if isinstance(document, dict) and document.get("format") == SESSION:
        document = _versioned(document, SESSION).get("problem")
        if document is None:
            raise Refusal("this session holds no problem")
    shown = title[:255] if isinstance(title, str) and title.isprintable() else ""
    return Reading(problem_from_json(document, limits), (), "json", shown)


class _Literal(str):
    """A JSON number, kept as it is written so that no float comes between."""


def _load(text: str, limits: Limits) -> object:
    try:
        return json.loads(text, parse_float=_Literal, parse_int=_Literal, object_pairs_hook=_unique)
    except json.JSONDecodeError as error:
        cause = f"this is not valid JSON ({error.msg.lower()})"
        raise Refusal(cause, line=error.lineno, column=error.colno) from None
    except RecursionError:
        raise OverLimit(f"the JSON is nested past the limit of {limits.bracket_depth}") from None


def _unique(pairs: list[tuple[str, object]]) -> dict[str, object]:
    fields: dict[str, object] = {}
    for key, value in pairs:
        if key in fields:
            raise Refusal(f"the key {excerpt(key)} appears twice in one JSON object")
        fields[key] = value
    return fields


def _versioned(document: object, format: str) -> Mapping[str, object]:
    if not isinstance(document, dict) or document.get("format") != format:
        raise Refusal(f'this JSON is not Pivotboard\'s: it lacks "format": "{format}"')
    version = str(document.get("version")).removesuffix(".0")
    if version == str(VERSION):
        return document
    if version.isdecimal() and version.strip("0"):
        raise Refusal(
            f"this file has version {version[:9]} of the format, which is newer than this"
            f" Pivotboard: it reads version {VERSION}. Upgrade Pivotboard to open it"
        )
    raise Refusal(f'"version" must be {VERSION}')


def _only(value: object, what: str, keys: str) -> Mapping[str, object]:
    if not isinstance(value, dict):
        raise Refusal(f"{what} must be a JSON object")
    if unknown := value.keys() - keys.split():
        raise Refusal(f"{what} has the unknown key {excerpt(min(map(str, unknown)))}")
    return value


def _list(value: object, what: str) -> list[object]:
    if not isinstance(value, list):
        raise Refusal(f"{what} must be a JSON list")
    return value


def _choice(kind: type[Choice], value: object, what: str) -> Choice:
    for option in kind:
        if isinstance(value, str) and value.strip().lower() == option.value:
            return option
    raise Refusal(f"{what} must be one of {', '.join(kind)}")


def _name(value: object, what: str, limits: Limits | None) -> str:
    if not isinstance(value, str):
        raise Refusal(f"{what} needs a name")
    return check_name(str(value)) if limits else value


def _number(value: object, what: str, limits: Limits | None) -> Q:
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise Refusal(f'{what} must be a number in a string, such as "-1/2"')
    if limits is None:
        return Q(value)
    if isinstance(value, int):
        return check_digits(Q(value), limits)
    try:
        return read_number(value, limits)
    except Refusal as refusal:
        raise type(refusal)(f"{what}: {refusal.cause}") from None


@lru_cache(maxsize=1_000)
def _stored_number(text: str) -> Q:
    """Most of a large problem's coefficients are repeats, and share one value."""
    return Q(text)


def _terms(value: object, owner: str, limits: Limits | None) -> dict[str, Q]:
    if not isinstance(value, dict):
        raise Refusal(f'the "terms" of {owner} must be a JSON object')
    if limits is None:
        return {name: _stored_number(size) for name, size in value.items()}
    limits.check_size(0, len(value))
    what = f"a coefficient of {owner}"
    terms = {_name(name, what, limits): _number(size, what, limits) for name, size in value.items()}
    return {name: size for name, size in terms.items() if size}


def _variable(document: object, limits: Limits | None) -> Variable:
    fields = _only(document, "a variable", "name lower upper integer")
    name = _name(fields.get("name"), "a variable", limits)
    lower, upper = (
        None if bound is None else _number(bound, f"a bound of {name}", limits)
        for bound in (fields.get("lower", "0"), fields.get("upper"))
    )
    integer = fields.get("integer", False)
    if not isinstance(integer, bool):
        raise Refusal(f'"integer" of {name} must be true or false')
    return Variable(name, lower, upper, integer)


def _check_names(problem: Problem) -> None:
    if not problem.variables:
        raise Refusal("the problem has no variables")
    if len(problem.variable) < len(problem.variables):
        raise Refusal("two variables have the same name")
    if len(problem.constraint) < len(problem.constraints):
        raise Refusal("two constraints have the same name")
    for terms in (problem.costs, *(row.terms for row in problem.constraints)):
        if unknown := terms.keys() - problem.variable.keys():
            raise Refusal(f'{min(unknown)} has a coefficient, but is not among the "variables"')
