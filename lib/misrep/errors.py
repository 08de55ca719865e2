"""The one exception that means "the input is at fault"."""


class InputError(ValueError):
    """Input that cannot be used. The message is one line: the cause, then the remedy."""
