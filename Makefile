PYTHON ?= python3
BIN := $(CURDIR)/.venv/bin
READY := .venv/ready
NOTEBOOKS := $(wildcard book/*.ipynb book/*/*.ipynb)

export PATH := $(BIN):$(PATH)
# A backend chosen in the shell would leave the notebooks without their figures.
unexport MPLBACKEND

.PHONY: book test notebooks lab lint mutants bench

book: $(READY)
	"$(BIN)/jupyter-book" build . --all -W -n --keep-going
	@echo "Open $(CURDIR)/_build/html/index.html"

# A notebook's cells share a kernel, so each file must stay on one worker.
test: $(READY)
	"$(BIN)/pytest" --nbval -n auto --maxprocesses 4 --dist loadfile

notebooks: $(READY)
	"$(BIN)/python" tools/refresh_notebooks.py $(NOTEBOOKS)

lab: $(READY)
	"$(BIN)/jupyter" lab book

lint: $(READY)
	"$(BIN)/ruff" check .
	"$(BIN)/ruff" format --check .
	"$(BIN)/mypy" --strict

mutants: $(READY)
	"$(BIN)/python" tools/mutants.py

bench: $(READY)
	"$(BIN)/python" -m pip install --quiet -r requirements.txt -e ".[bench]"
	"$(BIN)/python" benchmarks/peers.py
	"$(BIN)/python" benchmarks/speed.py

$(READY): requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "misrep needs Python 3.11 or newer: try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	"$(BIN)/python" -m pip install --quiet --disable-pip-version-check -r requirements.txt
	@touch $@
