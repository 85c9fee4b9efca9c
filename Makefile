PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check
FLOORS := .venv/floors

.PHONY: run test check floors openapi lock

run: .venv/runtime-installed
	$(BIN)/polarscore serve --demo $(ARGS)

test: .venv/dev-installed
	$(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 --dist loadfile \
		--no-loadscope-reorder $(ARGS)

check: .venv/dev-installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python -m service.openapi | diff -q - openapi/openapi.json \
		|| (echo "openapi/openapi.json is stale: run make openapi"; exit 1)
	$(BIN)/python -m service.store.migrating

# The server and the commands, with each dependency at the lowest version that pyproject.toml allows.
floors: .venv/dev-installed
	$(BIN)/uv venv --quiet --clear --python $(BIN)/python $(FLOORS)
	$(BIN)/uv pip install --quiet --python $(FLOORS) --resolution lowest-direct \
		--only-binary :all: --requirement pyproject.toml
	$(BIN)/uv pip install --quiet --python $(FLOORS) --no-deps .
	$(FLOORS)/bin/python -m tests.service.operations.smoke

openapi: .venv/runtime-installed
	$(BIN)/python -m service.openapi > openapi/openapi.json

lock: $(BIN)/python
	$(PIP) uv
	$(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate \
		pyproject.toml --output-file requirements/runtime.txt
	$(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate \
		pyproject.toml --extra dev --constraint requirements/runtime.txt \
		--output-file requirements/dev.txt

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' \
		|| (echo "Polarscore needs Python 3.11 or newer: try make PYTHON=python3.12"; exit 1)
	$(PYTHON) -m venv .venv || (rm -rf .venv; exit 1)

.venv/%-installed: requirements/%.txt pyproject.toml | $(BIN)/python
	@echo "Installing into .venv; the first time takes a minute or two."
	$(PIP) --requirement $<
	$(PIP) --no-deps --editable .
	@touch $@
