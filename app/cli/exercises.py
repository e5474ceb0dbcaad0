"""`pivotboard exercises`."""

from typing import TYPE_CHECKING, Annotated

import typer

from app.cli.operating import DatabaseOption, failure, read_settings, up_to_date

if TYPE_CHECKING:
    from app.store.database import Database


def exercises(
    new_link: Annotated[
        str | None,
        typer.Option(metavar="ID", help="Issue a secret link to this exercise or set."),
    ] = None,
    revoke: Annotated[
        bool, typer.Option("--revoke", help="With --new-link: end all its other secret links.")
    ] = False,
    database: DatabaseOption = None,
) -> None:
    """List the exercises and sets, or issue a new secret link for an instructor who lost it."""
    if revoke and not new_link:
        raise failure("--revoke needs --new-link ID")
    with up_to_date(database) as store:
        if new_link:
            _issue(store, new_link, revoke=revoke)
        else:
            _list(store)


def _list(store: "Database") -> None:
    from app.classroom.times import as_datetime
    from app.store import classroom, classroom_attempts

    typer.echo(f"{'id':20}  {'kind':8}  {'made':10}  {'attempts':>8}  title")
    with store.read() as connection:
        sets, single = classroom.everything(connection)
        rows: list[classroom.SetRow | classroom.ExerciseRow] = [*sets, *single]
        for row in rows:
            is_set = isinstance(row, classroom.SetRow)
            ids = [each.id for each in classroom.members(connection, row.id)] or [row.id]
            begun = sum(count for count, _ in classroom_attempts.counts(connection, ids).values())
            kind, made = "set" if is_set else "exercise", as_datetime(row.created).date()
            typer.echo(f"{row.id}  {kind:8}  {made}  {begun:8}  {row.title}")


def _issue(store: "Database", wanted: str, *, revoke: bool) -> None:
    """`wanted` may be a whole student link, which is what an instructor still has."""
    from app.classroom import homework
    from app.sessions.access import NotFound
    from app.sessions.library import Library

    settings = read_settings()
    library = Library(store, settings.limits, settings.cache_bytes)
    try:
        found = homework.find(library, wanted.partition("?")[0].strip("/ ").rpartition("/")[2])
    except NotFound:
        raise failure(f"no exercise or set has the id {wanted!r}") from None
    key = homework.new_key(library, found, None, revoke=revoke)
    origin = settings.public_url.rstrip("/").removesuffix(settings.root_path)
    where = "" if origin else " Put the address of your site in front of it."
    typer.echo(f"A new secret link to “{found.title}”.{where}", err=True)
    typer.echo(f"{origin}{settings.root_path}/key?token={key}")
