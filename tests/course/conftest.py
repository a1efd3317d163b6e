from dipnb.course.chapters import shipped_folder


def pytest_generate_tests(metafunc):
    """A test that asks for `chapter` runs once for the path of each."""
    if "chapter" in metafunc.fixturenames:
        paths = sorted(shipped_folder().glob("*.ipynb"))
        metafunc.parametrize("chapter", paths, ids=[path.stem for path in paths])
