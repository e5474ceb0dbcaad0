"""Students' names and IDs: checking them, and finding those that may be one person's."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from unicodedata import combining, normalize

from app.lp.errors import Refusal
from app.render import text
from app.sessions.access import one_line
from app.store.classroom_students import StudentRow

LONGEST_NAME, LONGEST_ID = 80, 80
_SHORTEST_WITH_TYPO = 7
_MOST_NAMED = 3
_NAME = "Name like"


def checked_name(typed: str) -> str:
    if not (name := one_line(typed, LONGEST_NAME)):
        raise Refusal("give a name, so that the marks have an owner")
    return name


def checked_id(typed: str) -> str:
    return one_line(typed, LONGEST_ID)


def folded(name: str) -> str:
    return normalize("NFKD", " ".join(name.split())).casefold()


def is_same(one: str, other: str) -> bool:
    return folded(one) == folded(other)


def _spellings(name: str) -> set[str]:
    """Two names share one of these if they differ in accents, case, order or a single letter.

    >>> bool(_spellings("Müller, Zoë") & _spellings("zoe mueller"))
    True
    >>> bool(_spellings("Student 11") & _spellings("Student 12"))
    False
    """
    plain = "".join(letter for letter in folded(name) if not combining(letter))
    words = re.findall(r"\w+", plain) or [plain]
    found = {"".join(words), "".join(sorted(words))}
    for whole in [each for each in found if len(each) >= _SHORTEST_WITH_TYPO]:
        found.update(whole[:k] + whole[k + 1 :] for k, x in enumerate(whole) if not x.isdigit())
    return found


def _signs(student: StudentRow) -> Iterator[tuple[str, str]]:
    if student.student_id:
        yield "Same ID as", folded(student.student_id)
    if student.browser_hash:
        yield "Began in the same browser as", student.browser_hash
    for spelling in sorted(_spellings(student.name)):
        yield _NAME, spelling


def label(student: StudentRow) -> str:
    return f"{student.name} ({student.student_id})" if student.student_id else student.name


def _is_sure(student: StudentRow) -> bool:
    return student.listed and bool(student.student_id)


def doubts(students: Sequence[StudentRow]) -> dict[str, list[str]]:
    """For each student, why they may be the same person as another.

    Two IDs on a roster are two people. Nothing is ever joined on these grounds alone.
    """
    sharing: dict[tuple[str, str], list[StudentRow]] = defaultdict(list)
    signs = {student.id: list(_signs(student)) for student in students}
    for student in students:
        for sign in signs[student.id]:
            sharing[sign].append(student)
    unsure = {sign: [x for x in every if not _is_sure(x)] for sign, every in sharing.items()}
    found = {}
    for student in students:
        others: dict[str, dict[str, str]] = defaultdict(dict)
        for sign in signs[student.id]:
            for other in (unsure if _is_sure(student) and sign[0] == _NAME else sharing)[sign][
                : _MOST_NAMED + 1
            ]:
                if other is not student:
                    others[sign[0]][other.id] = label(other)
        found[student.id] = [
            f"{reason} {text.listed(list(dict.fromkeys(named.values()))[:_MOST_NAMED])}"
            for reason, named in others.items()
        ]
    return found
