PYTHON ?= python3
BIN := .venv/bin

.PHONY: setup test lint bench demo messages

setup: .venv/.develop

# The demonstration needs only what the product needs, so it does not wait for the tools.
.venv/.run: requirements.txt
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Python 3.11 or later is needed. Name it: make PYTHON=python3.11")'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check -r requirements.txt
	@touch $@

.venv/.develop: .venv/.run requirements-dev.txt
	$(BIN)/pip install --quiet --disable-pip-version-check -r requirements-dev.txt
	@touch $@

test: setup
	$(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 --dist loadfile \
		--no-loadscope-reorder $(ARGS)

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports
	$(BIN)/mypy
	$(BIN)/python -m django makemigrations --check --dry-run --settings tests.settings

# Every file in benchmarks/ that is a program.
bench: setup
	@missed=0; for file in $$(grep -l '^if __name__' benchmarks/*.py); do \
		echo "== $$file"; $(BIN)/python -m benchmarks.$$(basename $$file .py) || missed=1; \
	done; exit $$missed

# After changing any text. Needs gettext; the compiled catalogues are committed.
messages: setup
	$(BIN)/python -m tests.languages.catalogues

demo: .venv/.run
	@$(BIN)/python manage.py demo $(if $(PORT),--port $(PORT))
