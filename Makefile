PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/installed
PYTEST := $(BIN)/pytest --numprocesses 2 --dist worksteal

.PHONY: run test test-slow lint docs pins bench

run: $(INSTALLED)
	$(BIN)/iobridge run $(CONFIG)

test: lint
	$(PYTEST) -m "not slow"

test-slow: $(INSTALLED)
	$(PYTEST) -m slow

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache --no-logo

# docs/config.md is written from the config's definition.
docs: $(INSTALLED)
	$(BIN)/python -m iobridge.config.reference docs/config.md

# Moves constraints.txt to the newest releases that pyproject.toml allows.
pins:
	$(PYTHON) -m venv --clear .venv-pins
	.venv-pins/bin/pip install --quiet ".[dev,cluster]"
	.venv-pins/bin/pip freeze --exclude iobridge > constraints.txt

# The peers are under the GPL, so they get an environment of their own.
bench: .venv-bench/installed
	.venv-bench/bin/python benchmarks/peers.py $(OFFICIAL)
	for name in loop scale models reading; do $(BIN)/python benchmarks/$$name.py || exit; done

# MARIO pins an older numpy. The last install moves every peer to the releases that iobridge uses.
.venv-bench/installed: benchmarks/requirements.txt $(INSTALLED)
	$(PYTHON) -m venv .venv-bench
	.venv-bench/bin/pip install --quiet --requirement benchmarks/requirements.txt
	.venv-bench/bin/pip install --quiet --no-warn-conflicts --constraint constraints.txt --editable .
	touch $@

$(INSTALLED): pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --constraint constraints.txt --editable ".[dev]"
	touch $@
