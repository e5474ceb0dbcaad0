"""How the potentials and the reduced costs are worked out, and the slips that students make."""

from app.graphs.network_simplex import TreeBasis
from app.render import text
from app.stepping.blocks import Block, Bullets, Paragraph
from app.stepping.mistakes import Fault
from app.subjects.min_cost_flow.scene import arc_name
from app.subjects.network.faults import NetworkFault
from app.subjects.network.names import names_of, term
from app.views.next_table import At, Slip, Wanted
from app.views.with_m import with_m_first

_MOST_LISTED = 45


def reduced_sum(basis: TreeBasis, k: int) -> str:
    """cost + π(tail) − π(head), in numbers."""
    tail, head = basis.potential(basis.arcs[k].tail), basis.potential(basis.arcs[k].head)
    return (
        f"{with_m_first(basis.cost(k))} + {term(tail)} − {term(head)} = "
        f"{with_m_first(basis.reduced_cost(k))}"
    )


def _working(basis: TreeBasis, node: int) -> str:
    (k, direction), parent = basis.rooted.up[node], basis.potential(basis.rooted.parent[node])
    change = f"{with_m_first(parent)} {text.MINUS if direction > 0 else '+'} {term(basis.cost(k))}"
    name = names_of(basis.network).nodes[node]
    sides = dict.fromkeys([f"π({name})", change, with_m_first(basis.potential(node))])
    return f"From {arc_name(basis, k)}: {' = '.join(sides)}."


def pricing(basis: TreeBasis) -> list[Block]:
    names, nodes = names_of(basis.network), basis.rooted.preorder[1:]
    others = [k for k in range(len(basis.network.arcs)) if k not in basis.identity]

    def first(items: list[str], count: int) -> Bullets:
        return Bullets(items + [f"and {count - len(items)} more"] * (count > len(items)))

    blocks: list[Block] = [
        Paragraph(
            f"Set π = 0 at {names.nodes[basis.root]}. On each tree arc, π(head) = π(tail) + cost."
        ),
        first([_working(basis, node) for node in nodes[:_MOST_LISTED]], len(nodes)),
    ]
    sums = [f"{names.arcs[k]}: {reduced_sum(basis, k)}" for k in others[:_MOST_LISTED]]
    said = Paragraph("Each other arc’s reduced cost is cost + π(tail) − π(head).")
    return blocks + [said, first(sums, len(others))] * bool(others)


def new_potentials(old: TreeBasis, new: TreeBasis) -> dict[At, Wanted]:
    found = {}
    for node in new.rooted.preorder[1:]:
        (k, direction), parent = new.rooted.up[node], new.rooted.parent[node]
        step = new.cost(k) * -direction
        slips = [
            Slip(
                old.potential(node),
                NetworkFault.STALE,
                "is the old potential, but the tree has changed.",
            ),
            Slip(
                new.potential(parent) - step,
                Fault.SIGN_SLIP,
                "has the cost with the wrong sign: π rises along a tree arc.",
            ),
        ]
        found[node, "potential"] = Wanted(
            f"π of {names_of(new.network).nodes[node]}",
            new.potential(node),
            _working(new, node),
            slips,
            [(parent, "potential")] * (parent != new.root),
            lambda known, step=step: known + step,
            f"Check it on the tree arc {arc_name(new, k)}.",
        )
    return found
