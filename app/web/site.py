"""What every request of one running app shares."""

import hashlib
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

import jinja2
from fastapi import Request

from app.sessions.cache import Cache
from app.sessions.library import Library
from app.settings import Settings

PAGE_BYTES = 6_000_000


def folder(name: str) -> Path:
    """A wheel holds templates/ and static/ inside the package, and a checkout beside it."""
    package = Path(__file__).parents[1]
    return package / name if (package / name).is_dir() else package.parent / name


@cache
def static_version() -> str:
    """Part of every asset's address, so that browsers may keep assets for ever."""
    files = sorted(path for path in folder("static").rglob("*") if path.is_file())
    return hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()[:10]


@dataclass(frozen=True)
class Site:
    settings: Settings
    library: Library
    templates: jinja2.Environment
    pages: Cache[bytes] = field(default_factory=lambda: Cache[bytes](PAGE_BYTES, len))


def site_of(request: Request) -> Site:
    site: Site = request.app.state.site
    return site


def library_of(request: Request) -> Library:
    return site_of(request).library
