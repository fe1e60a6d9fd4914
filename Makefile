PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/installed

.PHONY: run test lint docs pins bench

run: $(INSTALLED)
	$(BIN)/iobridge run $(CONFIG)

test: lint
	$(BIN)/pytest --numprocesses 2

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# docs/config.md is written from the config's definition.
docs: $(INSTALLED)
	$(BIN)/python -m iobridge.config.reference docs/config.md

# Moves constraints.txt to the newest releases that pyproject.toml allows.
pins:
	$(PYTHON) -m venv --clear .venv-pins
	.venv-pins/bin/pip install --quiet ".[dev,cluster]"
	.venv-pins/bin/pip freeze --exclude iobridge > constraints.txt

$(INSTALLED): pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --constraint constraints.txt --editable ".[dev]"
	touch $@
