"""What a user can say about how a file is to be read."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from misrep.errors import InputError


@dataclass(frozen=True)
class ReadOptions:
    """The reading arguments of `misrep.analyze`, which documents them."""

    state: str | None = None
    year: int | str | None = None
    office: str | None = None
    plan: int | str | None = None
    where: Sequence[str] = ()
    parties: Sequence[str] = ()
    columns: Mapping[str, str] = field(default_factory=dict)
    decimal: str | None = None
    unit: str | None = None
    sheet: str | None = None

    def __post_init__(self) -> None:
        if self.decimal not in (None, ".", ","):
            raise InputError(f"the decimal mark must be '.' or ',', not {self.decimal!r}")
        if self.unit not in (None, "fraction", "percent"):
            raise InputError(f"the unit must be 'fraction' or 'percent', not {self.unit!r}")
        if not isinstance(self.sheet, str | None):
            raise InputError(f"give the sheet by its name, not as {self.sheet!r}")
        different = {party.strip().casefold() for party in self.parties} - {""}
        if self.parties and not 2 <= len(different) == len(self.parties):
            raise InputError("--parties needs two or more different names, such as Lab,Con")
