PYTHON ?= python3
BIN := .venv/bin
# Many containers set this, and each process that a test starts would then parse every library anew.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo app test lint docs pytest test-thorough benchmarks analyses

demo: .venv/with-dev
	$(BIN)/trialsim run scenarios/paper.yaml --out out/demo

app: .venv/with-app
	$(BIN)/trialsim app

# Side by side, since neither keeps two cores busy at its start.
test: .venv/with-dev
	$(MAKE) --jobs=2 --keep-going pytest lint docs

lint: .venv/with-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

docs: .venv/with-dev
	$(BIN)/sphinx-build --quiet --fail-on-warning docs out/manual

pytest: .venv/with-dev
	$(BIN)/pytest -n 2 --dist worksteal

# Among these are installs of every dependency under each Python found, so it takes long.
test-thorough: .venv/with-dev .venv/with-benchmarks
	$(BIN)/pytest -m thorough

benchmarks: .venv/with-dev .venv/with-benchmarks
	$(BIN)/python -m benchmarks

analyses: .venv/with-dev
	$(BIN)/python analyses/reproduce_paper.py
	$(BIN)/python analyses/adaptive_lord_vs_rwr.py
	$(BIN)/python analyses/calibrated_lord.py
	$(BIN)/python analyses/fine_grid.py
	$(BIN)/python analyses/compare_designs.py
	$(BIN)/python analyses/random_curves.py
	$(BIN)/python analyses/waiting.py
	$(BIN)/python analyses/robust_lord.py
	$(BIN)/python analyses/published_scenarios.py
	$(BIN)/python analyses/strategies.py
	$(BIN)/python analyses/robust_designs.py

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/with-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --no-compile --editable '.[$*]'
	touch $@
