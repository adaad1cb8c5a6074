PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
WORKERS ?= 3

.PHONY: demo test lint lint-python soak bench deb clean

demo: $(VENV)/.installed
	@$(BIN)/kiosk demo

# The tests start the command dozens of times, also where Python is told to cache no bytecode.
# They include the QML linter. Many wait on a socket or a timer, so three workers fill two cores.
test: lint-python
	@$(BIN)/python -m compileall -q src
	$(BIN)/pytest --numprocesses $(WORKERS) --dist worksteal

lint: lint-python
	$(BIN)/pytest --quiet tests/gui/test_qmllint.py

lint-python: $(VENV)/.developing
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --num-workers 2
	$(BIN)/lint-imports
	@QT_QPA_PLATFORM=offscreen $(BIN)/python tests/support/check_qt.py

soak: $(VENV)/.developing
	$(BIN)/python -m tests.simulation.soak

bench: $(VENV)/.developing
	$(BIN)/python -m tests.benchmarks

deb: $(VENV)/.developing
	PYTHON=$(BIN)/python packaging/debian/build

clean:
	rm -rf $(VENV) build dist tour

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' \
		|| { echo "Python 3.11 or later is needed. Name one: make PYTHON=python3.12"; exit 1; }
	$(PYTHON) -m venv $(VENV) \
		|| { rm -rf $(VENV); echo "On Debian or Ubuntu: sudo apt install python3-venv"; exit 1; }

$(VENV)/.installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	@touch $@

$(VENV)/.developing: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev]'
	@touch $@ $(VENV)/.installed
