# conda env create -f environment.yml. A test keeps this list in step with pyproject.toml.
name: paperlib
channels: [conda-forge]
dependencies:
  - python>=3.11
  - pip
  - pip:
      - arviz-stats>=0.8
      - beautifulsoup4>=4.12
      - filelock>=3.16
      - ipykernel>=6.29
      - joblib>=1.4
      - jupyter-book>=1.0.4,<2
      - jupytext>=1.16
      - matplotlib>=3.10
      - nbval>=0.11
      - numba>=0.61
      - numpy>=2.0
      - openpyxl>=3.1
      - pandas>=2.2
      - papermill>=2.6
      - platformdirs>=4.0
      - pybtex>=0.24
      - python-dateutil>=2.9
      - pyyaml>=6.0
      - rich>=13.0
      - scipy>=1.15
      - sphinx-mathjax-offline>=0.0.2
      - typer>=0.15
      - -e .[test]
