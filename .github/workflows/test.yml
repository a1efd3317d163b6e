name: test

on:
  push:
  pull_request:
  schedule:
    - cron: "17 4 1 * *" # monthly, to notice when a new release of a dependency breaks the course

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        python: ["3.11", "3.13"]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
          cache: pip
      - run: bash .ci/run # python start.py test, then ruff and mypy
