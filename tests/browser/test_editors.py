import re

import pytest
from playwright.sync_api import expect

from tests.formats.table.workbooks import SHIPPING, WYNDOR, book_of, fill, saved

NO_SIGNS = ",x,y,stock\nprofit,3,5\nwood,1,2,40\nlab,2,1,12\n"
SESSION = re.compile(r"/s/\w+/0")


def upload(page, data):
    page.goto("/")
    page.set_input_files("#file", {"name": "plan", "mimeType": "text/plain", "buffer": data})


def cell(page, address):
    return page.locator(f'[data-at="{address}"]')


def test_one_click_takes_the_other_reading(page, serious_findings):
    page.goto("/")
    page.fill("#text", "max 3x + y\nx + y <= 1.500")
    page.fill("[name=title]", "Mine")
    page.get_by_role("button", name="1500").click()
    expect(page.locator("#text")).to_have_value("max 3x + y\nx + y <= 1500")
    expect(page.locator("#preview .sums")).to_contain_text("1500")
    assert serious_findings(page) == []
    page.get_by_role("button", name="Undo").click()
    expect(page.locator("#text")).to_have_value("max 3x + y\nx + y <= 1.500")
    expect(page.get_by_role("button", name="1500")).to_be_visible()
    page.press("[name=title]", "Enter")
    expect(page).to_have_url(SESSION)
    expect(page).to_have_title(re.compile("Mine"))


def test_the_choice_comes_before_the_session_without_scripts(new_page):
    page = new_page(java_script_enabled=False)
    page.goto("/")
    page.fill("#text", "max 3x + y\nx + y <= 1.500")
    page.click("#start")
    page.get_by_role("button", name="1500").click()
    page.click("#start")
    expect(page).to_have_url(SESSION)
    expect(page.locator("#moves .tableau")).to_contain_text("1500")


def test_a_pasted_tableau_is_asked_for_its_sense(new_page):
    page = new_page(phone=True)
    page.goto("/")
    page.fill("#text", "basis x1 x2 s1 rhs\nx1 1 2 1 4\nz 0 -1 3 12")
    page.get_by_role("button", name="Maximise").tap()
    expect(page.locator("#preview .tableau")).to_contain_text("12")
    page.tap("#start")
    expect(page).to_have_url(SESSION)


def test_a_mouse_drags_over_cells(page, serious_findings):
    upload(page, NO_SIGNS.encode())
    expect(cell(page, "B2")).to_have_attribute("data-part", "objective")
    assert serious_findings(page) == []
    cell(page, "C4").drag_to(cell(page, "B4"))
    expect(page.locator("#objective")).to_have_value("B4:C4")
    page.click("#left1")
    cell(page, "B2").click()
    cell(page, "C3").click(modifiers=["Shift"])
    page.click("#right1")
    cell(page, "D3").click()
    cell(page, "D4").click(modifiers=["ControlOrMeta"])
    expect(page.locator("#right1")).to_have_value("D3,D4")
    expect(page.locator("#result")).to_contain_text(re.compile(r"profit\s*3x\s*\+ 5y\s*≤\s*40"))
    expect(cell(page, "B2")).to_have_attribute("data-part", "left")
    page.click("#start")
    expect(page).to_have_url(SESSION)


def test_a_finger_taps_the_first_cell_and_the_last(new_page):
    page = new_page(phone=True)
    book = book_of(WYNDOR)
    fill(book.create_sheet("Raw data"), SHIPPING)
    upload(page, saved(book))
    page.select_option("#sheet", "Raw data")
    expect(cell(page, "A2")).to_have_text("Mill")
    page.select_option("#aim", label="Right side 1")
    cell(page, "B2").tap()
    expect(page.locator("#right1")).to_have_value("'Raw data'!B2")
    cell(page, "C2").tap()
    expect(page.locator("#error")).to_contain_text("the right side has 2")
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


@pytest.mark.parametrize("is_pasted", [False, True])
def test_cells_are_typed_without_scripts(new_page, is_pasted):
    page = new_page(java_script_enabled=False)
    upload(page, NO_SIGNS.encode())
    if is_pasted:
        page.set_input_files("#file", [])
        page.fill("#text", NO_SIGNS)
    page.click("#start")
    if is_pasted:
        page.get_by_role("button", name="Point at the cells").click()
    page.fill("#left2", "B4:C4")
    page.fill("#right2", "77")
    page.press("#right2", "Enter")
    expect(page.locator("#left3")).to_be_visible()
    expect(page.locator("#result")).to_contain_text("77")
    page.click("#start")
    expect(page.locator("#moves .tableau")).to_contain_text("77")
