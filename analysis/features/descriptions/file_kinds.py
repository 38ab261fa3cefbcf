"""Which files may be attached. A file's content decides, never its name. Works without Django."""

import io

from analysis.errors import InputError

MOST_MEGABYTES = 10
MOST_BYTES = MOST_MEGABYTES * 1024 * 1024
MOST_MEGAPIXELS = 25
MOST_ATTACHMENTS = 10
SIGNATURES = {b"\x89PNG\r\n\x1a\n": "png", b"\xff\xd8\xff": "jpeg", b"%PDF-": "pdf"}


def kind_of(name: str, content: bytes) -> str:
    """Gives "png", "jpeg" or "pdf", or refuses the file and says why."""
    if len(content) > MOST_BYTES:
        raise InputError(f"“{name}” is too large. An attachment can be up to {MOST_MEGABYTES} MB.")
    for signature, kind in SIGNATURES.items():
        if content.startswith(signature):
            if kind != "pdf":
                _require_readable_picture(name, content, kind)
            return kind
    raise InputError(f"“{name}” is not a PNG, JPEG or PDF file. Save it as one of those.")


def _require_readable_picture(name: str, content: bytes, kind: str) -> None:
    """The dossier must be able to draw it."""
    from PIL import Image, ImageOps  # slow to load, and few pages need it

    too_large = InputError(f"“{name}” is too large. A picture can have up to {MOST_MEGAPIXELS} megapixels.")
    try:
        with Image.open(io.BytesIO(content), formats=[kind.upper()]) as picture:
            fits = picture.width * picture.height <= MOST_MEGAPIXELS * 1_000_000
            if fits:
                ImageOps.exif_transpose(picture)  # reads all of it, as the dossier will
    except (Image.DecompressionBombError, Image.DecompressionBombWarning) as error:
        raise too_large from error
    except Exception as error:  # a damaged file fails in the decoder in many ways
        raise InputError(f"“{name}” is damaged, or was cut short. Save the picture again.") from error
    if not fits:
        raise too_large
