import pytest
from playwright.sync_api import expect

from tests.browser.stepping import advance, to_the_end


def solve_by_clicking(page, word):
    """Next step makes the pivots. Every cut, branch and node is clicked."""
    clicked = 0
    while not page.locator(".verdict").count():
        offered = page.locator("#moves").get_by_role("button", name=word, exact=True)
        if offered.count():
            clicked += 1
            advance(page, offered)
        elif "Next is node" in page.locator(".why").inner_text():
            advance(page, ".fig-tree g[data-node][role=button]")
        else:
            advance(page, "#next")
        assert clicked < 12
    return clicked


def test_a_problem_is_solved_by_clicked_cuts(page):
    page.goto("/examples/branch-and-bound?method=gomory")
    assert solve_by_clicking(page, "Cut") >= 1
    expect(page.locator(".verdict")).to_contain_text("z = 40 at x₁ = 0, x₂ = 5")


def test_a_problem_is_solved_by_clicked_branches_and_a_node_opens_its_tableau(page):
    page.goto("/examples/branch-and-bound")
    assert solve_by_clicking(page, "Branch") >= 2
    expect(page.locator(".verdict")).to_contain_text("z = 40 at x₁ = 0, x₂ = 5")
    expect(page.locator(".search")).to_contain_text("gap 0")
    advance(page, ".fig-tree a")
    expect(page.locator(".objective")).to_contain_text("165/4")


@pytest.mark.parametrize(
    ("slug", "shows", "ending"),
    [
        ("revised", "Eta vectors", "z = 21/2"),
        ("shortest-path", "The dual point", "z = 3"),
        ("elimination", "upper bound", "Feasible"),
        ("big-m", "M", "z = 9"),
    ],
)
def test_a_method_is_stepped_to_its_end(page, slug, shows, ending):
    page.goto(f"/examples/{slug}")
    for _ in range(2):
        advance(page, "#next")
    expect(page.locator(".work")).to_contain_text(shows)
    assert ending in to_the_end(page)


def test_the_bounded_method_flips_with_no_pivot(page):
    page.goto("/examples/bounded")
    advance(page, page.get_by_role("button", name="Turn one-variable rows into bounds"))
    expect(page.locator(".why")).to_contain_text("with no pivot")
    advance(page, "#next")
    expect(page.locator("#moves thead")).to_contain_text("upper 4")
    assert "z = 18" in to_the_end(page)
