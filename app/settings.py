"""Settings, each read from the environment variable PIVOTBOARD_<NAME>."""

import re
from dataclasses import fields
from functools import cached_property

from platformdirs import user_data_path
from pydantic import Field, PositiveInt, ValidationInfo, field_validator
from pydantic_settings import BaseSettings, SettingsConfigDict

from app.lp.limits import DEFAULT_LIMITS, Limits


def default_database() -> str:
    return f"sqlite:///{user_data_path('pivotboard', appauthor=False) / 'pivotboard.db'}"


class Settings(BaseSettings):
    """
    public_url   the address in links and QR codes, where the request's own will not do
    host         the address that the server listens on, as `serve` was told
    root_path    the sub-path under which a reverse proxy serves the app
    cache_bytes  roughly how much memory a worker spends on remembered tableaus
    """

    model_config = SettingsConfigDict(env_prefix="PIVOTBOARD_")

    database: str = Field(default_factory=default_database)
    host: str = "127.0.0.1"
    root_path: str = ""
    public_url: str = ""
    cache_bytes: PositiveInt = 16_000_000

    max_input_bytes: PositiveInt = DEFAULT_LIMITS.input_bytes
    max_constraints: PositiveInt = DEFAULT_LIMITS.constraints
    max_variables: PositiveInt = DEFAULT_LIMITS.variables
    max_table_size: PositiveInt = DEFAULT_LIMITS.table_size
    max_nodes: PositiveInt = DEFAULT_LIMITS.nodes
    max_arcs: PositiveInt = DEFAULT_LIMITS.arcs
    max_number_digits: PositiveInt = DEFAULT_LIMITS.number_digits
    max_entry_digits: PositiveInt = DEFAULT_LIMITS.entry_digits
    max_bracket_depth: PositiveInt = DEFAULT_LIMITS.bracket_depth
    max_steps: PositiveInt = DEFAULT_LIMITS.steps
    max_seconds: PositiveInt = DEFAULT_LIMITS.seconds
    max_starts_per_minute: PositiveInt = 1_000

    @field_validator("root_path")
    @classmethod
    def _one_leading_slash(cls, path: str) -> str:
        path = f"/{path.strip('/')}".rstrip("/")
        if not re.fullmatch(r"(/[\w.~-]+)*", path, re.ASCII):
            raise ValueError("it must be a plain path, such as /pivotboard")
        return path

    @field_validator("public_url")
    @classmethod
    def _under_the_root(cls, address: str, info: ValidationInfo) -> str:
        parts = re.fullmatch(r"https?://[^/?#@\s]+(/[^?#\s]*)?", address)
        if address and not parts:
            raise ValueError("it must be a whole address, such as https://lp.example.edu")
        path = (parts[1] or "").rstrip("/") if parts else ""
        if path not in ("", info.data.get("root_path")):
            raise ValueError(f"its sub-path needs PIVOTBOARD_ROOT_PATH={path} as well")
        return address

    @cached_property
    def limits(self) -> Limits:
        return Limits(**{each.name: getattr(self, f"max_{each.name}") for each in fields(Limits)})
