"""The gallery: a file in problems/ for each example, put in order by course.toml."""

import re
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files
from types import MappingProxyType
from unicodedata import combining, normalize

from app.stepping.options import Where
from app.subjects import SUBJECTS

__all__ = ["Example", "Remark", "examples", "topics"]


@dataclass(frozen=True)
class Remark:
    """A lesson's words for one step, which is known by where it stands and what happens next.

    basis     the basic variables, in the order of the columns
    next      the next move as a history lists it, or else the verdict's status
    rules     if any are named, one of them must be in force
    returned  the step must be back where an earlier one was
    restarts  links to step 0: each label with its options
    """

    basis: str
    next: str
    text: str
    rules: Sequence[str] = ()
    returned: bool = False
    restarts: Mapping[str, Mapping[str, str]] = field(default_factory=dict)

    def fits(self, basis: str, following: str, rule: str, *, has_returned: bool) -> bool:
        is_here = self.basis.split() == basis.split() and self.next == following
        return is_here and rule in (self.rules or [rule]) and (has_returned or not self.returned)


@dataclass(frozen=True)
class Example:
    """
    summary    one line, for a card
    lesson     plain text, with an empty line between paragraphs
    text       the problem, as a user would type it
    options    what the example opens with, as an address would spell it
    guide      remarks that follow the steps; the first that fits is shown
    """

    slug: str
    title: str
    topic: str
    summary: str
    lesson: str
    text: str
    options: Mapping[str, str]
    guide: Sequence[Remark] = ()

    def mentions(self, words: str) -> bool:
        """Whatever their order, letter case, accents and endings.

        >>> examples()["chvatal"].mentions("CYCLING chvatal"), examples()["gass"].mentions("cut")
        (True, False)
        """
        known = _words(f"{self.slug} {self.topic} {self.title} {self.summary} {self.lesson}")
        return all(
            any(x.startswith(word[: max(4, len(word) - 2)]) for x in known)
            for word in _words(words)
        )

    @property
    def paragraphs(self) -> list[str]:
        return self.lesson.split("\n\n")


def _words(text: str) -> list[str]:
    letters = (x for x in normalize("NFKD", text.lower()) if not combining(x))
    return re.findall(r"\w+", "".join(letters))


def _load(slug: str, topic: str) -> Example:
    source = files(__name__) / "problems" / f"{slug}.toml"
    fields = tomllib.loads(source.read_text(encoding="utf-8"))
    paragraphs = fields.pop("lesson").split("\n\n")
    options = {key: fields.pop(key) for key in SUBJECTS.options if key in fields}
    guide = [Remark(**x | {"text": " ".join(x["text"].split())}) for x in fields.pop("guide", ())]
    return Example(
        guide=guide,
        slug=slug,
        topic=topic,
        lesson="\n\n".join(" ".join(paragraph.split()) for paragraph in paragraphs),
        options={"method": "auto", "rule": "auto"} | SUBJECTS.read_options(options, Where.ADDRESS),
        **fields,
    )


@cache
def topics() -> Mapping[str, Sequence[Example]]:
    """The examples of each topic, in the order of a course."""
    course = tomllib.loads((files(__name__) / "course.toml").read_text(encoding="utf-8"))
    return MappingProxyType(
        {topic: tuple(_load(slug, topic) for slug in slugs) for topic, slugs in course.items()}
    )


@cache
def examples() -> Mapping[str, Example]:
    """Every example by its slug, in gallery order.

    >>> examples()["gass"].title
    "Gass's cycling example"
    """
    return MappingProxyType({each.slug: each for group in topics().values() for each in group})
