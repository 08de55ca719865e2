"""What the paper leaves open. This is our work, not its authors'."""

from misrep.beyond.drawing import most_seats
from misrep.beyond.multiparty import allocate_multiparty
from misrep.beyond.targets import TargetProfile

__all__ = ["TargetProfile", "allocate_multiparty", "most_seats"]
