"""The algorithms need NumPy alone, and importing the package stays light."""

import ast
import subprocess
import sys
from pathlib import Path

import dipnb as dip


def test_the_algorithms_import_only_numpy_and_each_other():
    imported = set()
    for path in Path(dip.algorithms.__file__).parent.glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                imported |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and node.level != 1:
                imported.add("dipnb" if node.level else node.module)
    assert {name.split(".")[0] for name in imported} - sys.stdlib_module_names == {"numpy"}


def test_filtering_a_picture_loads_neither_matplotlib_nor_the_widgets():
    script = "import sys, dipnb; dipnb.canny(dipnb.load('text'), 1, 9, 20); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    heavy = {"matplotlib", "ipywidgets", "anywidget", "IPython", "traitlets", "scipy"}
    assert "dipnb.algorithms" in loaded and not heavy & set(loaded)
