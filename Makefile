# CONTRIBUTING.md says what each target is for, and what it needs besides Go.

# Modules of their own, so that what they need stays out of twiggen's go.mod.
MODULES := $(patsubst %/go.mod,%,$(shell find */ -name go.mod -not -path 'bin/*' -not -path '*/testdata/*' | tr -s / | sort))

# The last release, which `make apidiff` compares with.
BASE ?= 7c3e126

# The release of Go after the one in go.mod.
NEXT_GO ?= go1.27.5

# The files in internal/testing/conformance/testdata that `make conformance` renders.
SUITES ?= values programs collections scenarios

GOLANGCI_LINT := github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
APIDIFF := golang.org/x/exp/cmd/apidiff@v0.0.0-20261121134650-e1094eeca1b5
ACTIONLINT := github.com/rhysd/actionlint/cmd/actionlint@v1.7.12

COMPILE := ./internal/compiler/compile
CONFORMANCE := ./internal/testing/conformance
RUNTIME := ./runtime/... ./internal/runtime/...

.PHONY: run test generate generate-code lint bench conformance conformance-record cldr

run: ## serve the example blog on http://127.0.0.1:8080
	go run ./examples/blog

test: ## test the compiler, the runtime, the tools and the blog
	go test ./...

generate: generate-code ## bring all generated and golden files up to date
	go test $(COMPILE) -run 'Golden|Diagnostics' -update

generate-code:
	go generate ./internal/compiler/builtin
	go generate ./examples/...
	for m in $(MODULES); do go generate -C $$m ./... || exit; done

lint: bin/golangci-lint ## run golangci-lint on every module
	for m in . $(MODULES); do (cd $$m && "$(CURDIR)/bin/golangci-lint" run --allow-parallel-runners ./...) || exit; done

bench: ## compare with other engines; see docs/performance.md
	go run -C bench .

conformance: ## compare with what PHP Twig rendered, byte for byte
	go test $(CONFORMANCE) -v -timeout=30m -run TestConformance -suites='$(SUITES)'

conformance-record: ## ask PHP Twig again; git diff shows what differs
	php $(CONFORMANCE)/record.php $(CONFORMANCE)/testdata/*.jsonl

cldr: ## write the locale tables again, from Unicode's data on npm
	go run ./internal/tools/cldrgen

# Continuous integration. Each step is a target, and can be run by itself.

# These run one at a time: build fills Go's cache for the rest, fresh rewrites files,
# and some tests wait for other programs.
FIRST_STEPS := build vet fresh test
# These run two at a time, the longest first.
OTHER_STEPS := test-arm64 test-386 test-race test-next-go lint conformance \
	test-modules apidiff typecheck test-php tidy vscode actionlint

.PHONY: ci test-install $(FIRST_STEPS) $(OTHER_STEPS)

# With a higher GOGC, Go's tools use more memory and less time.
ci: export GOGC ?= 400
ci: ## run every check but test-install, and go on after one fails; needs Linux and what .ci/install installs
	@status=0; \
	$(MAKE) --no-print-directory --keep-going $(FIRST_STEPS:%=timed-%) || status=1; \
	$(MAKE) --no-print-directory --keep-going --jobs=2 --output-sync=recurse $(OTHER_STEPS:%=timed-%) || status=1; \
	exit $$status

timed-%:
	@echo "== $*"
	@TIMEFORMAT='== $* took %0R s, with %0U + %0S s of CPU' bash -c 'time $(MAKE) $* 2>&1' 2>&1

build: ## build everything, and the runtime with its build tags
	go build ./...
	go build -tags 'twiggen_nohttp purego' ./runtime ./runtime/impl ./runtime/impl/escape

vet:
	go vet ./...

# Prints a hash of the working tree, whether or not its files are committed.
SNAPSHOT = (export GIT_INDEX_FILE="$(CURDIR)/bin/index"; git read-tree HEAD && git add --all && git write-tree)

fresh: ## fail if generating changes a file; `make test` checks the golden files
	@mkdir -p bin
	@$(SNAPSHOT) >bin/before
	$(MAKE) generate-code
	@git --no-pager diff --stat --exit-code $$(cat bin/before) $$( $(SNAPSHOT) ) || { echo "these files were stale: commit them"; exit 1; }

tidy: ## fail if a go.mod or go.sum is stale
	for m in . $(MODULES); do go mod tidy -C $$m -diff || exit; done

test-modules: ## test the framework examples, the benchmarks' outputs and real libraries' values
	for m in $(MODULES); do go test -C $$m ./... || exit; done

# This builds everything again from a module cache of its own, which is too slow for `make ci`.
test-install: ## before a release: install twiggen as a user would, and follow the README
	go test ./internal/testing/doctest -run Install -install

test-race: ## render concurrently under the race detector
	go test -vet=off -race ./runtime ./runtime/impl ./runtime/profile ./examples/blog
	go test $(COMPILE) -run Isolation -target.env=GOFLAGS=-race

# Some kernels cannot run 32-bit programs. Debian 12's QEMU is no way out, since it crashes
# a Go program for 386 that gets a signal.
test-386: ## test the runtime and the render cases with 32-bit integers
	@if GOARCH=386 go test -count=1 ./internal/runtime/tplname 2>&1 | grep -q 'exec format error'; then \
		echo "SKIPPED: this kernel cannot run 386 programs; typecheck still covers them"; \
	else \
		set -ex; GOARCH=386 go test -vet=off $(RUNTIME); \
		go test $(COMPILE) -run 'TestRender$$' -live=false -target.env=GOARCH=386; \
	fi

test-arm64: ## test the runtime and the render cases on an emulated arm64
	GOARCH=arm64 go test -vet=off -exec=qemu-aarch64-static $(RUNTIME)
	go test $(COMPILE) -run 'TestRender$$' -live=false -target.env=GOARCH=arm64 -target.exec=qemu-aarch64-static

test-next-go: export GOTOOLCHAIN = $(NEXT_GO)
test-next-go: ## build with NEXT_GO, and test what leans on reflect and go/types
	go build ./...
	go test -vet=off ./runtime ./runtime/impl ./internal/runtime/value ./internal/runtime/member ./internal/compiler/gotypes
	go test -vet=off $(COMPILE) -run 'TestRender$$|GenericMethod' -suite='*values'

typecheck: ## type-check the module and its tests for Windows, macOS and 386
	go test ./internal/testing/doctest -run Platforms -platforms

test-php: ## check the recorded cases, and ICU messages, against the installed PHP
	rm -rf bin/recorded && mkdir -p bin && cp -R $(CONFORMANCE)/testdata bin/recorded
	php $(CONFORMANCE)/record.php bin/recorded/*.jsonl
	diff -qr $(CONFORMANCE)/testdata bin/recorded
	go test ./internal/runtime/icu -run AgainstPHP -php

# Changes that break no program. The examples are no API. Version is there to be raised.
HARMLESS := -e '/examples/' -e 'impl.Version: value changed'

# The old release is unpacked where ./... does not look, for the steps that run meanwhile.
apidiff: bin/apidiff ## fail if the exported API breaks programs written against BASE
	rm -rf bin/_base && mkdir bin/_base && git archive -o bin/base.tar $(BASE) && tar -xf bin/base.tar -C bin/_base
	cd bin/_base && ../apidiff -m -w ../base.api github.com/twiggen/twiggen
	bin/apidiff -m -incompatible bin/base.api github.com/twiggen/twiggen >bin/base.diff
	rm -rf bin/_base bin/base.tar
	@! grep -v $(HARMLESS) bin/base.diff

vscode: ## test the VS Code extension, and pack it as bin/twiggen.vsix
	editors/vscode/package.sh

actionlint: bin/actionlint ## check the GitHub Actions workflow
	bin/actionlint .github/workflows/*.yml

bin/golangci-lint:
	GOBIN="$(CURDIR)/bin" go install -ldflags=-s $(GOLANGCI_LINT)

bin/apidiff:
	GOBIN="$(CURDIR)/bin" go install -ldflags=-s $(APIDIFF)

bin/actionlint:
	GOBIN="$(CURDIR)/bin" go install -ldflags=-s $(ACTIONLINT)
