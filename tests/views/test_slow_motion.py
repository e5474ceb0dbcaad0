import pytest

from app.simplex.apply import apply
from app.simplex.moves import Pivot
from app.simplex.propose import run
from app.simplex.rules import Method, Strategy
from app.simplex.state import start
from app.stepping.blocks import Formula, cells_of
from app.stepping.outcomes import Proposal
from app.subjects.tableau import slow_motion
from app.subjects.tableau.notations import tables
from app.subjects.tableau.style import Notation, Style
from tests.problems import random_lp, typed

WYNDOR = start(typed("max 3x1 + 5x2; x1 <= 4; 2x2 <= 12; 3x1 + 2x2 <= 18"))


def entries(blocks):
    return {cell.at: cell.content for cell in cells_of(blocks) if cell.at}


def drawn(content):
    """A dictionary draws nothing for a term of size 0."""
    return [term for term in content.terms if term[0]] if isinstance(content, Formula) else content


def contents(table):
    """The last two cells of a row are for remarks."""
    return [[drawn(cell.content) for cell in cells[:-2]] for cells in table.rows]


def row(frame, number):
    return [str(x) for (i, _), x in entries(frame.blocks).items() if i == number]


def test_the_pivot_row_is_divided_and_then_each_other_row_is_cleared():
    """Hillier and Lieberman's table 4.5, a row at a time."""
    frames = slow_motion.of(WYNDOR, Pivot(1, "x2"), Style(Notation.Z_TOP))()
    divided, cleared, priced, relabelled = frames
    assert row(divided, 1) == ["0", "1", "0", "1/2", "0", "6"]
    assert row(divided, 2) == ["3", "2", "0", "0", "1", "18"]
    assert row(cleared, 2) == ["3", "0", "0", "-1", "1", "6"]
    assert row(cleared, -1) == ["-3", "-5", "0", "0", "0", "0"]
    assert row(priced, -1) == ["-3", "0", "0", "5/2", "0", "30"]
    assert "Subtract 2 times the new row 2" in cleared.sentence
    assert "has −5 under x₂. Add 5 times the new row 2" in priced.sentence
    assert "x₂ is basic, and takes the place of x₄" in relabelled.sentence


@pytest.mark.parametrize("notation", Notation)
def test_the_last_frame_is_the_next_tableau(notation):
    style, shown = Style(notation), 0
    for seed in range(30):
        method = [Method.TWO_PHASE, Method.BIG_M, Method.DUAL][seed % 3]
        for turn in run(start(random_lp(seed)), Strategy(method)):
            move = turn.outcome.move if isinstance(turn.outcome, Proposal) else None
            if draw := move and slow_motion.of(turn.state, move, style):
                after = tables(apply(turn.state, move), style)[0]
                assert contents(draw()[-1].blocks[0]) == contents(after), seed
                shown += 1
    assert shown > 20
