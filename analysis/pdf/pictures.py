"""An uploaded PNG or JPEG on a page."""

import io

from PIL import Image, ImageOps

from analysis.pdf.strips import Raster, Strip

MOST_PIXELS_ACROSS = 1800  # about 270 to the inch at the width of a page
POINTS_TO_A_PIXEL = 0.75  # a small picture is no larger than on a screen


def picture_strip(content: bytes, width: float, tallest: float) -> Strip:
    """Only its pixels reach the PDF: nothing else that the file holds, such as where a photo was taken."""
    with Image.open(io.BytesIO(content), formats=["PNG", "JPEG"]) as opened:
        is_photo = opened.format != "PNG"
        upright = ImageOps.exif_transpose(opened) or opened.copy()
    if upright.mode.startswith("I"):  # 16-bit grey, which converting would clip to white
        upright = upright.convert("I").point(lambda level: level / 257)
    scale = min(POINTS_TO_A_PIXEL, width / upright.width, tallest / upright.height)
    across, down = upright.width * scale, upright.height * scale

    pixels = upright.convert("RGBA")
    pixels.thumbnail((MOST_PIXELS_ACROSS, MOST_PIXELS_ACROSS))
    on_white = Image.new("RGB", pixels.size, "white")
    on_white.paste(pixels, mask=pixels)
    on_white.save(clean := io.BytesIO(), "JPEG" if is_photo else "PNG", quality=90, compress_level=1)
    return Strip(down, (Raster((width - across) / 2, 0, across, down, clean.getvalue()),))
