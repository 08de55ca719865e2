"""Tables that `misrep rebuild` computes. This file lets them install as `misrep.data`."""
