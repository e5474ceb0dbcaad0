"""What a back row and a narrow phone can see."""

from urllib.parse import quote

import pytest
from playwright.sync_api import expect

from app.subjects.tableau.style import Notation
from tests.browser.stepping import advance, is_in_sight

SMALL_PROJECTOR = {"width": 1280, "height": 720}
NARROW_PHONE = {"width": 360, "height": 740}
WIDE = "\n".join(
    [
        "max " + " + ".join(f"{50 if j == 15 else 1}x{j}" for j in range(1, 31)),
        " + ".join(f"2x{j}" for j in range(1, 31)) + " <= 74",
        "x1 + x15 <= 99",
    ]
)


def open_step(page, example, number, options="present=1"):
    page.goto(f"/examples/{example}")
    advance(page, "#run")
    page.locator(".verdict").wait_for()
    page.goto(f"{page.url.rpartition('/')[0]}/{number}?{options}")
    page.evaluate("document.fonts.ready")


def least_size(page, selector):
    """In pixels on the screen, of the smallest type among these."""
    return page.locator(selector).evaluate_all(
        """(parts) => Math.min(...parts.map((part) =>
             parseFloat(getComputedStyle(part).fontSize) * (part.getScreenCTM?.().a ?? 1)))"""
    )


def assert_nothing_scrolls(page):
    parts = page.locator("html, #moves, .side, .scroll")
    hidden = parts.evaluate_all(
        """(parts) => parts.map((part) =>
             [part.scrollHeight - part.clientHeight, part.scrollWidth - part.clientWidth])"""
    )
    assert max(map(max, hidden)) <= 2
    assert is_in_sight(page.locator(".stepping").get_by_text("Next step"))


def test_seven_rows_beside_a_search_tree_are_large_enough_for_the_back_row(new_page):
    page = new_page(viewport=SMALL_PROJECTOR)
    open_step(page, "branch-and-bound", 18)
    expect(page.locator("#moves tbody th[scope=row]:not(.under)")).to_have_count(7)
    assert least_size(page, "#moves .f b") >= 24
    assert least_size(page, ".fig-tree text[font-size='15']") >= 16
    assert_nothing_scrolls(page)


def test_both_tables_of_the_revised_method_and_its_working_are_large_and_whole(new_page):
    page = new_page(viewport=SMALL_PROJECTOR)
    open_step(page, "revised", 2)
    assert least_size(page, "#moves .f b") >= 24
    assert least_size(page, ".side li") >= 18
    assert_nothing_scrolls(page)


def test_a_cut_keeps_its_picture_until_its_derivation_is_chosen(new_page):
    page = new_page(viewport=SMALL_PROJECTOR)
    open_step(page, "branch-and-bound?method=gomory", 3, "method=gomory&present=1")
    expect(page.locator(".side .fig-plane")).to_be_visible()
    page.get_by_text("Beside it").click()
    page.get_by_role("link", name="The working").click()
    expect(page.locator(".side")).to_contain_text("The same cut, from multipliers")
    page.reload()
    page.evaluate("document.fonts.ready")
    assert least_size(page, ".side p") >= 17
    assert_nothing_scrolls(page)
    page.get_by_text("Beside it").click()
    page.get_by_role("link", name="Whichever fits").click()
    expect(page.locator(".side .fig-plane")).to_be_visible()


@pytest.mark.parametrize("number", [0, 4, 12])
def test_the_knapsack_example_can_be_read_from_the_back(new_page, number):
    page = new_page(viewport=SMALL_PROJECTOR)
    open_step(page, "knapsack", number)
    assert least_size(page, "#moves td:not([data-left-out], .aside, .under)") >= 16
    assert least_size(page, ".why, .status h2, .history a, .side text") >= 16


def test_the_sensitivity_report_stands_whole_on_a_small_projector(new_page):
    page = new_page(viewport=SMALL_PROJECTOR)
    open_step(page, "ranging", 2, "present=1&figure=report")
    expect(page.locator(".side")).to_contain_text("allowable decrease")
    assert_nothing_scrolls(page)


def test_a_narrow_phone_has_room_for_every_name_in_its_menus(new_page):
    page = new_page(phone=True, viewport=NARROW_PHONE)
    page.goto("/examples/branch-and-bound")
    spare = page.locator(".steering select").evaluate_all(
        """(menus) => menus.map((menu) => {
             const given = menu.offsetWidth;
             menu.style.width = "max-content";
             menu.style.maxWidth = "none";
             return given - menu.offsetWidth;
           })"""
    )
    assert len(spare) == 3
    assert min(spare) >= 0


def test_a_long_offer_stays_out_of_a_phones_bar_of_buttons(new_page):
    page = new_page(phone=True, viewport=NARROW_PHONE)
    page.goto("/examples/bounded")
    expect(page.get_by_role("button", name="Turn one-variable rows into bounds")).to_be_visible()
    assert page.locator(".stepping").bounding_box()["height"] < 70


@pytest.mark.parametrize("viewport", [NARROW_PHONE, SMALL_PROJECTOR], ids=["phone", "projector"])
@pytest.mark.parametrize("notation", Notation)
def test_a_wide_tableau_scrolls_between_its_heads_its_b_and_its_ratios(
    new_page, notation, viewport
):
    page = new_page(viewport=viewport)
    page.goto(f"/open?text={quote(WIDE)}&notation={notation}")
    row, scroller = page.locator("tr:has(.pivot)"), page.locator("#moves .scroll")
    value, ratio = (row.get_by_role("cell", name=each, exact=True) for each in ("74", "37"))
    expect(ratio).to_have_css("position", "sticky")
    assert is_in_sight(page.locator(".pivot"))
    assert least_size(page, ".pivot") >= 16
    for end in (0, 10_000):
        scroller.evaluate("(part, end) => (part.scrollLeft = end)", end)
        assert all(map(is_in_sight, (row.locator("th"), value, ratio)))
    assert scroller.evaluate("(part) => part.scrollLeft") > 100


@pytest.mark.parametrize(
    ("viewport", "options"), [(SMALL_PROJECTOR, "present=1"), (NARROW_PHONE, "")]
)
def test_a_dictionarys_objective_lines_up_with_its_rows(page, viewport, options):
    page.set_viewport_size(viewport)
    open_step(page, "three-pivots", 1, f"notation=dictionary&{options}")
    lefts = page.locator("#moves .dictionary td:nth-child(4) var").evaluate_all(
        "(letters) => letters.map((letter) => letter.getBoundingClientRect().left)"
    )
    assert len(lefts) == 3
    assert max(lefts) - min(lefts) < 1


def test_enters_and_ratio_stand_level_and_apart_beneath_a_dictionary(page):
    page.set_viewport_size(NARROW_PHONE)
    open_step(page, "three-pivots", 1, "notation=dictionary")
    enters, ratio = page.locator(".dictionary :is(.under small, th.aside)").evaluate_all(
        """(parts) => parts.map((part) => {
             const words = new Range();
             words.selectNodeContents(part);
             return words.getBoundingClientRect().toJSON();
           })"""
    )
    assert abs(enters["bottom"] - ratio["bottom"]) <= 1
    assert ratio["left"] - enters["right"] >= 4
