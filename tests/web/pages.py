"""Reading pages in tests."""

import html
import re

WYNDOR = "max 3x1 + 5x2\nx1 <= 4\n2x2 <= 12\n3x1 + 2x2 <= 18"


def words(response):
    """The page's text, without its tags."""
    return words_in(response.text)


def words_in(markup):
    inline = re.sub(r"</?(?:var|sub|span|b|i|a|mark)\b[^>]*>", "", markup)
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", inline)).split())


def begin(client, text=WYNDOR, **fields):
    """The address of a new session, without a step."""
    response = client.post("/", data={"text": text, **fields})
    assert response.status_code == 200, words(response)
    return response.url.path.removesuffix("/0")


def circled(response):
    return re.findall(
        r'class="[^"]*\bpivot\b[^"]*"><button name="pivot" value="([^"]+)"', response.text
    )
