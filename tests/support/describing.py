"""A description of a version, and files to attach to it."""

import io

from PIL import Image

from analysis.features.descriptions.saving import FIELDS, save_description

PDF = b"%PDF-1.4\n% a manual\n%%EOF\n"


def picture(kind="PNG", size=(300, 120), mode="RGB"):
    Image.new(mode, size, "white").save(target := io.BytesIO(), kind)
    return target.getvalue()


def describe(version, words=lambda label: f"The {label}", by="tests"):
    files = [(f"{words('diagram')}.png", picture())]
    save_description(version, {name: words(name) for name in FIELDS}, files=files, by=by)
