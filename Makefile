# Needs only Python 3.11+ and make. Every target sets up .venv first if it has to.
PYTHON ?= python3
BIN := .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
PYTEST := $(BIN)/pytest
WORKERS := -n 2 --dist worksteal
INSTALL := $(BIN)/python -m uv pip install --quiet --compile-bytecode --python .venv

.PHONY: book install pdf test test-quick lint refresh audit bench lock clean

book: .venv/ready
	$(BIN)/paperlib build

install: .venv/ready

pdf: .venv/ready
	$(BIN)/paperlib build --pdf

test: .venv/ready
	$(PYTEST) $(WORKERS)

# Leaves out the notebooks, and the tests that are marked slow.
test-quick: .venv/ready
	$(PYTEST) $(WORKERS) -m "not slow and not long"

lint: .venv/ready
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

# Rewrites the stored .ipynb files from the .py ones; CHAPTER=ruggeri does just one.
refresh: .venv/ready
	$(BIN)/paperlib refresh $(CHAPTER)

# Plants faults and changes seeds, to show that the claims can fail; ARGS=ruggeri does one chapter.
# Without ARGS it also runs the tests that are marked long.
audit: .venv/ready
	$(BIN)/python tests/audit/run.py $(ARGS)
	$(if $(ARGS),,$(PYTEST) $(WORKERS) -m long)

# ARGS=--record also rewrites the book's tables.
bench: .venv/ready
	$(INSTALL) --constraint requirements.lock --requirement pyproject.toml --extra bench
	$(BIN)/python tests/benchmarks/run.py $(ARGS)

lock: .venv/ready
	$(BIN)/python -m uv pip compile --quiet --universal --python-version 3.11 --no-header \
		--no-annotate --extra test --extra dask pyproject.toml --output-file requirements.lock

# Removes the site, the runs and the caches, but none in which you have added or changed anything.
clean: .venv/ready
	$(BIN)/python -m paperlib.publish.folders _build _runs

.venv/ready: requirements.lock pyproject.toml paperlib/__init__.py
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check uv
	$(INSTALL) --requirement requirements.lock --editable .
	touch $@
