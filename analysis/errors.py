class InputError(ValueError):
    """Something a person gave simval cannot be used. The message names the cause and is fit to show.

    It is a ValueError, and its one argument is that message.

    Example:
        >>> try:
        ...     simval.Tolerance.within(-1)
        ... except simval.InputError as error:
        ...     print(error)
        The tolerance must be a number above 0, not -1.
    """
