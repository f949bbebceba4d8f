"""What goes wrong, with the program's own messages."""


class Error(Exception):
    """A run failed, or its results cannot be read."""


class BadInput(Error, ValueError):
    """The case, a parameter or an argument is not allowed."""


class Diverged(Error):
    """The fields blew up. The folder or the simulation still shows where."""


class CaseWarning(UserWarning):
    """The results may not be what you expect."""


BY_STATUS: dict[int, type[Error]] = {1: Error, 2: BadInput, 3: Diverged}
