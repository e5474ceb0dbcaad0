import pytest

from app.classroom import roster
from app.lp.errors import Refusal
from app.lp.limits import DEFAULT_LIMITS

BOTH = [("Wei Zhang", "1001"), ("Zoë O'Neil", "s0042")]


def read(data):
    return [each[:2] for each in roster.read(data, DEFAULT_LIMITS)]


@pytest.mark.parametrize(
    "text",
    [
        "Wei Zhang, 1001\nZoë O'Neil, s0042",
        "1001\tWei Zhang\r\n\r\ns0042\tZoë O'Neil\r\n",
        "Wei Zhang 1001\nZoë O'Neil (s0042)",
        "1001 Wei Zhang\ns0042 - Zoë O'Neil",
        "sep=;\nName;Student ID\nWei Zhang;1001\nZoë O'Neil;s0042",
        'Class list\nExported 2026-09-01\nName,ID\n"Wei\nZhang",1001\nZoë O\'Neil,s0042',
        "Nachname;Vorname;Matrikelnummer\nZhang;Wei;1001\nO'Neil;Zoë;s0042",
        "Wei\tZhang\t1001\nZoë O'Neil, s0042",
        "Wei Zhang,wz@example.edu,1001\nZoë O'Neil,zo@example.edu,s0042",
        '"First name","Last name","ID number",Institution,"Email address"\n'
        "Wei,Zhang,1001,,a@example.edu\nZoë,O'Neil,s0042,,b@example.edu",
        "Student,ID,SIS User ID,Section\n    Points Possible,,,\nWei Zhang,7,1001,A\nZoë "
        "O'Neil,8,s0042,A",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_list_reads_the_same_however_it_is_laid_out_and_saved(text, encoding):
    assert read(text.encode(encoding)) == BOTH


def test_a_name_with_a_comma_is_one_name():
    assert read('Zhang, Wei\n"Lima, Ana"\nBo') == [
        ("Zhang, Wei", ""),
        ("Lima, Ana", ""),
        ("Bo", ""),
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Ana, 1\nBo, 2\nCy, 1", "line 3: the ID “1” is on line 1 too"),
        ("Wei Zhang\nwei zhang", "line 2: .* give each an ID"),
        ("Ana, 1001, 7", "line 1: it is not clear"),
        ("Ana\n1002", "line 2: this line has no name"),
        ('"Ana, 1\nBo, 2', "line 1: a quotation mark"),
        ("Name, ID\n", "empty"),
        ("A" * 81, "line 1: .* 80 characters"),
        ("\n".join(f"Ana, {k}" for k in range(2001)), "2,000"),
    ],
    ids=range(8),
)
def test_a_doubtful_list_is_refused_with_the_line(text, cause):
    with pytest.raises(Refusal, match=cause):
        read(text)
