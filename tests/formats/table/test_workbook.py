import datetime
import re
import zipfile
from io import BytesIO

import pytest
from openpyxl import Workbook

from app.formats import read_problem
from app.lp.errors import OverLimit, Refusal
from app.lp.numbers import Q
from tests.formats.typed.shapes import shape_of


def workbook(cost=3, number_format="General", cover=False):
    book = Workbook()
    sheet = book.create_sheet("Model") if cover else book.active
    book.worksheets[0]["A1"] = "Glass works"
    for row in ([], [None, "x", "y"], ["max", cost, 0.1], ["wood", 1, None, "<=", "1/3"]):
        sheet.append(row)
    sheet.cell(sheet.max_row - 1, 2).number_format = number_format
    book.save(stream := BytesIO())
    return stream.getvalue()


def repacked(data, name, change):
    with zipfile.ZipFile(BytesIO(data)) as old:
        parts = {part: old.read(part) for part in old.namelist()}
    parts[name] = change(parts.get(name, b""))
    with zipfile.ZipFile(stream := BytesIO(), "w", zipfile.ZIP_DEFLATED) as new:
        for part, content in parts.items():
            new.writestr(part, content)
    return stream.getvalue()


SHEET = "xl/worksheets/sheet1.xml"


@pytest.mark.parametrize("cover", [False, True])
def test_the_table_is_found_under_a_title_or_on_a_later_sheet(cover):
    assert shape_of(workbook(cover=cover)) == "max 3x 1/10y | 1x <= 1/3"


@pytest.mark.parametrize(
    ("cost", "number_format", "exact"),
    [
        (0.1 + 0.2, "General", "3/10"),
        (1.125, "0.0", "9/8"),
        (0.07, "0%", "7/100"),
        (1e-7, "General", "1/10000000"),
        (2 / 7, "# ?/?", "2/7"),
        ("=2/3", "General", "2/3"),
    ],
)
def test_a_number_is_the_one_that_was_typed(cost, number_format, exact):
    assert read_problem(workbook(cost, number_format)).problem.costs["x"] == Q(exact)


def test_a_formula_gives_the_value_that_was_saved_with_it():
    data = repacked(workbook("=2+4"), SHEET, lambda xml: xml.replace(b"<v />", b"<v>6</v>"))
    assert read_problem(data).problem.costs["x"] == 6


@pytest.mark.parametrize(
    ("cost", "shown"), [("=B1+1", "=B1"), (datetime.date(2026, 1, 2), "date"), ("#DIV/0!", "DIV")]
)
def test_a_cell_with_no_number_is_not_taken_for_zero(cost, shown):
    with pytest.raises(Refusal, match=f"row 4, column x: .*{shown}"):
        read_problem(workbook(cost, "yyyy-mm-dd" if shown == "date" else "General"))


@pytest.mark.parametrize(
    ("name", "change"),
    [
        (SHEET, lambda xml: xml + b" " * 20_000_000),
        (SHEET, lambda xml: xml.replace(b"</row>", b"</row>" + b"<row><c></c></row>" * 999)),
        (SHEET, lambda xml: xml.replace(b'<row r="5"', b'<row r="999999999"')),
        ("xl/styles.xml", lambda xml: xml.replace(b"</cellXfs>", b"<xf/>" * 10**6 + b"</cellXfs>")),
    ],
)
def test_a_small_file_that_unpacks_too_large_is_refused(name, change):
    with pytest.raises(OverLimit, match="limit"):
        read_problem(repacked(workbook(), name, change))


@pytest.mark.parametrize(
    "cell",
    [
        '<c r="B4" t="inlineStr"><is><t>7</t></is></c>',
        '<c r="B4" t="inlineStr"><is><r><t>14</t></r><r><t>/2</t></r><rPh><t>9</t></rPh></is></c>',
        '<c r="B4" t="str"><f>"7"</f><v>7</v></c>',
        '<c r="B4"><f t="shared" si="0"/><v>7.0</v></c>',
        "<c><v>7E0</v></c>",
    ],
    ids=["inline", "in runs", "text of a formula", "shared formula", "with no address"],
)
def test_each_way_to_store_a_cell_is_read(cell):
    data = repacked(workbook(), SHEET, lambda xml: re.sub(b'<c r="B4".*?</c>', cell.encode(), xml))
    assert read_problem(data).problem.costs["x"] == 7


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_sheet_that_declares_entities_is_refused(encoding):
    def declaring(xml):
        declared = '<!DOCTYPE w [<!ENTITY n "3">]>' + xml.decode().replace("<v>3<", "<v>&n;<")
        return declared.encode(encoding)

    with pytest.raises(Refusal, match="damaged"):
        read_problem(repacked(workbook(), SHEET, declaring))


def test_a_damaged_workbook_is_refused():
    for data in (workbook()[:900], repacked(workbook(), SHEET, lambda xml: xml[:-60])):
        with pytest.raises(Refusal, match="damaged"):
            read_problem(data)


def test_another_kind_of_archive_is_refused():
    with zipfile.ZipFile(stream := BytesIO(), "w") as archive:
        archive.writestr("word/document.xml", "")
    with pytest.raises(Refusal, match="not an xlsx"):
        read_problem(stream.getvalue())
