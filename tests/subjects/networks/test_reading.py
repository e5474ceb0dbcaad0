"""Networks as people type and paste them. Here "; " ends a line, and "¦" is a tab."""

from pathlib import Path

import pytest

from app.formats.reading import Ambiguous
from app.graphs.network import Network
from app.lp.errors import OverLimit, Refusal
from app.lp.limits import DEFAULT_LIMITS
from app.stepping.options import NO_OPTIONS
from app.subjects import SUBJECTS

SAMPLES = Path(__file__).parents[2] / "formats" / "samples"
PATH, TREE, FLOW, COST = (
    "shortest path from A to C; ",
    "min spanning tree; ",
    "max flow from s to t; ",
    "min cost flow; ",
)
ONE_WAY = f"{PATH}A -> B cost 3; B -> C cost 2"
TWO_WAY = f"{PATH}A -> B cost 3; B -> A cost 3; B -> C cost 2; C -> B cost 2"
EDGES = f"{TREE}A -- B cost 4; A -- C cost 7; B -- C cost 5"
NUMBERED = f"{TREE}1 -- 2 cost 10; 1 -- 3 cost 15; 2 -- 3 cost 35"
PIPES = f"{FLOW}s -> a capacity 5; a -> t capacity 4"
SHIPPED = f"{COST}supply a 5; demand b 5; a -> b cost 4 capacity 10"


def read(text):
    return SUBJECTS.read(text.replace("; ", "\n").replace("¦", "\t"), None, DEFAULT_LIMITS)


def strict(brought):
    first = SUBJECTS.source_of(brought.given).first(brought.given)
    return SUBJECTS.of(first).as_text(first).strip().replace("\n", "; ")


SAME = {
    ONE_WAY: [
        "SHORTEST PATH FROM a TO c; A→B 3; B → C: 2",
        "Find the shortest route from node A to node C.; A -> B, cost = 3; C <- B length 2",
        "Week 4 shortest path from A to C; A -> B 3; B -> C 2",
        "Week 4; Problem 3: shortest path from A to C; A => B 3; B => C 2",
        "Use Dijkstra's algorithm to find the shortest path from A to C; A -> B 3; B -> C 2",
        "shortest path to C from A, using Dijkstra; A to B takes 3 min; B to C takes 2 min",
        "shortest path; Source: A; Target: C; A->B 3km, B->C 2 km",
        f"{PATH}(A, B) 3; (B, C): 2",
        f"{PATH}[('A', 'B', {{'weight': 3}}), ('B', 'C', {{'weight': 2}})]",
        f"{PATH}A B {{'weight': 3}}; B C {{'weight': 2}}",
        f"{PATH}1. A -> B (3); 2. B -> C c=2",
        f"{PATH}A B 3; B C 2",
        "What is the shortest path from A to C?; 3 2; A B 3; B C 2",
        f"{PATH}From,To,Shortest distance; A,B,3; B,C,2; Total,,5",
        '"shortest path from A to C","",""; "From","To","Cost"; '
        '"","","(km)"; "A","B","3"; "B","C","2"',
        f"{PATH}c(A,B) = 3; c(B,C) = 2",
        f"{PATH}A --3--> B; B -2-> C",
        f"{PATH}G.add_edge('A', 'B', weight=3); G.add_edge('B', 'C', weight=2)",
        f"{PATH}A: B 3; B: C 2",
        f"{PATH}A B C; A 0 3 -1; B -1 0 2; C -1 -1 0",
        f"{PATH}From¦To¦Distance (km); A¦B¦3; B¦C¦2",
        f"{PATH}Weight,Source,Target; 3,A,B; 2,B,C",
        f"{PATH}Arc¦Cost; A→B¦3; B→C¦2",
        f"{PATH}| From | To | Cost |; |--|--|--|; | A | B | 3 |; | B | C | 2 |",
        PATH
        + r"\begin{tabular}{ccc}; From & To & Cost \\ \hline; "
        + r"A & B & 3 \\; B & C & 2 \\; \end{tabular}",
        f"{PATH}A B C; A 0 3 ∞; B ∞ 0 2; C ∞ ∞ 0",
        f"{PATH}From\\To¦A¦B¦C; A¦¦3; B¦¦¦2; C",
    ],
    TWO_WAY: [
        f"{PATH}A -- B 3; B <-> C 2",
        f"{PATH}A-B 3; B - C 2",
        f"{PATH}AB 3; BC = 2",
        f"{PATH}A -> B 3; B -> C 2; all roads are two-way",
        f"{PATH}undirected; A,B,3; B,C,2",
        "shortest path from A to C (undirected); ¦B¦C; A¦3; B¦¦2",
    ],
    EDGES: [
        f"{TREE}A-B - 4; A–C — 7; B-C - 5",
        "Use Kruskal's algorithm to find a minimum spanning tree; {A,B} 4; {A,C} 7; {B,C} 5",
        "Minimum connector; AB 4, AC 7, BC 5",
        "MST; e1: A -- B 4; e2: A -- C 7; e3: B -- C 5",
        "Kruskal; Edge¦Weight; AB¦4; AC¦7; BC¦5",
        f"{TREE}| | A | B | C |; |--|--|--|--|; | A | - | 4 | 7 |; | B | 4 | - | 5 |; | C | 7 | 5 "
        "| - |",
        f"{TREE}A 0 4 7; B 4 0 5; C 7 5 0",
    ],
    NUMBERED: [
        f"{TREE}0 10 15; 10 0 35; 15 35 0",
        f"{TREE}[[0, 10, 15], [10, 0, 35], [15, 35, 0]]",
        f"{TREE}-¦10¦15; 10¦-¦35; 15¦35¦-",
        f"{TREE}¦1¦2¦3; 1¦¦10¦15; 2¦¦¦35; 3",
        f"{TREE}1 2 3; 1 0 10 15; 2 10 0 35; 3 15 35 0",
        f"{TREE}1 2 10; 1 3 15; 2 3 35",
    ],
    PIPES: [
        "min cut from s to t; s -> a 5 Mbps; a -> t 4 Mbps",
        "Maximum flow: s to t; s -> a weight 5; a -> t capacity <= 4",
        "max flow; s -> a 5; a -> t 4",
        "max flow; From,To,Max flow; s,a,5; a,t,4",
        f"{FLOW}From,To,Flow capacity; s,a,5; a,t,4",
        f"{FLOW}From¦To¦Flow¦¦Capacity; s¦a¦0¦<=¦5; a¦t¦0¦<=¦4",
        f"{FLOW}s a t; s 0 5 0; a 0 0 4; t 0 0 0",
    ],
    SHIPPED: [
        "Transshipment; a supply 5; b demand 5; a -> b 4 cap 10",
        f"{COST}From,To,Cost,Max flow,Total cost; a,b,4,10,0; Node,Demand; a,-5; b,5",
        f"{COST}b(a) = 5; b(b) = -5; a -> b u=10, c=4",
        f"{COST}From,To,Unit cost,Capacity; a,b,$4,10; Node,Supply,Demand; a,5,; b,,5",
        f"{COST}Node¦Net demand; a¦-5; b¦5; From¦To¦Capacity¦Cost; a¦b¦10¦4",
    ],
    f'{TREE}Hub -- "Building B" cost 5; Hub -- "Building C" cost 4; Hub -- "Oak Tree" cost 1': [
        f"{TREE}Hub -- Building B 5; Hub -- Building C 4; Hub -- Oak Tree 1"
    ],
    f'{TREE}"Plant 1" -- "Plant 2" cost 3/2': [
        f"{TREE}Plant 1 -- Plant 2 1½",
        f"{TREE}Plant 1;Plant 2;1,5",
    ],
    "shortest path from 1 to 3; 1 -> 2 cost 4; 1 -> 3 cost 9; 2 -> 3 cost 2": [
        "shortest path from 1 to 3, directed; From/To¦2¦3; 1¦4¦9; 2¦¦2"
    ],
    f"{TREE}nodes B, A, C, supply; A -- supply cost 1": [],
    "max flow from 0 to 2; 0 -> 1 capacity 5; 1 -> 2 capacity 4": [
        "max flow from 0 to 2; 0 5 0; 0 0 4; 0 0 0"
    ],
    "shortest path from 2 to 1; 2 -> 1 cost 4": [
        "shortest path from 2 to 1; p sp 2 1; a 2 1 4",
        "\xa0; c x; p sp 2 1; s 2; t 1; a 2 1 4",
    ],
}


@pytest.mark.parametrize(
    ("wanted", "text"), [(k, x) for k, texts in SAME.items() for x in (k, *texts)]
)
def test_each_spelling_gives_the_same_network(wanted, text):
    assert strict(read(text)) == wanted


@pytest.mark.parametrize(
    ("name", "objective"),
    [
        ("typed.txt", "279/2"),
        ("roads.txt", "6"),
        ("list.csv", "13/2"),
        ("matrix.txt", "13"),
        ("dimacs.min", "16"),
        ("dimacs.max", "5"),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_sample_file_has_its_known_optimum_as_windows_saves_it(name, objective, encoding):
    data = (SAMPLES / f"network-{name}").read_text("utf-8").replace("\n", "\r\n").encode(encoding)
    given = SUBJECTS.read(data, None, DEFAULT_LIMITS).given
    *_, last = SUBJECTS.run(SUBJECTS.source_of(given).first(given), NO_OPTIONS)
    assert str(last.outcome.objective) == objective


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (f"{PATH}A-B 3; B-C 2", "read as a two-way edge"),
        (f"{PATH}A B 3; B C 2", "add “undirected”"),
        (f"{PATH}A B; B C", "given the cost 1"),
        (f"{PATH}A -> B; B -> C", "given the cost 1"),
        (f"{PATH}A -> B cost 3 capacity 9; B -> C 2", "no use of “capacity”"),
        (f"{PATH}A -> B 3; b -> C 2", "two different nodes"),
        (f"{TREE}0 9 0; 9 0 1; 0 1 0", "A 0 is read as no arc"),
        (f"{TREE}0 1 2; 1 0 5; 2 5 0", "first row is read as entries"),
        (f"{FLOW}s -> a 3/4; a -> t 3/5", "read as a fraction"),
        (f"{COST}a -> b 1; Node,Supply/Demand; a,5; b,-5", "a supply is read as positive"),
        ("max flow; a -> b 1; b -> c 1", "No sink is named, so “c”"),
        ("p sp 2 1; a 1 2 4", "node 1 is taken"),
    ],
)
def test_a_likely_reading_is_taken_with_a_warning(text, warning):
    assert warning in " ".join(read(text).warnings)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("shortest path from q to C; A -> C 1", "line 1: the source “q” is on no arc. Add an arc"),
        ("shortest path from A to A; A -> C 1", "must differ"),
        ("max flow; a -- b 1", "name the source"),
        (f"{PATH}A -> B 3; B -> C", "line 3: this arc has no cost"),
        (f"{PATH}A -> B 3 4; B -> C 1", "line 2: say what each number is"),
        (f"{PATH}A -> B cots 3; B -> C 1", "line 2: “cots” is not understood"),
        (f"{PATH}A -> B 2 hours; B -> C 30 minutes", "line 3: this cost is in “minutes”"),
        (f"{PATH}A -> B -> C 3", "line 2: put each arc on a line"),
        (f"{PATH}A -> B cost ∞", "line 2: the cost cannot be"),
        (f"{PATH}A B C; A 0 3 1; B 1 0; C 1 1 0", "line 4: a row of this matrix needs 3"),
        (f"{PATH}To\\From A B C; A 0 3 1; B 1 0 1; C 1 1 0", "which way the arcs run"),
        (f"{PATH}From,To,Cost,Time; A,C,1,2", "“Cost” and “Time” could both be the cost"),
        (f"{PATH}supply A 1; A -> C 1", "belong to a “min cost flow”"),
        (f"{PATH}node A at 0 0; A -> C 1", "“C” has no place"),
        (f"{TREE}0 1 2; 5 0 1; 2 1 0", "line 3: “2” to “1” is 5, but the other way is 1"),
        (f"{TREE}A -- B 1 tree; B -- C 1", "must be 2 that join all 3"),
        (f"{FLOW}s -> t 5; s capacity 2", "line 3: this line is no arc"),
        (f"{FLOW}From¦To¦Flow; s¦t¦4", "needs each arc's capacity"),
        (f"{FLOW}s -> t capacity 2 lower 3", "line 2: the arc “s -> t” has the lower bound 3"),
        (f"{FLOW}s -> t -2", "line 2: the arc “s -> t” has a negative bound"),
        (f"{FLOW}s -> a capacity 2 flow 1; a -> t 2", "not conserved at “a”"),
        (
            f"{COST}supply a 2; demand b 2; a -> b cost 1 capacity 1 tree",
            "line 4: .* would start with 2",
        ),
        (f"{COST}supply a 2; demand b -2; a -> b 1", "line 3: write a demand with no minus"),
        (f"{COST}a -> b 1; Node,Requirement; a,-5; b,5", "line 3: say whether “Requirement”"),
        ("min cost flow from a to b; a -> b 1", "say how much is to be sent"),
        ("spanning tree of maximum weight; a -- b 1", "Give each cost a minus sign"),
        (f"{PATH}¦A¦B¦C; A¦0¦4¦9; B¦¦0¦2; C¦¦¦0", "line 1: half of this table is empty"),
        (f"{PATH}A -> C 1; road from A to C is closed", "line 3"),
        (f"{TREE}12 4; 23 5; 13 9", "line 2: this arc has no cost"),
        ("min cost flow of 20 from a to d; a -> d 1", "line 1: “of 20 from a to d” is not"),
        ("second shortest path from a to b; a -> b 1", "from one source"),
        ("shortest paths to b; a -> b 1", "from one source"),
        ("max flow from a, b to t; a -> t 1; b -> t 1", "the source must be one node"),
        (f"{PATH}node ;", "give the arcs below this"),
        ("longest path from a to b; a -> b 1", "Give each cost a minus sign"),
        ("min cost max flow from a to b; a -> b 1", "two problems"),
        ("a -> b 4; b -> c 5", "say in a first line what is asked"),
        ("p max 2 2; n 1 s; n 2 t; a 1 2 4", "announces 2 arcs, but the file has 1"),
        ("p max 2 1; n 1 s; n 2 t; a 1 3 4", "line 4: “3” is no node"),
        ("p min 2 1; a 1 2 4", "line 2: an arc is “a tail head lower capacity cost”"),
    ],
)
def test_a_refusal_names_the_place_and_the_cause(text, cause):
    with pytest.raises(Refusal, match=cause):
        read(text)


def offers(text):
    with pytest.raises(Ambiguous) as refusal:
        read(text)
    return str(refusal.value), [strict(read(each.text)) for each in refusal.value.others]


def test_unequal_totals_are_refused_with_the_offer_of_a_dummy():
    cause, [offer] = offers(f"{COST}supply a 9; demand b 5; a -> b 4")
    assert "supplies add up to 9, but the demands to 5" in cause
    assert offer.endswith("demand dummy 4; a -> b cost 4; a -> dummy cost 0")


@pytest.mark.parametrize("arc", ["a -> b 4 10", "a -> b (4,10)", "a¦b¦4¦10"])
def test_two_bare_numbers_are_refused_with_both_readings(arc):
    _, found = offers(f"{COST}supply a 5; demand b 5; {arc}")
    assert found == [SHIPPED, SHIPPED.replace("4 capacity 10", "10 capacity 4")]


@pytest.mark.parametrize(
    "text",
    [
        "Shortest path; min x1 + 2x2; x1 + x2 = 1",
        "Max flow; max x; x <= 4",
        "Min cost flow; ¦D1¦D2¦Supply; S1¦4¦6¦10; S2¦5¦3¦10; Demand¦8¦12",
        "Transshipment; From/To¦D1¦D2¦Supply; S1¦4¦6¦10; S2¦5¦3¦10; Demand¦8¦12",
        "Min cost flow; assignment; 1 2; 3 4",
        "x + y -> max; x + 2y <= 4",
    ],
)
def test_the_body_decides_what_a_text_is(text):
    assert not isinstance(read(text).given, Network)


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        (TREE + "; ".join(f"{k} -- {k + 1} 1" for k in range(200)), "200"),
        (TREE + "; ".join(["a -- b 1"] * 2_001), "2,000"),
        (TREE + "; ".join(["a -- b 1"] * 50_000), "2,000"),
        ("p sp 999999999 1; a 1 2 1", "200"),
    ],
    ids=range(4),
)
def test_a_network_past_a_limit_is_refused_with_that_limit(text, limit):
    with pytest.raises(OverLimit, match=limit):
        read(text)
