"""A user's picture, as a viewer shows it."""

import contextlib
import io

import numpy as np
from PIL import Image, ImageOps


def upright(content: bytes) -> Image.Image:
    """A PNG or JPEG of any depth or colour model as 8-bit RGBA, turned as its EXIF data say."""
    image: Image.Image = Image.open(io.BytesIO(content), formats=("PNG", "JPEG"))
    image.load()
    # Damaged EXIF data raise nearly anything, and a viewer shows such a picture as it is stored.
    with contextlib.suppress(Exception):
        ImageOps.exif_transpose(image, in_place=True)
    if image.mode.startswith("I"):
        image = _eight_bits(image)
    elif image.mode == "CMYK" and (profile := image.info.get("icc_profile")):
        image = _through_profile(image, profile)
    image = image.convert("RGBA")
    image.info.clear()  # the old profile and turn no longer describe it
    return image


def _eight_bits(image: Image.Image) -> Image.Image:
    """Pillow would cut 16-bit grey at 255, which leaves all but black white."""
    levels = np.asarray(image)
    grey = Image.fromarray((levels >> 8).astype(np.uint8))
    if (clear := image.info.get("transparency")) is not None:
        grey.putalpha(Image.fromarray((levels != clear).astype(np.uint8) * 255))
    return grey


def _through_profile(image: Image.Image, profile: bytes) -> Image.Image:
    """A printer's inks are not the plain opposites of red, green and blue."""
    from PIL import ImageCms

    with contextlib.suppress(ImageCms.PyCMSError, ImportError):
        screen = ImageCms.createProfile("sRGB")
        source = io.BytesIO(profile)
        return ImageCms.profileToProfile(image, source, screen, outputMode="RGB") or image
    return image
