"""Small files of every kind, with the gray levels they should give worked out by hand."""

import inspect
import io
import struct
import sys
import zlib
from pathlib import Path

import imagecodecs
import numpy as np
import pytest
import tifffile
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image

import dipnb as dip

pytestmark = pytest.mark.filterwarnings("error")

BLOCKS = np.kron([[0, 50, 100], [150, 200, 250]], np.ones((32, 32))).astype(np.uint8)
# BLOCKS stored on its side with a rotation to undo that, as phones do. pi-heif cannot encode.
HEIC = Path(__file__).with_name("blocks.heic").read_bytes()
PRIMARIES = np.array([[[255, 0, 0], [0, 255, 0], [0, 0, 255]]], np.uint8)
DEEP = np.array([[0, 257, 32896, 65535]], np.uint16)


def encode(pixels, kind="PNG", **options):
    buffer = io.BytesIO()
    image = pixels if isinstance(pixels, Image.Image) else Image.fromarray(pixels)
    image.save(buffer, kind, **options)
    return buffer.getvalue()


def tiff(pixels, **options):
    buffer = io.BytesIO()
    tifffile.imwrite(buffer, pixels, **options)
    return buffer.getvalue()


def png(width, bits, color_type, row, **chunks):
    header = struct.pack(">IIBBBBB", width, 1, bits, color_type, 0, 0, 0)
    chunks = {"IHDR": header, **chunks, "IDAT": zlib.compress(b"\0" + row), "IEND": b""}
    data = b"\x89PNG\r\n\x1a\n"
    for name, body in chunks.items():
        named = name.encode() + body
        data += struct.pack(">I", len(body)) + named + struct.pack(">I", zlib.crc32(named))
    return data


def exif(orientation):
    tags = Image.Exif()
    tags[274] = orientation
    return tags.tobytes()


FILES = {
    kind: encode(BLOCKS, kind)
    for kind in ["PNG", "JPEG", "TIFF", "BMP", "GIF", "WEBP", "AVIF", "PPM"]
} | {
    "HEIC": HEIC,
    "progressive JPEG": encode(BLOCKS, "JPEG", progressive=True),
    "lossless WebP": encode(BLOCKS, "WEBP", lossless=True),
    "16-bit color PNG": imagecodecs.png_encode(np.dstack([BLOCKS * np.uint16(257)] * 3)),
    "LZW TIFF": tiff(BLOCKS * np.uint16(257), compression="lzw"),
    "LZW TIFF, tags last": encode(BLOCKS, "TIFF", compression="tiff_lzw"),
    "JPEG TIFF": tiff(np.dstack([BLOCKS] * 3), compression="jpeg"),
    "tiled BigTIFF": tiff(BLOCKS, tile=(16, 16), bigtiff=True, byteorder=">"),
    "palette TIFF": encode(Image.fromarray(BLOCKS).quantize(), "TIFF"),
    "12-bit PGM": b"P5 96 64 4080\n" + (BLOCKS * np.uint16(16)).astype(">u2").tobytes(),
}
if sys.version_info >= (3, 15):  # pi-heif is not installed there
    del FILES["HEIC"]


@pytest.mark.parametrize(
    ("data", "module", "remedy"),
    [
        (HEIC, "pi_heif", "use Python 3.11 to 3.14"),
        (FILES["16-bit color PNG"], "imagecodecs", "install dipnb again"),
    ],
    ids=["HEIC", "PNG"],
)
def test_a_missing_decoder_is_named_with_a_way_out(data, module, remedy, monkeypatch):
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(OSError, match=f"missing .*{module}.* as JPEG, or {remedy}"):
        dip.load(data)


@pytest.mark.parametrize("kind", FILES)
def test_formats_are_recognized_by_content(kind, tmp_path):
    path = tmp_path / "写真 é.TXT"
    path.write_bytes(FILES[kind])
    image = dip.load(path)
    assert image.dtype == np.uint8 and image.flags.writeable and image.flags.c_contiguous
    assert image.shape == BLOCKS.shape
    assert_allclose(image[16::32, 16::32], BLOCKS[16::32, 16::32], atol=2)


@pytest.mark.parametrize("kind", FILES)
def test_a_cut_off_file_is_refused_unless_every_pixel_survives(kind, tmp_path, caplog):
    data, path = FILES[kind], tmp_path / "partial.img"
    for length in (1, 9, 20, 40, *(len(data) * tenths // 10 for tenths in range(1, 10)), -9, -1):
        path.write_bytes(data[:length])
        try:
            image = dip.load(path)
        except ValueError as error:
            assert "partial.img" in str(error) and "cut off" in str(error)
        else:
            assert_array_equal(image, dip.load(data))
    assert not [record for record in caplog.records if record.levelname != "DEBUG"]


def test_bytes_and_open_files():
    file = io.BytesIO()
    file.write(FILES["PNG"])
    for source in (file, bytearray(FILES["PNG"]), memoryview(FILES["PNG"])):
        assert_array_equal(dip.load(source), BLOCKS)
    assert not file.closed


@pytest.mark.parametrize(
    ("orientation", "expected"),
    [
        (0, [[1, 2, 3], [4, 5, 6]]),
        (1, [[1, 2, 3], [4, 5, 6]]),
        (2, [[3, 2, 1], [6, 5, 4]]),
        (3, [[6, 5, 4], [3, 2, 1]]),
        (4, [[4, 5, 6], [1, 2, 3]]),
        (5, [[1, 4], [2, 5], [3, 6]]),
        (6, [[4, 1], [5, 2], [6, 3]]),
        (7, [[6, 3], [5, 2], [4, 1]]),
        (8, [[3, 6], [2, 5], [1, 4]]),
    ],
)
def test_orientation(orientation, expected):
    stored = np.array([[1, 2, 3], [4, 5, 6]], np.uint8)
    tag = [(274, "H", 1, orientation, True)]
    grays = np.tile(np.arange(256, dtype=np.uint16) * 257, (3, 1))
    for data in (
        encode(stored, "PNG", exif=exif(orientation)),
        encode(stored, "WEBP", exif=exif(orientation), lossless=True),
        tiff(stored, extratags=tag),
        tiff(stored, extratags=tag, photometric="palette", colormap=grays),
    ):
        assert dip.load(data).tolist() == expected


@pytest.mark.parametrize("kind", ["JPEG", "AVIF"])
def test_a_photo_taken_sideways(kind):
    image = dip.load(encode(np.rot90(BLOCKS), kind, exif=exif(6)))
    assert_allclose(image[16::32, 16::32], BLOCKS[16::32, 16::32], atol=2)


def test_broken_metadata_is_ignored():
    for tags in (b"Exif\0\0junk", exif(6)[:18]):
        assert dip.load(encode(BLOCKS, "JPEG", exif=tags)).shape == BLOCKS.shape


@pytest.mark.parametrize(
    "data",
    [
        encode(PRIMARIES),
        encode(Image.fromarray(PRIMARIES).quantize(), "GIF"),
        encode(Image.fromarray(PRIMARIES).convert("CMYK"), "TIFF"),
        tiff(np.moveaxis(PRIMARIES, 2, 0), photometric="rgb", planarconfig="separate"),
        tiff(PRIMARIES / 255, photometric="rgb", compression="lzw"),
        b"P3 3 1 7  7 0 0  0 7 0  0 0 7\n",
    ],
    ids=["RGB", "palette", "CMYK", "planar", "float", "text PPM"],
)
def test_color(data):
    assert dip.load(data).tolist() == [[76, 150, 29]]
    assert_array_equal(dip.load(data, color=True), PRIMARIES)


def test_cmyk_jpeg_and_lab():
    red = Image.new("CMYK", (8, 8), (0, 255, 255, 0))
    assert_allclose(dip.load(encode(red, "JPEG", icc_profile=b"unusable")), 76, atol=1)
    lab = np.int16([[[128, 0, 0], [128, 30, -20], [180, -25, 40]]])
    # The CIE formulas for D50 white, then the Bradford-adapted matrix and curve of sRGB.
    f = (lab[..., :1] * 100.0 / 255 + 16) / 116 + lab[..., [1, 0, 2]] * [1 / 500, 0, -1 / 200]
    matrix = [[3.1339, -1.6169, -0.4906], [-0.9788, 1.9161, 0.0335], [0.0719, -0.2290, 1.4052]]
    linear = f**3 * [0.9642, 1, 0.8252] @ np.transpose(matrix)
    rgb = dip.load(tiff(lab.astype(np.uint8), photometric="cielab"), color=True)
    assert_allclose(rgb, 255 * (1.055 * linear ** (1 / 2.4) - 0.055), atol=2)


def test_gray_as_color_has_three_channels():
    assert_array_equal(dip.load(FILES["PNG"], color=True), np.dstack([BLOCKS] * 3))


def test_one_bit_and_white_is_zero():
    bits = np.array([[False, True]])
    for data in (encode(bits), encode(bits, "TIFF", compression="group4"), b"P1 2 1 1 0\n"):
        assert dip.load(data).tolist() == [[0, 255]]
    assert dip.load(tiff(bits, photometric="miniswhite")).tolist() == [[255, 0]]
    assert dip.load(tiff(DEEP, photometric="miniswhite")).tolist() == [[255, 254, 127, 0]]
    stretched = dip.load(tiff(np.uint8([[10, 20]]), photometric="miniswhite"), stretch=True)
    assert stretched.tolist() == [[255, 0]]


def test_transparency_goes_over_white():
    gray = np.uint8([[[100, 255], [100, 51], [100, 0]]])  # 0.2 * 100 + 0.8 * 255 = 224
    rgba = gray[..., [0, 0, 0, 1]]
    premultiplied = np.uint8([[[100, 255], [20, 51], [0, 0]]])[..., [0, 0, 0, 1]]
    for data in (
        encode(gray),
        encode(rgba),
        encode(rgba, "WEBP", lossless=True),
        imagecodecs.png_encode(gray * np.uint16(257)),
        png(3, 8, 3, bytes([0, 1, 2]), PLTE=bytes([100] * 9), tRNS=bytes([255, 51, 0])),
        tiff(gray, photometric="minisblack", extrasamples=["unassalpha"]),
        tiff(premultiplied, photometric="rgb", extrasamples=["assocalpha"]),
    ):
        assert dip.load(data).tolist() == [[100, 224, 255]]
        assert dip.load(data, color=True)[..., 2].tolist() == [[100, 224, 255]]


def test_one_value_marked_transparent():
    five = struct.pack(">H", 5)
    assert dip.load(png(2, 4, 0, b"\x56", tRNS=five)).tolist() == [[255, 102]]
    assert dip.load(png(2, 8, 0, b"\x05\x06", tRNS=five)).tolist() == [[255, 6]]
    assert dip.load(png(3, 16, 0, b"\0\5\0\6\x80\x80", tRNS=five)).tolist() == [[255, 0, 128]]


@pytest.mark.parametrize(("bits", "row"), [(8, b"\x80" * 3), (16, b"\x80" * 6)])
def test_gamma_chunks_are_ignored(bits, row):
    assert dip.load(png(1, bits, 2, row, gAMA=struct.pack(">I", 250000))).tolist() == [[128]]


def deep_files(values):
    color = np.dstack([values] * 3)
    yield encode(values)
    yield imagecodecs.png_encode(color)
    yield encode(values, "PPM")
    yield b"P6 %d 1 65535\n" % values.size + color.astype(">u2").tobytes()
    yield encode(values, "TIFF", compression="tiff_lzw")
    yield tiff(values, compression="packbits", byteorder=">")
    yield tiff(values * np.uint32(65537))
    yield tiff(np.float32(values / 65535), compression="lzw", predictor=True)
    for compression in ("lzw", "zlib", "zstd"):
        yield tiff(values, compression=compression, predictor=True)
        yield tiff(color, compression=compression, photometric="rgb")


def test_deep_files_scale_by_their_full_range():
    for data in deep_files(DEEP):
        assert dip.load(data).tolist() == [[0, 1, 128, 255]]
    assert dip.load(tiff(np.int16([[-32768, 0, 32767]]))).tolist() == [[0, 128, 255]]
    assert dip.load(b"P2 3 1 1000 0 200 1000\n").tolist() == [[0, 51, 255]]


def test_dark_deep_files_warn_and_stretch_before_rounding():
    for data in deep_files(np.uint16([[100, 101, 105]])):
        with pytest.warns(UserWarning, match="stretch=True") as said:
            assert dip.load(data).tolist() == [[0, 0, 0]]
        assert said[0].filename == __file__
        assert dip.load(data, stretch=True).tolist() == [[0, 51, 255]]


def test_where_the_dark_warning_starts():
    with pytest.warns(UserWarning, match="stretch=True"):
        dip.load(tiff(np.uint16([[0, 63 * 257]])))
    with pytest.warns(UserWarning, match="stretch=True"):
        dip.load(tiff(np.int16([[-1000, 3000]])))
    assert dip.load(tiff(np.uint16([[0, 64 * 257]]))).max() == 64
    assert dip.load(encode(np.uint8([[0, 9]]))).max() == 9


def test_stretch_skips_clear_pixels_and_constant_pictures():
    data = encode(np.uint8([[[0, 0], [10, 255], [20, 255]]]))
    assert dip.load(data, stretch=True).tolist() == [[255, 0, 255]]
    assert dip.load(encode(np.uint8([[90, 90]])), stretch=True).tolist() == [[90, 90]]


@pytest.mark.parametrize("dtype", [np.float16, np.float32, np.float64])
def test_floats(dtype):
    assert dip.load(tiff(np.array([[0, 0.5, 1]], dtype))).tolist() == [[0, 128, 255]]
    with pytest.warns(UserWarning, match="-10 to 40.*stretched"):
        assert dip.load(tiff(np.array([[-10, 0, 40]], dtype))).tolist() == [[0, 51, 255]]
    with pytest.warns(UserWarning, match="NaN or infinity in 2"):
        assert dip.load(tiff(np.array([[np.nan, np.inf, 1]], dtype))).tolist() == [[0, 0, 255]]


def pages_of(kind):
    first, *rest = (Image.new("L", (8, 6), level) for level in (80, 160, 240))
    return encode(first, kind, save_all=True, append_images=rest, lossless=True)


STACK = np.uint8([80, 160, 240])[:, None, None] * np.ones((6, 8), np.uint8)


@pytest.mark.parametrize(
    "data",
    [
        *(pytest.param(pages_of(kind), id=kind) for kind in ("TIFF", "GIF", "PNG", "WEBP")),
        pytest.param(tiff(STACK * np.uint16(257), imagej=True), id="ImageJ"),
        pytest.param(tiff(STACK, photometric="minisblack", planarconfig="separate"), id="channels"),
    ],
)
def test_pages(data):
    with pytest.warns(UserWarning, match="3 pages.*page="):
        assert_array_equal(dip.load(data), STACK[0])
    assert_array_equal([dip.load(data, page=page) for page in range(3)], STACK)
    with pytest.raises(ValueError, match="no page=3.*page=0 to page=2"):
        dip.load(data, page=3)
    assert inspect.signature(dip.load).parameters["page"].default == 0


def test_a_stack_that_lost_its_later_pages_is_refused():
    data = tiff(np.stack([BLOCKS] * 5), imagej=True)
    with pytest.raises(ValueError, match="cut off"):
        dip.load(data[: len(data) // 2])


def test_twelve_bits_packed_in_a_tiff():
    buffer = io.BytesIO(tiff(np.uint8([[0x00, 0x03, 0x33, 0x80, 0x0F, 0xFF]])))
    with tifffile.TiffFile(buffer) as file:
        file.pages[0].tags["BitsPerSample"].overwrite(12)
        file.pages[0].tags["ImageWidth"].overwrite(4)
    assert dip.load(buffer).tolist() == [[0, 51, 128, 255]]


def test_previews_are_not_pages():
    assert dip.load(pages_of("MPO"))[0, 0] == 80
    buffer = io.BytesIO()
    with tifffile.TiffWriter(buffer) as writer:
        writer.write(BLOCKS[::8, ::8], subfiletype=1)
        writer.write(BLOCKS)
    assert_array_equal(dip.load(buffer), BLOCKS)


def test_max_side_antialiases_and_never_enlarges():
    stripes = encode(np.tile(np.uint8([0, 255]), (30, 50)))
    small = dip.load(stripes, max_side=25.0)
    assert small.shape == (8, 25)
    assert_allclose(small[:, 2:-2], 127.5, atol=2)
    assert dip.load(stripes, max_side=500).shape == (30, 100)
    assert dip.load(stripes, max_side=1).shape == (1, 1)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf\n<!DOCTYPE html><html>", "web page"),
        (b"%PDF-1.7\n", "PDF"),
        (b'<?xml version="1.0"?>\n<svg>', "SVG"),
        (b"\0\0\0\x14ftypqt  \0\0\0\0", "video"),
        (b"BMI, height and weight of the class", "not a picture"),
        pytest.param(tiff(np.ones((2, 2), np.complex64)), "complex", id="complex"),
    ],
)
def test_other_files_are_named_for_what_they_are(data, cause, tmp_path):
    (tmp_path / "photo.jpg").write_bytes(data)
    with pytest.raises(ValueError, match=f"photo.jpg.*{cause}"):
        dip.load(tmp_path / "photo.jpg")


@pytest.mark.parametrize(
    ("name", "advice"),
    [
        ("camrea", "Did you mean 'camera'"),
        ("coffee.jpg", "Did you mean 'coffee'"),
        ("hubble", "Did you mean 'hubble_deep_field'"),
        ("img_001.jpg", "Did you mean 'IMG_0001.JPG'"),
        ("nowhere/zebra.png", "zebra.png.*working folder"),
        ("https://example.invalid/a.png", "does not download"),
        ("C:\temp", "backslash"),
        (".", "is a folder"),
    ],
)
def test_a_missing_file(name, advice, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("IMG_0001.JPG").touch()
    with pytest.raises(OSError, match=advice):
        dip.load(name)


def test_a_file_wins_over_a_sample_but_a_folder_does_not(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("camera").write_bytes(FILES["PNG"])
    Path("text").mkdir()
    assert_array_equal(dip.load("camera"), BLOCKS)
    assert dip.load("text").shape == (172, 448)


def test_wrong_arguments():
    for source, remedy in ((BLOCKS, "pixels already"), (io.StringIO(), "rb"), (None, "a path")):
        with pytest.raises(TypeError, match=remedy):
            dip.load(source)
    for name, value in (("max_side", 0), ("max_side", 2.5), ("page", -1)):
        with pytest.raises(ValueError, match=f"{name} is {value}"):
            dip.load("text", **{name: value})
