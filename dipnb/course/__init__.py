"""What the ``dipnb`` command does with the chapters: copy, open, present, serve and export them."""


class CourseError(Exception):
    """Something the user can put right. The command prints it without a traceback."""
