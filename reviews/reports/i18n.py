def gettext_noop(message: str) -> str:
    """Marks text for translation, as Django's does. A bundle's verifier composes reports without Django."""
    return message
