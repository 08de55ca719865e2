"""From a results file to races, and from races to two-party shares."""
