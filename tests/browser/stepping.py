"""Driving a step's page."""

from playwright.sync_api import expect


def at_step(page, number):
    expect(page.locator(".status h2")).to_contain_text(f"Step {number} ")


def advance(page, control):
    """Click something that makes a move or opens a step, and wait for that step."""
    before = page.locator(".status h2").text_content()
    (page.locator(control) if isinstance(control, str) else control).first.click()
    expect(page.locator(".status h2")).not_to_have_text(before)
    page.wait_for_function(
        "() => !document.querySelector('.htmx-settling, .htmx-added, .htmx-swapping')"
    )


def to_the_end(page, most=40):
    for _ in range(most):
        if page.locator(".verdict").count():
            return page.locator(".verdict").inner_text()
        advance(page, "#next")
    raise AssertionError("no verdict")


def is_in_sight(part):
    """Its middle is on the screen, with nothing over it."""
    return part.evaluate(
        """(part) => {
          const { x, y, width, height } = part.getBoundingClientRect();
          return part.contains(document.elementFromPoint(x + width / 2, y + height / 2));
        }"""
    )
