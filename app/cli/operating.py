"""What the commands that run a site share: its settings, its database, and ways to fail.

Imports wait until they are needed, so that `--help` is quick.
"""

import os
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from app.settings import Settings
    from app.store.database import Database

DatabaseOption = Annotated[
    str | None,
    typer.Option(
        metavar="URL",
        help="sqlite:///FILE or postgresql://...",
        show_default="a file in your data folder",
    ),
]


def failure(cause: str) -> typer.Exit:
    typer.echo(f"pivotboard: {cause}", err=True)
    return typer.Exit(1)


def read_settings() -> "Settings":
    from pydantic import ValidationError

    from app.settings import Settings

    known = {f"PIVOTBOARD_{name.upper()}" for name in Settings.model_fields}
    for name in sorted(os.environ):
        if name.startswith("PIVOTBOARD_") and name.upper() not in known:
            typer.echo(f"pivotboard: {name} is no setting, and has no effect", err=True)
    try:
        return Settings()
    except ValidationError as error:
        fault = error.errors()[0]
        cause = fault["msg"].removeprefix("Value error, ").replace("Input", "it", 1)
        name = f"PIVOTBOARD_{fault['loc'][0]}".upper()
        raise failure(f"{name} is {fault['input']!r}, but {cause}") from None


@contextmanager
def opened(url: str | None, *, create: bool = False) -> Iterator["Database"]:
    """The database that was named, or else that of the settings. Its faults end the command."""
    from app.store.database import Database, Unavailable, Unusable

    try:
        with closing(Database(url or read_settings().database)) as database:
            if database.file and not create and not database.file.is_file():
                raise failure(f"there is no database at {database.file}")
            yield database
    except Unavailable as error:
        raise failure(f"{error}: {error.detail}") from None
    except Unusable as error:
        raise failure(str(error)) from None
    except OSError as error:
        raise failure(
            f"{error.filename}: {error.strerror}" if error.filename else str(error)
        ) from None


@contextmanager
def up_to_date(url: str | None) -> Iterator["Database"]:
    """A database whose tables are those of this release."""
    from app.store import schema

    with opened(url) as database:
        with database.read() as connection:
            if not schema.is_current(connection):
                raise failure("the database is not up to date: start pivotboard serve on it first")
        yield database
