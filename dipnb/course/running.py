"""Run a notebook from top to bottom without a browser."""

from pathlib import Path

from nbclient import NotebookClient
from nbformat import NotebookNode

from .lab import prepare_environment

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


def run_all(notebook: NotebookNode, folder: Path, timeout: int = 300) -> None:
    """Fill in the outputs, with `folder` as the working directory. Errors become outputs too."""
    prepare_environment()
    NotebookClient(
        notebook,
        kernel_name="python3",
        timeout=timeout,
        allow_errors=True,
        extra_arguments=["--log-level=ERROR"],
        record_timing=False,
        store_widget_state=False,
        resources={"metadata": {"path": str(folder)}},
    ).execute()


def drop_widget_views(notebook: NotebookNode) -> None:
    """Leave each widget's still picture and text. Without its kernel, a view shows an error."""
    notebook.metadata.pop("widgets", None)
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(WIDGET_VIEW, None)
