"""The exercises that come with Pivotboard, for an instructor to copy."""

import tomllib
from collections.abc import Mapping
from functools import cache
from pathlib import Path

from app.classroom.plan import Plan, plan_with, usual_settings
from app.lp.limits import DEFAULT_LIMITS
from app.sessions.access import NotFound
from app.sessions.origin import Origin
from app.subjects import SUBJECTS


@cache
def plans() -> Mapping[str, Plan]:
    """In the order of a course."""
    found = {}
    for name, settings in tomllib.loads(
        Path(__file__).with_suffix(".toml").read_text("utf-8")
    ).items():
        origin = Origin(SUBJECTS.read(settings["text"], None, DEFAULT_LIMITS).given)
        found[name] = plan_with(origin, None, usual_settings() | settings)
    return found


def plan_of(name: str) -> Plan:
    if name not in plans():
        raise NotFound("there is no such ready exercise")
    return plans()[name]
