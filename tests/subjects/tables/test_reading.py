"""Tables as people type and paste them."""

import json
import random
from dataclasses import replace

import pytest

from app.lp.errors import OverLimit, Refusal
from app.lp.limits import DEFAULT_LIMITS
from app.lp.problem import Problem
from app.sessions.origin import Origin, origin_from_json
from app.subjects import SUBJECTS
from tests.problems import COUNT
from tests.subjects.playing import first, lines

PLAIN = "transportation\n8 6 - | 35\n9 3/2 13 | 50\n45 20 20"
NAMED = ("Plant 1", "Plant 2"), ("City 1", "City 2", "City 3")
USUAL = ("S1", "S2"), ("D1", "D2", "D3")
LETTERS = ("X", "Y"), ("L", "M", "N")


def read(text):
    return SUBJECTS.read(text, None, DEFAULT_LIMITS)


SPELLINGS = {
    "L M N Supply (million kwh)\nX 8 6 - 35\nY 9 1.5 13 50\nDemand 45 20 20 —": LETTERS,
    (
        '"","L","M","N","Supply"\n"X","8","6","-","35"\n"Y","9","1.5","13","50"\n"Demand",45,20,20'
    ): LETTERS,
    "```\ntransportation\nRs. 8 ₹6 - 35\nRs 9 1.5 13 50\n45 20 20\n```": USUAL,
    (
        "\t\tL\tM\tN\tOutput\nSource\tX\t8\t6\t-\t35\n\tY\t9\t1.5\t13\t50\n\tDemand\t45\t20\t20"
    ): LETTERS,
    (
        ',"City\n1",City 2,City 3,Supply\nPlant 1,8,6,-,35\nPlant 2,9,1.5,13,50\nDemand,45,20,20'
    ): NAMED,
    "TRANSPORTATION PROBLEM:\r\n8, 6, M | 35\r\n9, 1.5, 13 | 50\r\n\r\n45, 20, 20\r\n": USUAL,
    "Minimise transportation cost\n 8  6  —  35\n 9  1,5  13  50\n45 20 20 85": USUAL,
    "transportation\n8,6,x,35\n9,1.5,13,50\n45,20,20,": USUAL,
    "transportation\n8;6;∞;35\n9;1,5;13;50\n45;20;20": USUAL,
    "transportation\ncosts:\n8 6 -\n9 1½ 13\nsupply: 35 50\ndemand: 45 20 20": USUAL,
    "transportation # week 3\n\t8 6 - | 35\n\t9 3 / 2 13 | 50\n\t-------\n\t45 20 20": USUAL,
    (
        "\tCity 1\tCity 2\tCity 3\tSupply\n"
        "Plant 1\t$8\t$6\t-\t35\n"
        "Plant 2\t$9\t$1.50\t$13\t50\n"
        "Demand\t45\t20\t20\t85\n"
    ): NAMED,
    (
        "From City 1 City 2 City 3 Supply\nPlant 1 8 6 - 35\nPlant 2 9 1.5 13 50\nDemand 45 20 20"
    ): NAMED,
    (
        "Table 7.1 Shipping costs\n"
        "To\n"
        "City 1 City 2 City 3 Capacity\n"
        "Plant 1 8 6 - 35\n"
        "Plant 2 9 1.5 13 50\n"
        "Requirement 45 20 20 85/85"
    ): NAMED,
    (
        "| | City 1 | City 2 | City 3 | Supply |\n"
        "|---|--:|--:|--:|--:|\n"
        "| Plant 1 | 8 | 6 | - | 35 |\n"
        "| Plant 2 | 9 | 1.5 | 13 | 50 |\n"
        "| **Demand** | 45 | 20 | 20 | |"
    ): NAMED,
    (
        ',"City 1",City 2,City 3,Supply\n'
        "Plant 1,8,6,n/a,35\n"
        'Plant 2,9,"1,5",13,50\n'
        "Demand,45,20,20,"
    ): NAMED,
    "transportation\nL M N\nX 8 6 M 35\nY 9 1.5 13 50\n45 20 20": LETTERS,
    ("transportation\n1 2 3 Supply\n1 8 6 - 35\n2 9 1.5 13 50\nDemand 45 20 20"): (
        ("1", "2"),
        ("1", "2", "3"),
    ),
    (
        "\\begin{tabular}{l|ccc|c}\\hline\n"
        " & $D_1$ & $D_{2}$ & $D_3$ & \\textbf{Supply} \\\\ \\hline\n"
        "$S_1$ & 8 & 6 & $M$ & 35 \\\\ % first\n"
        "$S_2$ & 9 & $\\frac{3}{2}$ &\n"
        " 13 & 50\\\\\n"
        "\\text{Demand} & 45 & 20 & 20 & \\\\\n"
        "\\end{tabular}"
    ): USUAL,
    "X Y Demand\nL 8 9 45\nM 6 1.5 20\nN - 13 20\nSupply 35 50": LETTERS,
}


@pytest.mark.parametrize(("text", "names"), SPELLINGS.items())
def test_each_spelling_gives_the_same_table(text, names):
    wanted = replace(read(PLAIN).given, row_names=names[0], column_names=names[1])
    assert read(text).given == wanted
    assert read(text.encode("utf-16")).given == wanted


@pytest.mark.parametrize(
    ("text", "rows", "columns"),
    [
        ("1 2 3; 2 4 6", "R1 R2", "C1 C2 C3"),
        ("1 2 3; Ann 1 2 3; Bo 2 4 6", "Ann Bo", "1 2 3"),
        (",Hub,B,C; 101,1,2,3; 205,2,4,6", "101 205", "Hub B C"),
        ("[[1, 2, 3], [2, 4, 6]]", "R1 R2", "C1 C2 C3"),
        (r"C = \begin{bmatrix}1&2&3\\2&4&6\end{bmatrix}", "R1 R2", "C1 C2 C3"),
        ("1. Ann 1 2 3; 2. Bo 2 4 6; Source: a book, p. 3", "Ann Bo", "C1 C2 C3"),
        ("Crew 1 1 2 3; Crew 4 2 4 6", "Crew 1 Crew 4", "C1 C2 C3"),
        ("A B C; w 1 2 3; p 2 4 6", "w p", "A B C"),
        ("Ann 1 2 3; Bo 2 4 6", "Ann Bo", "C1 C2 C3"),
        ("\t1\t2\t3; 1\t1\t2\t3; 2\t2\t4\t6", "1 2", "1 2 3"),
        (
            "Job 1 Job 2 Job 3; Machine 1 1 2 3; Machine 2 2 4 6",
            "Machine 1 Machine 2",
            "Job 1 Job 2 Job 3",
        ),
        ("Worker I II III; Ann Lee 1 2 3; Bo 2 4 6", "Ann Lee Bo", "I II III"),
        ("[[1, 2, 3],;  [2, 4, 6]]", "R1 R2", "C1 C2 C3"),
    ],
)
def test_names_are_told_from_costs_in_an_assignment(text, rows, columns):
    table = first(f"assignment; {text}").given
    assert table.costs == ((1, 2, 3), (2, 4, 6))
    assert (" ".join(table.row_names), " ".join(table.column_names)) == (rows, columns)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "transportation; 1 2 | 3; 4 | 5; 1 1 | 2; 4 4",
            "line 3: row 2 has 2 entries, but row 1 has 3",
        ),
        (
            "transportation; 1 2 | 3; 4 5 | -5; 4 4",
            "line 3: the supply of row 2 is -5, but cannot be",
        ),
        ("transportation; A B; N 1 2 3; Demand 4 -1", "the demand of column “B” is -1"),
        ("transportation; 1 2 | 3; 4 5 | 5", "3 demands, but each row above it has 2 costs"),
        ("transportation; 1 2 | 3; 4 5 | 5; 4 4 9", "3 demands"),
        ("transportation; 1 2 | 3; 4 5 | -; 4 4", "the supply of row 2: “-” is not a number"),
        ("transportation; Plant 1 8 6 35; Plant 2 9 50; Demand 40 45", "“Plant 2” has 2 entries"),
        ("transportation", "the table is missing"),
        ("assignment; 8o 6; 4 5", "line 2: row 1, column 1: “8o” is not a number"),
        ("assignment; 8 six; 4 5", "row 1, column 2: “six” is not a number"),
        ("assignment; \t5; 3\t", "row 1, column 1 is empty"),
        ("assignment; A A; 1 2", "columns 1 and 2 are both named “A”"),
        ("assignment; 1,500\t2; 3\t4", "decimal comma or a thousands separator"),
        ("assignment; 1 2 3; 4 5 6; Demand 1 1", "needs the first line “transportation”"),
        ("assignment; A B Total; P 1 2 3; Q 4 5 9", "“Total” seems to hold no costs"),
        ("\tSupply\tA\tB; P\t35\t8\t6; Demand\t\t15\t20", "supplies must be the last"),
        ("min assignment; 1 2; 3 4; maximise", "both to maximise and to minimise"),
        ("assignment; " + " ".join(f"1/{10**40 + k}" for k in range(4)), "common denominator"),
        ("assignment; A B C; P 15 10 Demand; Q 9 15 10", "“Demand” is not a number"),
        ("transportation; A B Supply; P 3 5 2; Q 4 1 7; R 4 1 9", "the demands are missing"),
        ("birkhoff; 1/2 1/2; 1/2 1/3", "row R2 adds up to 5/6"),
        ("birkhoff; 2 -1; -1 2", "R1 → C2 must be a number from 0 to 1"),
        ("birkhoff; 1 0", "this one is 1 × 2"),
    ],
)
def test_a_fault_is_named_with_its_place(text, message):
    with pytest.raises(Refusal) as refusal:
        read(lines(text))
    assert message in str(refusal.value)


@pytest.mark.parametrize("size", [(51, 2), (2, 51), (40_000, 2), (2, 40_000)])
def test_a_table_past_the_limit_is_refused(size):
    with pytest.raises(OverLimit, match="limit of 50"):
        read("assignment\n" + ("7 " * size[1] + "\n") * size[0])


SQUARE = ((14, 5, 8), (2, 12, 6), (7, 8, 3))


@pytest.mark.parametrize("gap", [" ", "\t", ",", " | "])
@pytest.mark.parametrize(
    ("head", "names"),
    [("Machine|Job 1|Job 2|Job 3", "123"), ("Worker|Cut|Sew|Pack", "123"), ("Job|1|2|3", "ABC")],
)
def test_numbers_that_name_lines_are_not_costs(gap, head, names):
    rows = [
        head.split("|"),
        *([name, *map(str, row)] for name, row in zip(names, SQUARE, strict=True)),
    ]
    table = read("assignment\n" + "\n".join(map(gap.join, rows))).given
    assert (table.costs, table.row_names, table.column_names) == (
        SQUARE,
        tuple(names),
        tuple(rows[0][1:]),
    )


@pytest.mark.parametrize("gap", [" ", "\t"])
@pytest.mark.parametrize(
    "head", ["Mill 1 2 3 Supply", "Origin D1 D2 D3 Supply", "From D1 D2 D3 ai"]
)
def test_a_corner_label_and_a_total_make_no_column(gap, head):
    text = f"{head}; 1 14 5 8 15; 2 2 12 6 25; 3 7 8 3 10; Demand 5 15 30 50"
    table = read("transportation\n" + lines(text).replace(" ", gap)).given
    assert (table.costs, table.demand) == (SQUARE, (5, 15, 30))
    assert table.column_names == tuple(head.split()[1:4])


def test_a_first_row_that_counts_is_a_heading_under_a_word_and_else_gets_a_warning():
    rows = "1 2 3\n14 5 8\n2 12 6\n7 8 3"
    assert read(f"assignment\nJobs\n{rows}").given.costs == SQUARE
    doubted = read(f"assignment\n{rows}")
    assert len(doubted.given.costs) == 4 and "read as costs" in doubted.warnings[0]


@pytest.mark.parametrize(
    ("text", "sense"),
    [
        ("Each plant has a maximum capacity.; A B Supply; P 1 9 10; Demand 5 5", "min"),
        ("A B Max supply; P 1 9 10; Demand 5 5", "min"),
        ("assignment: Max's garage; 1 2; 3 4", "min"),
        ("Maximise the sales; A B Supply; P 1 9 10; Demand 5 5", "max"),
        ("Assignment (max); 1 2; 3 4", "max"),
        ("assignment; 1 2; 3 4; maximize", "max"),
    ],
)
def test_only_an_order_makes_a_maximum(text, sense):
    table = first(text).given
    assert (table.sense, len(table.columns)) == (sense, 2)


def test_a_table_in_decimals_is_shown_in_decimals():
    shown = [read(f"assignment\n{x} 2\n3 4").options for x in ("37.7", "1/2", "2.0", "0.12345")]
    assert shown == [{"numbers": "decimal"}, {}, {}, {}]


@pytest.mark.parametrize(
    ("text", "shape", "said"),
    [
        ("Swimmer 1 2 3; Ana 14 5 8; Ben 2 12 6; Cy 7 8 3", (3, 3), "as the names of the columns"),
        ("Swimmer Free Back Fly; 1 14 5 8; 2 2 12 6; 3 7 8 3", (3, 3), "as the names of the rows"),
        ("Room 101 102 105; Ana 14 5 8; Ben 2 12 6; Cy 7 8 3", (4, 3), "row was read as costs"),
        ("Driver North South East; 11 14 5 8; 12 2 12 6; 17 7 8 3", (3, 4), "column was read as"),
    ],
)
def test_numbers_that_could_be_names_or_costs_get_a_warning(text, shape, said):
    brought = read(lines(f"assignment; {text}"))
    assert (len(brought.given.rows), len(brought.given.columns)) == shape
    assert said in brought.warnings[0]


def test_a_row_of_1_2_3_under_a_heading_is_costs():
    assert first("assignment; A B C; Job 1 2 3; p 2 4 6; q 3 6 9").given.row_names == (
        "Job",
        "p",
        "q",
    )


def test_commas_that_may_part_thousands_are_asked_about():
    text = "\tA\tB\tSupply\nP\t3\t2\t5,000\nDemand\t3,500\t1,500\t5,000"
    with pytest.raises(Refusal, match="line 2: the supply of row “P”: the comma") as refusal:
        read(text)
    assert read(refusal.value.others[0].text).given.demand == (3500, 1500)


def test_profit_with_no_sense_is_asked_about():
    with pytest.raises(Refusal, match="says “Profit”") as refusal:
        read("Profit per job\nassignment\n1 2\n3 4")
    assert [read(each.text).given.sense for each in refusal.value.others] == ["max", "min"]


@pytest.mark.parametrize(
    "text",
    [
        "Transportation\nmin 2x + 3y\nsupply: x + y <= 9\ndemand: x + y >= 4",
        "Assignment\nmax\nx1 x2 s1 s2 RHS\n1 1 1 0 4\n1 0 0 1 3\n-3 -2 0 0 0",
    ],
)
def test_a_linear_program_under_such_a_title_stays_one(text):
    assert isinstance(read(text).given, Problem)


def test_the_strict_shape_is_read_cell_for_cell_whatever_its_numbers():
    rng = random.Random(0)
    for _ in range(10 * COUNT):
        height, width, has_amounts = rng.randint(1, 3), rng.randint(1, 3), rng.random() < 0.6
        costs = [
            rng.choices(["1", "2", "3", "-", "M", "-1", "1/2"], k=width) for _ in range(height)
        ]
        supply, demand = (rng.choices("0123", k=count) for count in (height, width))
        rows = [[*row, "|", x] for row, x in zip(costs, supply, strict=True)] + [demand]
        text = "\n".join(map(" ".join, rows if has_amounts else costs))
        table = read(f"{'transportation' if has_amounts else 'assignment'}\n{text}").given
        found = [["-" if x is None else str(x) for x in row] for row in table.costs]
        assert found == [[x.replace("M", "-") for x in row] for row in costs], text
        assert not has_amounts or list(map(str, table.supply + table.demand)) == supply + demand


def test_mutated_tables_are_read_or_refused():
    rng, texts, outcomes = random.Random(1), [PLAIN, *SPELLINGS], set()
    for _ in range(1_500):
        text = rng.choice(texts)
        for _ in range(rng.randint(1, 4)):
            at = rng.randrange(len(text) + 1)
            new = rng.choice(["", "", *'\n\t ,;|&"-M1/', "\\\\", "Supply", "Demand", "\U00100041"])
            text = text[:at] + new + text[at + rng.choice([0, 1, 1, 5, 30]) :]
        try:
            origin = Origin(read(text).given)
        except Refusal:
            outcomes.add("refused")
        else:
            assert read(SUBJECTS.of(origin.first).as_text(origin.first)).given == origin.given, text
            outcomes.add("read")
    assert outcomes == {"read", "refused"}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"supply": ["1"]}, "one shape"),
        ({"costs": []}, "one shape"),
        ({"costs": [[1.5]]}, '"costs" of the table'),
        ({"demand": ["1", "1", "-1"]}, "negative"),
        ({"row_names": ["a", "a"]}, "both named"),
        ({"costs": [["1"]] * 51}, "limit of 50"),
    ],
)
def test_an_imported_table_is_checked(change, message):
    document = json.loads(Origin(read(PLAIN).given).document)
    document["transportation"] |= change
    with pytest.raises(Refusal, match=message):
        origin_from_json(document, DEFAULT_LIMITS)
