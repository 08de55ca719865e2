"""One function per figure: it takes data and returns a matplotlib Figure."""
