"""Moves as JSON: the stored form, which the API takes as well.

The text of a move tells a step's children apart, so it is a stored format down to the order of
its keys: add kinds and optional keys, and change none.
"""

import json
from collections.abc import Callable, Mapping
from dataclasses import fields
from typing import Any, NamedTuple, get_args

from app.lp.errors import OverLimit, Refusal
from app.lp.limits import Limits


class Field(NamedTuple):
    """With no limits, `read` trusts the size of what it reads. A `default` is left unwritten."""

    write: Callable[[Any], Any]
    read: Callable[[Any, Limits | None], Any]
    default: Any = None


def _plain(kind: type, wanted: str, default: Any = None) -> Field:
    def read(value: Any, _limits: Limits | None) -> Any:
        if type(value) is not kind or (isinstance(value, str) and not value.isprintable()):
            raise Refusal(f"must be {wanted}")
        return value

    return Field(lambda value: value, read, default)


NAME = _plain(str, "a name")
COUNT = _plain(int, "a whole number")
FLAG = _plain(bool, "true or false", default=False)
_LIST = _plain(list, "a list")


def many(item: Field, default: tuple[()] | None = None) -> Field:
    def read(items: Any, limits: Limits | None) -> tuple[Any, ...]:
        items = _LIST.read(items, limits)
        if limits and len(items) > (most := _longest_list(limits)):
            raise OverLimit(f"the list is longer than the limit of {most:,} items")
        return tuple(item.read(each, limits) for each in items)

    return Field(lambda items: [item.write(each) for each in items], read, default)


def optional(field: Field) -> Field:
    """It may be null."""
    return Field(
        lambda value: None if value is None else field.write(value),
        lambda value, limits: None if value is None else field.read(value, limits),
    )


def write_fields(record: object, keys: Mapping[str, Field]) -> dict[str, Any]:
    return {key: field.write(getattr(record, key)) for key, field in keys.items()}


def read_fields(
    stored: Any, keys: Mapping[str, Field], owner: str, limits: Limits | None
) -> dict[str, Any]:
    if not isinstance(stored, Mapping):
        raise Refusal(f"{owner} must be an object")
    values = {}
    for key, field in keys.items():
        try:
            values[key] = field.read(stored.get(key), limits)
        except Refusal as refusal:
            raise type(refusal)(f'"{key}" of {owner}: {refusal}') from None
    return values


def _longest_list(limits: Limits) -> int:
    """Room for every column of the largest tableau, with its splits, bounds and artificials."""
    return max(1_000, 4 * (limits.constraints + limits.variables))


# Each kind of move with its class, and a key for each of the class's fields, in their order.
Kinds = Mapping[str, tuple[type, Mapping[str, Field]]]


class StoredMoves:
    """Writes and reads moves. It cannot be made while a move, or a field of one, is left out.

    >>> from dataclasses import make_dataclass
    >>> Visit, Stop = make_dataclass("Visit", ["node"]), make_dataclass("Stop", [])
    >>> StoredMoves(Visit, {"visit": (Visit, {"node": COUNT})}).text(Visit(3))
    '{"kind":"visit","node":3}'
    >>> StoredMoves(Visit | Stop, {"visit": (Visit, {"node": COUNT})})
    Traceback (most recent call last):
    TypeError: the move Stop has no stored form
    """

    def __init__(self, union: Any, kinds: Kinds) -> None:
        self.union, self.kinds = union, kinds
        self._kind_of = {cls: kind for kind, (cls, _) in kinds.items()}
        for cls in get_args(union) or (union,):
            if cls not in self._kind_of:
                raise TypeError(f"the move {cls.__name__} has no stored form")
            if len(fields(cls)) != len(kinds[self._kind_of[cls]][1]):
                raise TypeError(f"the stored form of {cls.__name__} needs a key for each field")

    def __contains__(self, move: object) -> bool:
        return type(move) in self._kind_of

    def text(self, move: Any) -> str:
        return dumps(self.write(move))

    def write(self, record: Any) -> dict[str, Any]:
        kind = self._kind_of[type(record)]
        values = (getattr(record, each.name) for each in fields(record))
        keyed = zip(self.kinds[kind][1].items(), values, strict=True)
        return {"kind": kind} | {key: f.write(v) for (key, f), v in keyed if v != f.default}

    def read(self, document: Any, limits: Limits | None) -> Any:
        kind = document.get("kind") if isinstance(document, dict) else None
        if not isinstance(kind, str) or kind not in self.kinds:
            raise Refusal(f'a move needs a "kind", one of {", ".join(self.kinds)}')
        cls, keys = self.kinds[kind]
        values = []
        for key, field in keys.items():
            if key not in document and field.default is None:
                raise Refusal(f'a move of kind {kind} needs "{key}"')
            try:
                values.append(
                    field.read(document[key], limits) if key in document else field.default
                )
            except Refusal as refusal:
                raise type(refusal)(f'"{key}" of {kind}: {refusal}') from None
        return cls(*values)


def dumps(document: object) -> str:
    return json.dumps(document, separators=(",", ":"))
