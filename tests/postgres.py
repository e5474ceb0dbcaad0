"""A real PostgreSQL, started from the machine's own programs, in a temporary folder."""

import itertools
import os
import shutil
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

import psycopg

# PostgreSQL will not run as root.
_USER = "nobody" if os.geteuid() == 0 else None
# Debian, Red Hat and Homebrew keep the server's programs off PATH.
_KEPT_APART = (
    "usr/lib/postgresql/*",
    "usr/pgsql-*",
    "opt/homebrew/opt/postgresql*",
    "usr/local/opt/postgresql*",
)


def programs():
    """The folder that holds the server."""
    homes = [home for pattern in _KEPT_APART for home in sorted(Path("/").glob(pattern))[::-1]]
    from_conda = Path(sys.prefix, "postgresql")
    folders = [*os.get_exec_path(), *(str(home / "bin") for home in [from_conda, *homes])]
    if server := shutil.which("postgres", path=os.pathsep.join(folders)):
        return Path(server).resolve().parent
    raise FileNotFoundError("The tests need PostgreSQL's server: run `make postgresql`.")


class Postgres:
    """It listens on a socket in its own folder, and on no port."""

    def __init__(self, folder):
        self.folder, self._numbers, self._programs = folder, itertools.count(), programs()
        if _USER:
            shutil.chown(folder, _USER)
        self._run("initdb", "--auth=trust", "--encoding=utf8", "--no-locale", "-N", "-U", "pivot")

    def _run(self, program, *arguments):
        command = [self._programs / program, "-D", self.folder / "data", *arguments]
        subprocess.run(command, user=_USER, cwd=self.folder, check=True, stdout=subprocess.DEVNULL)

    def start(self):
        options = f"-h '' -k {self.folder} -c fsync=off"
        self._run("pg_ctl", "start", "-l", self.folder / "log", "-o", options)

    def stop(self):
        self._run("pg_ctl", "stop", "-m", "immediate")

    def _url(self, name):
        return f"postgresql://pivot@/{name}?host={self.folder}"

    def new_database(self):
        name = f"test{next(self._numbers)}"
        with psycopg.connect(self._url("postgres"), autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name}")
        return self._url(name)


@contextmanager
def running():
    # Not pytest's folder: that is closed to other users, and too long for a socket's name.
    with tempfile.TemporaryDirectory(prefix="pg") as folder:
        server = Postgres(Path(folder))
        server.start()
        try:
            yield server
        finally:
            server.stop()
