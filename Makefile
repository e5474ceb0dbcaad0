# Every target sets up what it needs in .venv. All it asks of the machine is Python 3.11 or newer.
PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip --disable-pip-version-check
SOURCE := $(wildcard app benchmarks scripts)

.PHONY: run test lint compat bench browser postgresql lock vendor

# Each of these three passes ARGS on, as in: make run ARGS="--port 9000"
run: .venv/run.installed
	$(BIN)/pivotboard serve $(ARGS)

test: .venv/dev.installed browser postgresql
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 $(ARGS)

bench: .venv/bench.installed browser
	$(BIN)/python -m benchmarks $(ARGS)

lint: .venv/dev.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy $(SOURCE)
	$(BIN)/lint-imports

# Needs npm. Run it after a change to a style sheet or a script.
compat:
	set -e; work=$$(mktemp -d); trap 'rm -rf "$$work"' EXIT; mkdir "$$work/static"; \
	cp static/*.css static/*.js "$$work/static"; cp scripts/compat.config.mjs "$$work/eslint.config.mjs"; \
	cd "$$work"; npm install --silent eslint@9.39.5 @eslint/css@2.0.1 eslint-plugin-compat@7.0.1; \
	npx eslint static

# The tests drive the chromium on PATH, and Playwright's own where there is none.
browser: .venv/dev.installed
	@command -v chromium >/dev/null \
	|| { command -v apt-get >/dev/null && [ "$$(id -u)" = 0 ] && apt-get update -q \
	     && DEBIAN_FRONTEND=noninteractive apt-get install -qy --no-install-recommends \
	        chromium fonts-dejavu-core; } \
	|| $(BIN)/playwright install chromium

# The tests start a server of their own from the machine's PostgreSQL. Where there is none, a user
# with conda gets conda-forge's inside .venv. Root cannot use that one: the server runs as nobody.
postgresql: .venv/dev.installed
	@$(BIN)/python -c 'from tests.postgres import programs; programs()' 2>/dev/null && exit; \
	[ "$$(id -u)" = 0 ] || { sudo=sudo; conda=$$(command -v micromamba || command -v conda); }; \
	if [ -n "$$conda" ]; then \
	  "$$conda" create -qy -p "$(CURDIR)/.venv/postgresql" --override-channels -c conda-forge postgresql; \
	elif command -v apt-get >/dev/null; then \
	  $$sudo apt-get update -q && $$sudo env DEBIAN_FRONTEND=noninteractive \
	    apt-get install -qy --no-install-recommends postgresql; \
	elif command -v brew >/dev/null; then brew install postgresql@17; \
	else echo "Install PostgreSQL's server, and put its programs on PATH." >&2; exit 1; fi

$(BIN)/pip3:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit( \
	  "Pivotboard needs Python 3.11 or newer. Name one, as in: make run PYTHON=python3.12")'
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m ensurepip >/dev/null

.venv/%.installed: requirements/%.txt pyproject.toml | $(BIN)/pip3
	$(PIP) install --quiet --no-deps --requirement $< --editable .
	touch $@

# Keeps the pins that still fit pyproject.toml. To move them on: make lock ARGS=--upgrade
COMPILE := $(BIN)/uv pip compile pyproject.toml --quiet --universal --python-version 3.11 \
	--no-annotate --custom-compile-command "make lock"
lock: | $(BIN)/pip3
	$(PIP) install --quiet uv
	$(COMPILE) $(ARGS) -o requirements/run.txt
	$(COMPILE) $(ARGS) -o requirements/dev.txt -c requirements/run.txt --extra dev
	$(COMPILE) $(ARGS) -o requirements/bench.txt -c requirements/dev.txt --extra dev --extra bench

# $(call unpack,FOLDER,PACKAGE@VERSION,FILES): files of an npm release, unchanged, with its licence.
define unpack
	set -e; work=$$(mktemp -d); trap 'rm -rf "$$work"' EXIT; \
	(cd "$$work" && npm pack --silent $(2) && tar xzf *.tgz); \
	rm -rf static/vendor/$(1); mkdir -p static/vendor/$(1); \
	for file in LICENSE $(3); do cp "$$work/package/$$file" static/vendor/$(1)/; done
endef

vendor:
	$(call unpack,htmx,htmx.org@4.0.1,dist/htmx.min.js)
	$(call unpack,swagger-ui,swagger-ui-dist@5.36.0,\
	  NOTICE swagger-ui-bundle.js swagger-ui-bundle.js.LICENSE.txt swagger-ui.css)
	$(call unpack,stix-two-text,@fontsource/stix-two-text@5.3.0,\
	  files/stix-two-text-latin-400-normal.woff2 files/stix-two-text-latin-400-italic.woff2)
