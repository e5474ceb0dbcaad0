"""A network, and how far a method has got on it."""

from dataclasses import dataclass
from typing import Any

from app.graphs.network import Network


@dataclass(frozen=True)
class Work:
    """The `stage` is None until the first move, which decides the method.

    Each subject has a subclass, by which the services find that subject.
    """

    network: Network
    stage: Any = None
    depth: int = 0
