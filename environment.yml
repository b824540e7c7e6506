# conda env create -f environment.yml. The dependencies are those of pyproject.toml.
name: paperlib
channels: [conda-forge]
dependencies:
  - python>=3.11
  - pip
  - pip:
      - -e .[test]
