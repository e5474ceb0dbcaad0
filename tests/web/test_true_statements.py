"""What a page says is true of the tableau that stands beside it."""

import re

from tests.web.pages import begin, words, words_in

WHOLE = "max 5x1+8x2\nx1+x2<=6\n5x1+9x2<=45\nint x1, x2"


def at_the_end(client, text, **options):
    end = client.post(f"{begin(client, text)}/0", data={"kind": "run"}, params=options)
    return end.url


def panel(client, url, name):
    page = client.get(url.copy_merge_params({"panel": name}))
    return words_in(page.text.partition('id="panel">')[2].partition("</section>")[0])


def test_an_integer_problems_ranges_are_those_of_its_relaxation(client):
    """The basis x1, x2 gives x1 = (54 - b)/4 and x2 = (b - 30)/4 for the second right side b."""
    for method in ("gomory", "branch-and-bound"):
        said = panel(client, at_the_end(client, WHOLE, method=method), "sensitivity")
        assert "relaxation, before any cut or branch, where z = 165/4" in said
        assert "c2 3/4 45 30 54" in said


def test_the_dual_tab_of_a_searched_problem_tests_the_dual_that_it_prints(client):
    said = panel(client, at_the_end(client, WHOLE), "dual")
    assert "slack of c1 0 y1 5/4 yes slack of c2 0 y2 3/4 yes x1 9/4" in said
    assert "y3" not in said


def test_the_sensitivity_report_has_the_books_numbers(client):
    """Wyndor Glass, as Hillier and Lieberman's section 4.7 reports it."""
    url = at_the_end(client, "max 3x1 + 5x2\nx1 <= 4\n2x2 <= 12\n3x1 + 2x2 <= 18")
    said = panel(client, url, "sensitivity")
    assert "allowable increase allowable decrease x1 2 0 3 9/2 3 x2 6 0 5 ∞ 3" in said
    assert "c1 2 0 4 ∞ 2 c2 12 3/2 12 6 6 c3 18 1 18 6 6" in said


def test_a_search_says_whose_tableau_it_ends_at_and_leads_to_the_winner(client):
    end = client.post("/s/example-knapsack/0", data={"kind": "run"})
    winner = re.search(r"That point is from node (\d+)\.", words(end))[1]
    assert re.search(r"This tableau belongs to the last node, \d+, which is pruned", words(end))
    address = re.search(r'ways-on">\s*<a class="button primary" href="([^"]+)"', end.text)[1]
    there = words(client.get(address))
    assert re.search(rf"Step \d+ .*node {winner}\b", there, re.I)
    assert f"Node {winner} has an integer optimum" in there


def test_an_infeasible_node_names_the_rows_that_rule_it_out(client):
    session = begin(client, "max x + y\n2x <= 3\ny <= 1/2\nint x")
    page = client.get(f"{session}/0?method=branch-and-bound")
    told = []
    while 'class="why verdict' not in page.text:
        page = client.post(page.url, data={"kind": "next"})
        told.append(words(page))
    assert "infeasible: no point meets c1 and x ≥ 2 at once" in " ".join(told)


def test_only_rows_with_a_slack_are_said_to_have_their_inverse_column_in_the_tableau(client):
    said = panel(client, at_the_end(client, "max x + 2y\nx + y = 4\ny <= 3"), "dual")
    assert "the column of B⁻¹ for c2 stands under the slack" in said
    assert "c1 has no slack" in said


def test_a_wrong_pivot_leads_with_undo(client):
    page = client.post(f"{begin(client)}/0", data={"pivot": "3:x2"})
    assert re.findall(r'class="(?:button )?primary"[^>]*>([^<]+)', page.text) == ["Undo"]
    assert "auxiliary variable" not in words(page)
    assert "bounding row" not in words(page)


def test_steps_are_counted_along_their_path_and_keep_their_addresses(client):
    session = begin(client)
    client.post(f"{session}/0", data={"kind": "run"})
    other = client.post(f"{session}/0", data={"pivot": "1:x1"})
    assert other.url.path == f"{session}/3"
    assert "<h2>Step 1<" in other.text
