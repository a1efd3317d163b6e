# For conda and Binder. pip reads the dependencies from pyproject.toml, so the two cannot disagree.
#   conda env create -f environment.yml && conda activate dipnb && dipnb
name: dipnb
channels:
  - conda-forge
dependencies:
  - python>=3.11,<3.15 # the HEIC decoder has no later wheels
  - pip
  - pip:
      - .
