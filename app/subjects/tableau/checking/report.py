"""What a student hears about their own tableau, on the page, in the terminal and as JSON."""

from collections.abc import Iterator
from dataclasses import replace

from app.formats.tableau.grid import cost_label
from app.formats.tableau.paper import BASIC_COST, RHS, Entry
from app.lp.standard import Kind
from app.render import text
from app.simplex import verdicts
from app.simplex.outcomes import Optimal
from app.simplex.state import PivotRecord, State
from app.stepping.blocks import BASIC_COSTS, Block, Bullets, Cell, Paragraph, Symbol, Table
from app.stepping.sources import Json
from app.subjects.tableau.checking.check import Check
from app.subjects.tableau.checking.pivots import exchange
from app.subjects.tableau.checking.readings import Difference, Goal, Reading, cost_of
from app.subjects.tableau.checking.slips import CARRIED
from app.subjects.tableau.checking.system import needing_artificials

MOST_EXPLAINED = 8
_COST_ROWS = {"cj": "cⱼ", "zj": "zⱼ", "cj-zj": "cⱼ − zⱼ", "zj-cj": "zⱼ − cⱼ"}


def as_json(check: Check) -> Json:
    reading = check.reading

    def cell(each: Difference) -> Json:
        column = {RHS: "rhs", BASIC_COST: "cB"}.get(each.column, each.column.lstrip("-"))
        numbers = {"given": str(each.given), "expected": str(each.expected)}
        return {"row": reading.row_name(each.row), "column": column} | numbers

    said = [*_findings(check), *_explanations(check), *_how_it_was_read(reading)]
    return {
        "basis": [reading.row_name(row) for row in reading.basic],
        "wrong": list(map(cell, reading.wrong)),
        "tableau": check.number,
        "fault": check.fault,
        "explanation": " ".join(said),
    }


def blocks(check: Check) -> list[Block]:
    explanations = list(_explanations(check))
    return [
        Paragraph(
            " ".join(_findings(check)), "warn" if check.fault or _has_doubt(check) else "good"
        ),
        _table(check.reading),
        *([Bullets(explanations)] if explanations else []),
        Paragraph(" ".join(_how_it_was_read(check.reading)), "quiet"),
    ]


def _has_cuts(reading: Reading) -> bool:
    """A cut or a branch makes a right tableau infeasible."""
    return bool(reading.system.form.of_kind(Kind.CUT, Kind.BRANCH))


def _has_left_the_region(reading: Reading) -> bool:
    """The slack basis is feasible, so no right pivot leads from there to a negative value."""
    starts_feasible = not needing_artificials(reading.system.form)
    return starts_feasible and not reading.tableau.is_feasible and not _has_cuts(reading)


def _is_negated(reading: Reading) -> bool:
    return any(each.is_negated for each in reading.objectives.values())


def _has_doubt(check: Check) -> bool:
    return _has_left_the_region(check.reading) or _is_negated(check.reading)


def _row(reading: Reading, row: int) -> str:
    name = reading.row_name(row)
    return _COST_ROWS.get(cost_label(name)) or text.name(name)


def _agreement(check: Check) -> Iterator[str]:
    reading = check.reading
    several = {1: "Your tableau is", 2: "Both tableaus are"}
    whole = several.get(check.count, f"All {check.count} tableaus are")
    if _has_left_the_region(reading):
        yield "A wrong pivot has led here, although the arithmetic is right."
    elif _is_negated(reading):
        yield (
            f"{whole} right only if you turned the minimum into a maximum, and so negated the "
            "objective. If not, every sign in its row is wrong."
        )
    else:
        yield f"{whole} right{', but for rounding' * bool(reading.rounded)}."
    yield from _standing(reading, "The last" if check.count > 1 else "The tableau")


def _findings(check: Check) -> Iterator[str]:
    reading, earlier, wrong = check.reading, check.earlier, len(check.reading.wrong)
    if not check.fault:
        yield from _agreement(check)
        return
    if check.count > 1:
        yield f"Tableau {check.number} of {check.count} is the first that is wrong."
    pair = exchange(earlier.tableau, reading.tableau) if earlier else None
    if check.objection:
        yield f"The pivot that led to it is at fault. {check.objection}"
        yield "The arithmetic has slips too." if wrong else "The arithmetic is right."
    elif earlier and pair and wrong:
        entered, left = (reading.column_name(name) for name in pair)
        is_judged = earlier.tableau.is_feasible
        yield (
            f"Your pivot, with {entered} in and {left} out, is right: the arithmetic is at fault."
            if is_judged
            else f"The arithmetic is at fault, in the pivot with {entered} in and {left} out."
        )
    if wrong:
        yield f"{text.count(wrong, 'number')} {'is' if wrong == 1 else 'are'} wrong."
        if wrong * 2 > sum(len(row.cells) for row in reading.paper.rows):
            yield "That is most of them: is this a tableau of the same problem?"
    for row in reading.mislabelled:
        label = text.name(reading.paper.rows[row].label)
        yield (
            f"The row labelled {label} is that of {_row(reading, row)}: "
            "the variable that enters gives the pivot row its label."
        )


def _standing(reading: Reading, it: str) -> Iterator[str]:
    tableau, system = reading.tableau, reading.system
    if any(each.raw for each in reading.objectives.values()):
        yield f"{it} has yet to be priced out: the objective's row must be 0 under the basis."
    elif not tableau.is_feasible:
        row = tableau.negative_rows[0]
        yield (
            f"{it} is not feasible, since {reading.column_name(tableau.basis[row])} is "
            f"{text.number(tableau.values[row])}."
        )
        if not _has_cuts(reading):
            yield (
                "If an earlier tableau was, a ratio test went wrong: add the earlier ones to "
                "find it."
            )
    elif better := [
        x
        for x in tableau.nonbasic
        if x not in system.artificials and cost_of(tableau, reading.goal, x) < 0
    ]:
        yield f"{it} is not optimal yet: {reading.column_name(better[0])} can enter."
    elif not set(system.artificials) & set(tableau.basis):
        plain = tableau.without_columns(system.artificials)
        plain = replace(plain, costs=plain.costs[:1])
        if reading.goal is Goal.ARTIFICIAL:
            yield f"{it} ends Phase I."
        elif isinstance(verdicts.evident(State(system.form, plain, PivotRecord(plain))), Optimal):
            yield f"{it} is optimal{' for the relaxation' * bool(system.form.problem.integers)}."


def _place(reading: Reading, cell: Difference) -> str:
    side = "constant" if reading.paper.is_dictionary else "right-hand side"
    across = {RHS: side, BASIC_COST: "its cost"}.get(cell.column)
    return f"Row {_row(reading, cell.row)}, {across or f'under {text.name(cell.column)}'}"


def _as_typed(entry: Entry | None) -> str:
    """Only a decimal: any other number is typeset."""
    is_decimal = entry and "." in entry.text.replace(",", ".")
    return entry.text.replace("-", text.MINUS) if entry and is_decimal else ""


def _has_every_sign_wrong(reading: Reading, row: int) -> bool:
    wrong = [each for each in reading.wrong if each.row == row]
    return len(wrong) > 1 and all(each.given == -each.expected for each in wrong)


def _explanations(check: Check) -> Iterator[str]:
    reading, (slips, source) = check.reading, check.account
    if source and slips and not check.earlier and (pair := exchange(source, reading.tableau)):
        entered, left = (reading.column_name(name) for name in pair)
        yield f"It seems that your last pivot brought {entered} in, and sent {left} out."
    for row in reading.objectives:
        if _has_every_sign_wrong(reading, row) and not check.earlier:
            yield (
                f"The signs in row {_row(reading, row)} are the wrong way round. When the "
                "objective's terms go to the other side of its equation, their signs change. "
                "If you negated the objective on purpose, give it another name, such as z'."
            )
    slips = sorted(slips, key=lambda slip: slip.fault == CARRIED)
    for cell, _, sentence in slips[:MOST_EXPLAINED]:
        shown, typed = text.number(cell.given), _as_typed(reading.given(*cell[:2]))
        if typed and sentence.startswith(f"{shown} "):
            sentence = typed + sentence.removeprefix(shown)
        yield f"{_place(reading, cell)}: {sentence} It should be {text.number(cell.expected)}."
    if len(slips) > MOST_EXPLAINED:
        yield f"… and {len(slips) - MOST_EXPLAINED} more."
    if reading.rounded:
        first = reading.rounded[0]
        yield (
            f"{_place(reading, first)} is {text.number(first.expected)} exactly. "
            "Rounding errors grow from pivot to pivot, so keep fractions."
        )


def _how_it_was_read(reading: Reading) -> Iterator[str]:
    form, names = reading.system.form, reading.names
    yield f"Read with the basis {text.names(map(reading.row_name, reading.basic))}."
    if not reading.paper.has_header:
        yield "You named no columns, so they are taken as shown."
    if names.renamed:
        pairs = (f"{text.name(own)} for {text.name(x)}" for own, x in names.renamed.items())
        yield f"You write {text.listed(pairs)}."
    if not reading.objectives:
        yield "It has no row for the objective, so only the constraints are checked."
    if penalty := next((x.penalty for x in reading.objectives.values() if x.penalty), None):
        yield f"You take M = {text.number(penalty)}."
    for row, (goal, sign, *_) in reading.objectives.items():
        if cost_label(reading.paper.rows[row].label) in ("cj", "zj"):
            continue
        sign *= reading.moved * (-1 if cost_label(reading.paper.rows[row].label) == "zj-cj" else 1)
        aim = "Phase I" if goal is Goal.ARTIFICIAL else f"the {form.problem.sense}imum"
        yield (
            f"In your row {_row(reading, row)}, a {'negative' if sign > 0 else 'positive'} "
            f"entry is one that improves {aim}."
        )


def _table(reading: Reading) -> Table:
    """The student's own numbers. Under each wrong one stands the right one."""
    wrong = {each[:2]: each.expected for each in reading.wrong}
    special = {RHS: Cell("RHS", "col", "word"), BASIC_COST: Cell(BASIC_COSTS, "col")}
    heads = [special.get(x) or Cell(_symbol(reading, x), "col") for x in reading.columns]
    rows = [[Cell(), *heads]]
    for at, row in enumerate(reading.paper.rows):
        label = _COST_ROWS.get(cost_label(row.label)) or _symbol(reading, row.label)
        cells = [Cell(label if row.label else Symbol(reading.row_name(at)), "row")]
        if at in reading.mislabelled:
            cells = [cells[0]._replace(marks="mistaken", note=f"→ {_row(reading, at)}")]
        for column in reading.columns:
            given = reading.given(at, column)
            cell = Cell(_as_typed(given) or (given.value if given else ""))
            if (right := wrong.get((at, column))) is not None:
                cell = cell._replace(marks="mistaken", note=f"→ {text.number(right)}")
            cells.append(cell)
        rows.append(cells)
    kinds = [row in reading.basic for row in range(len(reading.paper.rows))]
    rules = [1, *(at + 1 for at in range(1, len(kinds)) if kinds[at] != kinds[at - 1])]
    side = reading.columns.index(RHS) + 1
    bars = (1, side + 1 if side < len(reading.columns) else side)
    return Table(rows, "Your tableau, with the wrong numbers marked", "tableau", 1, rules, bars)


def _symbol(reading: Reading, written: str) -> Symbol:
    """A column for the objective that the student left unnamed has the objective's name."""
    name = written.lstrip("-")
    if not reading.paper.has_header and name == "objective":
        name = reading.system.form.problem.objective_name
    return Symbol(name, text.MINUS * written.startswith("-"))
