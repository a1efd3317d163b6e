"""Files that claim too many pixels are refused from their headers alone."""

import io
import struct
import subprocess
import sys
import zlib
from pathlib import Path

import numpy as np
import pytest
import tifffile
from PIL import Image

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the memory cap needs Linux")

LOAD_UNDER_A_CAP = """
import resource, sys
import psutil, tifffile, PIL.Image, dipnb
if sys.version_info < (3, 15):
    import pi_heif
PIL.Image.init()
cap = psutil.Process().memory_info().vms + int(sys.argv[1]) * 10**6
resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
for path in sys.argv[2:]:
    try:
        print(dipnb.load(path).shape)
    except (ValueError, OSError) as error:
        print(error)
"""


def load_with_spare_megabytes(megabytes, *paths):
    command = [sys.executable, "-c", LOAD_UNDER_A_CAP, str(megabytes), *paths]
    return subprocess.check_output(command, text=True).splitlines()


def small(kind, mode="RGB", **options):
    buffer = io.BytesIO()
    Image.new(mode, (16, 16)).save(buffer, kind, **options)
    return buffer.getvalue()


def patch(data, marker, offset, new):
    start = data.index(marker) + offset
    return data[:start] + new + data[start + len(new) :]


def files_that_claim(side):
    png = patch(small("PNG"), b"IHDR", 4, struct.pack(">II", side, side))
    yield "png", patch(png, b"IHDR", 17, struct.pack(">I", zlib.crc32(png[12:29])))
    yield "jpg", patch(small("JPEG"), b"\xff\xc0", 5, struct.pack(">HH", side, side))
    yield "bmp", patch(small("BMP"), b"BM", 18, struct.pack("<II", side, side))
    yield "gif", patch(small("GIF"), b"GIF", 6, struct.pack("<HH", side, side))
    yield "pgm", b"P5 %d %d 255\n" % (side, side)
    yield "webp", patch(small("WEBP"), b"VP8 ", 14, struct.pack("<HH", side, side))
    packed = struct.pack("<I", (side - 1) * (2**14 + 1))
    yield "lossless.webp", patch(small("WEBP", lossless=True), b"VP8L", 9, packed)
    canvas = (side - 1).to_bytes(3, "little") * 2
    yield "alpha.webp", patch(small("WEBP", "RGBA"), b"VP8X", 12, canvas)
    yield "avif", patch(small("AVIF"), b"ispe", 8, struct.pack(">II", side, side))
    if sys.version_info < (3, 15):  # pi-heif is not installed on later ones
        heic = Path(__file__).with_name("blocks.heic").read_bytes()
        yield "heic", patch(heic, b"ispe", 8, struct.pack(">II", side, side))
    buffer = io.BytesIO(small("TIFF"))
    with tifffile.TiffFile(buffer) as tiff:
        for tag in ("ImageWidth", "ImageLength"):
            tiff.pages[0].tags[tag].overwrite(side)
    yield "tif", buffer.getvalue()


def test_too_many_pixels_are_refused_before_allocating(tmp_path):
    paths = []
    for side in (11000, 16000):  # Just over our limit, and over Pillow's too.
        for ending, data in files_that_claim(side):
            paths.append(tmp_path / f"{side}.{ending}")
            paths[-1].write_bytes(data)
    for path, message in zip(paths, load_with_spare_megabytes(60, *paths), strict=True):
        assert path.name in message and "120 megapixels" in message


def test_a_photo_needs_no_full_size_floats_and_a_lack_of_memory_is_explained(tmp_path):
    photo, at_the_limit = tmp_path / "photo.jpg", tmp_path / "limit.png"
    Image.fromarray(np.full((2000, 3000, 3), 99, np.uint8)).save(photo)
    at_the_limit.write_bytes(next(files_that_claim(10954))[1])
    # One float64 copy of the photo would take 144 MB.
    shape, message = load_with_spare_megabytes(100, photo, at_the_limit)
    assert shape == "(2000, 3000)"
    assert "limit.png" in message and "memory" in message
