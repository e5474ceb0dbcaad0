"""The numbers that a student works out after a pivot in the carry matrix."""

from app.graphs.network_moves import LeaveRow
from app.graphs.path_columns import Column, PathColumns
from app.lp.numbers import ZERO
from app.render import text
from app.subjects.max_flow.carry import column_name
from app.subjects.network.faults import NetworkFault
from app.subjects.network.names import names_of, term
from app.views.next_table import Asking, At, Slip, Wanted


def new_numbers(stage: PathColumns, entering: Column, move: LeaveRow) -> Asking:
    names = names_of(stage.carry.network)
    old, new, theta = stage.carry, stage.after(move).carry, stage.ratios[move.arc]
    wanted: dict[At, Wanted] = {}
    for i, entry in stage.entries.items():
        was, name = old.row(i).value, column_name(names, new.row(i).column)
        working = (
            "θ" if i == move.arc else f"{text.number(was)} − {term(entry)} × {text.number(theta)}"
        )
        slips = [
            Slip(was, NetworkFault.STALE, "is the old value of this row."),
            Slip(
                was + entry * theta,
                NetworkFault.WRONG_WAY,
                "adds the entry times θ, which is to be subtracted.",
            ),
        ]
        wanted[i, "value"] = Wanted(
            f"value of {name}", new.row(i).value, f"{name}: {working}.", slips
        )
    gain = old.gain(entering)
    for k, entry in sorted(new.row(move.arc).inverse.items()):
        was, name = old.lengths.get(k, ZERO), names.arcs[k]
        slips = [
            Slip(was, NetworkFault.STALE, "is the old length."),
            Slip(
                was - gain * entry,
                NetworkFault.WRONG_WAY,
                "subtracts the new pivot row, which is to be added.",
            ),
        ]
        working = f"{name}: {text.number(was)} + {term(gain)} × {term(entry)}."
        wanted[k, "length"] = Wanted(f"length of {name}", was + gain * entry, working, slips)
    return Asking(
        "That row is right. Give the new values and lengths.",
        "Pivot in the carry matrix: divide the leaving row by its entry, and clear the rest "
        "of the entering column.",
        wanted,
    )
