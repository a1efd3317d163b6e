import io
import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import tifffile
from numpy.testing import assert_allclose
from PIL import Image

from dipnb.pictures.upload import MAX_UPLOAD_BYTES, read_upload

pytestmark = pytest.mark.filterwarnings("error")


def upload(pixels, **options):
    buffer = io.BytesIO()
    tifffile.imwrite(buffer, pixels)
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(read_upload, buffer.getvalue(), "mine.tif", **options).result()


def test_a_small_gray_picture_is_left_alone():
    image, notes = upload(np.uint8([[10, 64]]))
    assert (image.tolist(), notes) == ([[10, 64]], [])


def test_a_large_picture_is_shrunk_with_antialiasing():
    image, notes = upload(np.tile(np.uint8([0, 255]), (40, 1536)))
    assert notes == ["Shrunk from 3072 x 40 to 768 x 10 pixels."]
    assert_allclose(image[:, 3:-3], 127.5, atol=2)


@pytest.mark.parametrize(
    ("pixels", "reason"),
    [
        (np.uint8([[0, 10, 50]]), "nearly black"),
        (np.uint16([[100, 101, 105]]), "nearly black"),
        (np.int16([[-1000, 0, 4000]]), "nearly flat"),
        (np.float32([[-10, 0, 40]]), "not in 0..1"),
    ],
)
def test_a_picture_that_would_not_show_is_stretched(pixels, reason):
    image, (note,) = upload(pixels)
    assert image.tolist() == [[0, 51, 255]]
    assert note.startswith("Stretched") and reason in note


def test_a_blank_picture_is_not_called_stretched():
    image, notes = upload(np.zeros((2, 2), np.uint16))
    assert not image.any() and not notes


def test_pages_color_and_transparency_are_reported():
    pixels = np.full((2, 5, 5, 4), (255, 0, 0, 255), np.uint8)
    pixels[:, 0, 0, 3] = 0
    image, notes = upload(pixels)
    assert image[0, :2].tolist() == [255, 76]
    assert notes == [
        "This is the first of 2 pages.",
        "Converted to gray.",
        "Transparent parts are white.",
    ]
    assert upload(pixels, color=True)[0][1, 1].tolist() == [255, 0, 0]


def test_pillows_own_size_warning_is_hidden_for_the_call_only(monkeypatch):
    buffer = io.BytesIO()
    Image.new("L", (10, 10), 99).save(buffer, "PNG")
    monkeypatch.setattr(Image, "MAX_IMAGE_PIXELS", 90)
    filters = list(warnings.filters)
    assert read_upload(buffer.getvalue(), "a.png")[0][0, 0] == 99
    assert warnings.filters == filters


def test_errors_name_the_file():
    with pytest.raises(ValueError, match="notes.pdf.*PDF"):
        read_upload(b"%PDF-1.4", "notes.pdf")
    with pytest.raises(ValueError, match="big.jpg.*100 MB"):
        read_upload(bytes(MAX_UPLOAD_BYTES + 1), "big.jpg")
