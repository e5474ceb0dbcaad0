"""A given tableau or dictionary, read as equations in non-negative variables, with a basis."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from app.formats.literals import excerpt
from app.formats.reading import Ambiguous, OtherReading, ProblemDraft, Reading, at_line, listed
from app.formats.tableau.cells import Line, lines_of
from app.formats.tableau.dictionary import find_dictionary, read_dictionary
from app.formats.tableau.given import Given
from app.formats.tableau.grid import find_grid
from app.formats.tableau.layouts import read_grid
from app.formats.tableau.marks import DoubtfulEntries
from app.formats.tableau.notes import notes_of_export, of_one_step, read_notes
from app.lp.errors import OverLimit, Refusal
from app.lp.limits import Limits
from app.lp.problem import Relation, Sense

__all__ = ["is_tableau", "read"]

MOST_LINES = 5_000

_SAMPLE = 30_000
_ARTIFICIAL = re.compile(r"[aAR]_?[0-9]+")


def is_tableau(text: str) -> bool:
    """Whether the text looks like a tableau or a dictionary. A long one is judged by its ends."""
    if len(text) > 2 * _SAMPLE:
        text = text[:_SAMPLE].rpartition("\n")[0] + "\n" + text[-_SAMPLE:].partition("\n")[2]
    statement, lines = of_one_step(lines_of(text))
    if find_grid(lines, most_rows=_SAMPLE):
        return True
    found = find_dictionary(lines)
    if not found or statement:
        return bool(found)
    return not any(re.search("<(?!-)|>=? *+[1-9]", line.text) for line in found[1])


def read(text: str, limits: Limits) -> Reading:
    r"""
    >>> reading = read("max\nx3 = 4 - x1 - 2x2\nz = 1 + 3x1", Limits())
    >>> print(reading.notation, *reading.basis, reading.problem.constant)
    dictionary x3 1
    """
    if len(re.findall(r"\S.*", text)) > MOST_LINES:
        raise OverLimit(f"a tableau's text has more lines than the limit of {MOST_LINES:,}")
    statement, lines = of_one_step(lines_of(text))
    given, notes, doubtful = _given(lines, text, limits)
    draft = _draft(given, limits)
    if doubtful.with_point:
        draft.warn(doubtful.point_warning())
        for other in doubtful.other_readings(text):
            draft.offer(other)
    if statement:
        notes = notes_of_export(statement, notes)
        draft.warn("This is an exported step. Only its tableau, sense and integrality are read.")
    if not (sense := read_notes(notes, draft)):
        doubt = "The tableau does not say whether its objective is maximised or minimised."
        raise Ambiguous(
            "this tableau does not say whether to maximise or to minimise: add a first line"
            " max or min",
            others=[
                OtherReading(doubt, "Maximise", f"max\n{text}"),
                OtherReading(doubt, "Minimise", f"min\n{text}"),
            ],
        )
    draft.sense = sense
    notation = _notation(given, draft)
    if given.negated:
        _offer_negated(given, draft)
    basis = tuple(equation.basic for equation in given.equations)
    return replace(draft.finish("tableau"), basis=basis, notation=notation)


def _given(
    lines: list[Line], text: str, limits: Limits
) -> tuple[Given, list[Line], DoubtfulEntries]:
    if grid := find_grid(lines, most_rows=limits.constraints + 5):
        doubtful = DoubtfulEntries(cell for row in grid.rows for cell in row.cells)
        with _offering(doubtful, text):
            return read_grid(grid, limits), grid.outside, doubtful
    if found := find_dictionary(lines):
        rights = (row.right for row in found[0])
        doubtful = DoubtfulEntries(r.replace(",", " ") if r[:1] == "," else r for r in rights)
        with _offering(doubtful, text):
            return read_dictionary(found[0], limits), found[1], doubtful
    raise Refusal(
        "there is no tableau here. A tableau has a header of variables, rows of numbers, and a"
        " row labelled z. A dictionary has equations such as x3 = 4 - x1, and one for z"
    )


@contextmanager
def _offering(doubtful: DoubtfulEntries, text: str) -> Iterator[None]:
    """Add both readings to the refusal of a number such as 2,100."""
    try:
        yield
    except Refusal as refusal:
        if not doubtful.with_comma or "a thousands separator" not in refusal.cause:
            raise
        others = doubtful.other_readings(text)
        raise Ambiguous(refusal.cause, line=refusal.line, others=others) from None


def _draft(given: Given, limits: Limits) -> ProblemDraft:
    limits.check_size(len(given.equations), 0)
    draft = ProblemDraft(limits)
    for name in given.columns:
        draft.variable(name)
    draft.objective_name = given.objective
    draft.set_objective(given.costs, given.constant)
    seen = {given.objective}
    for basic, terms, rhs, line in given.equations:
        if basic in seen or basic.startswith("-"):
            raise Refusal(f"{excerpt(basic)} cannot be this row's basic variable too", line=line)
        seen.add(basic)
        with at_line(line):
            draft.add_row("", terms, Relation.EQ, rhs)
    for warning in given.warnings:
        draft.warn(warning)
    artificial = list(filter(_ARTIFICIAL.fullmatch, given.columns))
    if 0 < len(artificial) < len(given.columns):
        draft.warn(
            f"No variable is read as artificial, so {listed(artificial)} may be positive at the"
            " optimum. If that is not meant, type the problem itself."
        )
    return draft


def _notation(given: Given, draft: ProblemDraft) -> str:
    """The notation that keeps the signs. At the bottom, a minimum of z shows as a row −z."""
    if given.notation == "dictionary" and given.is_objective_first:
        return "dictionary-top"
    if given.notation == "bottom" and given.is_objective_first:
        return "z-top"
    if draft.sense is Sense.MIN and given.notation == "top" and given.is_objective_last:
        return "bottom"
    if draft.sense is Sense.MIN and given.notation == "bottom":
        name = given.objective
        draft.warn(f"A minimum is shown with the row −{name}, so that row's signs are reversed.")
    return given.notation


def _offer_negated(given: Given, draft: ProblemDraft) -> None:
    name = given.objective
    doubt = (
        f"The row {name} is read as the equation {name} + (its entries) = (its right-hand side),"
        " so its entries are the negatives of the reduced costs."
    )
    draft.warn(f"{doubt} If they are the reduced costs themselves, label the row -{name}.")
    integers = ", ".join(name for name, each in draft.variables.items() if each.integer)
    text = f"{draft.sense}\n{given.negated}\n" + (f"{integers} integer\n" if integers else "")
    draft.offer(OtherReading(doubt, f"Read it as the row −{name}", text))
