"""U.S. House elections from 1990 to 2024: section 5 and appendix B of the paper."""

from misrep.house.sample import districts, profile, profiles, weights

__all__ = ["districts", "profile", "profiles", "weights"]
