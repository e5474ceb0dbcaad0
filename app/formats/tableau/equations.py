"""A tableau that is written as its equations, such as Z - 3x1 + 5/2 x4 = 30."""

import re
from collections.abc import Sequence

from app.formats.reading import at_line
from app.formats.tableau.cells import Line
from app.formats.tableau.dictionary import SumReader, Written
from app.formats.tableau.grid import Row
from app.lp.errors import Refusal
from app.lp.limits import Limits
from app.lp.numbers import ZERO
from app.lp.problem import column_order

_NUMBERED = r" *(?:\([0-9]\)|[Rr]ow [0-9]+:?)? *"
_OBJECTIVE = re.compile(rf"{_NUMBERED}-?([zZ]) *[-+][^=<>]+=[^=<>]+")
_EQUATION = re.compile(rf"{_NUMBERED}([^=<>]+)=([^=<>]+)")


def as_rows(lines: Sequence[Line], limits: Limits) -> tuple[Row, list[Row]] | None:
    """A header and a row for each equation, if one of them has terms on the left beside z."""
    objective = next(filter(None, (_OBJECTIVE.fullmatch(x.text) for x in lines)), None)
    if not objective:
        return None
    found = {x.number: match for x in lines if (match := _EQUATION.fullmatch(x.text))}
    reader = SumReader([Written(line, "", match[0]) for line, match in found.items()], limits)
    sums = {}
    for line, match in found.items():
        with at_line(line):
            (terms, constant), (others, side) = (reader.read(x.strip()) for x in match.groups())
            if others or constant:
                raise Refusal("keep the variables on the left of each equation, and a number right")
        sums[line] = terms, side
    z = objective[1]
    names = [z, *column_order([x for x in reader.nonbasic.values() if x != z])]
    rows = [
        Row(line, [*([z] if z in terms else []), *(str(terms.get(x, ZERO)) for x in names), str(b)])
        for line, (terms, b) in sums.items()
    ]
    return Row(min(found), [*names, "RHS"]), rows
