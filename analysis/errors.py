class InputError(ValueError):
    """Something a person gave simval cannot be used. The message names the cause and is fit to show."""
