"""Hold the four conventional measures equal to those of gerrymetrics and gerrytools."""

import numpy as np
from gerrymetrics import metrics
from gerrytools.scoring import formulas

from misrep import house, score

GERRYMETRICS = {
    "efficiency_gap": metrics.EG,
    "mean_median": metrics.mean_median,
    "partisan_bias": metrics.partisan_bias,
    "declination": metrics.declination,
}
GERRYTOOLS = {
    "efficiency_gap": formulas.simplified_efficiency_gap,
    "mean_median": formulas.mean_median,
    "partisan_bias": formulas.partisan_bias,
}


def main() -> None:
    real = [profile.shares for profile in house.profiles().values()]
    drawn = list(np.random.default_rng(0).beta(5, 5, (1000, 13)))
    # The peers settle an exact tie differently.
    elections = [shares for shares in real + drawn if 0.5 not in shares]
    for shares in elections:
        ours = score(shares).iloc[0]
        # gerrymetrics takes Democratic shares, and is positive for Republicans.
        theirs = [(name, measure(1 - shares)) for name, measure in GERRYMETRICS.items()]
        theirs += [(name, measure(shares, 1 - shares)) for name, measure in GERRYTOOLS.items()]
        for name, value in theirs:
            np.testing.assert_allclose(ours[name], value, rtol=0, atol=1e-12, err_msg=name)
    print(f"gerrymetrics and gerrytools agree to 1e-12 on {len(elections):,} elections")


if __name__ == "__main__":
    main()
