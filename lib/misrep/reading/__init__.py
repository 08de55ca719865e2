"""From a file as somebody saved it to a table of cells. Nothing here knows about elections."""
