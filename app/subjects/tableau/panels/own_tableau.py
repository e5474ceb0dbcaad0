"""The panel in which a student's own tableau is checked."""

from collections.abc import Iterator

from app.lp.standard import standard_form
from app.stepping.blocks import Paragraph
from app.stepping.page import Form, Input, Part, Step
from app.subjects.tableau.checking import report
from app.subjects.tableau.checking.check import MOST_COLUMNS, check

FIELD = "tableau"


def _example(step: Step) -> str:
    """The shape of this problem's tableau, with none of its numbers."""
    form = standard_form(step.state.problem)
    names = form.columns[:MOST_COLUMNS]
    labels = [form.problem.objective_name, *list(form.by_slack or names)[:3]]
    width = max(map(len, labels))
    lines = [" ".join([" " * width, *names, "RHS"])]
    dots = ["·".ljust(len(name)) for name in (*names, "RHS")]
    return "\n".join([*lines, *(" ".join([label.ljust(width), *dots]) for label in labels)])


def parts(step: Step) -> Iterator[Part]:
    yield Paragraph(
        "Type or paste a tableau or a dictionary from your own paper, in any layout, with spaces "
        "between the numbers. To find where you went wrong, give several in turn."
    )
    yield Form("Check", [Input(FIELD, "Your tableau", _example(step), lines=6)])
    if FIELD in step.options.chosen:
        yield from report.blocks(check(step.state, step.options.get(FIELD), step.limits))
