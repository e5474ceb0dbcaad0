"""How large things may get."""

from dataclasses import dataclass

from app.lp.errors import OverLimit


@dataclass(frozen=True)
class Limits:
    input_bytes: int = 1_000_000
    constraints: int = 250
    variables: int = 500
    table_size: int = 50
    nodes: int = 200
    arcs: int = 2_000
    number_digits: int = 100
    entry_digits: int = 10_000
    bracket_depth: int = 50
    steps: int = 10_000
    seconds: int = 30

    @property
    def entry_bits(self) -> int:
        """No number of this many bits has too many digits, since a digit is 3.3219... bits."""
        return self.entry_digits * 33_219 // 10_000

    def check_size(self, constraints: int, variables: int) -> None:
        """Refuse a problem with too many constraints or variables."""
        if constraints > self.constraints:
            raise OverLimit(f"there are more constraints than the limit of {self.constraints}")
        if variables > self.variables:
            raise OverLimit(f"there are more variables than the limit of {self.variables}")

    def check_network(self, nodes: int, arcs: int) -> None:
        """Refuse a network with too many nodes or arcs."""
        if nodes > self.nodes:
            raise OverLimit(f"the network has more nodes than the limit of {self.nodes:,}")
        if arcs > self.arcs:
            raise OverLimit(f"the network has more arcs than the limit of {self.arcs:,}")


DEFAULT_LIMITS = Limits()
