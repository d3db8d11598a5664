# Modules of their own, so that what they need stays out of twiggen's go.mod.
MODULES := bench examples/echo examples/gin examples/templ

GOLANGCI_LINT := github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
APIDIFF := golang.org/x/exp/cmd/apidiff@v0.0.0-20261121134650-e1094eeca1b5

# What `make apidiff` compares with: the latest tag, or else main.
BASE ?= $(shell git describe --tags --abbrev=0 2>/dev/null || echo main)

.PHONY: run test test-modules test-install generate lint bench apidiff

run: ## serve the example blog on http://127.0.0.1:8080
	go run ./examples/blog

test: ## test the compiler, the runtime, the tools and the blog
	go test ./...

test-modules: ## test the framework examples and the benchmarks' outputs
	for m in $(MODULES); do go test -C $$m ./... || exit; done

test-install: ## install twiggen as a user would, and follow the README
	go test ./internal/testing/doctest -run Install -install

generate: ## bring all generated and golden files up to date
	go generate ./internal/compiler/builtin
	go generate ./examples/...
	for m in $(MODULES); do go generate -C $$m ./... || exit; done
	go test ./internal/compiler/compile -run 'Golden|Diagnostics' -update

lint: bin/golangci-lint ## run golangci-lint on every module
	for m in . $(MODULES); do (cd $$m && $(CURDIR)/bin/golangci-lint run --allow-parallel-runners ./...) || exit; done

bench: ## compare with other engines; see docs/performance.md
	go run -C bench .

apidiff: bin/apidiff ## fail if the exported API breaks programs written against BASE
	rm -rf bin/base && mkdir bin/base && git archive $(BASE) | tar -xC bin/base
	cd bin/base && ../apidiff -m -w ../base.api github.com/twiggen/twiggen
	bin/apidiff -m -incompatible bin/base.api github.com/twiggen/twiggen >bin/base.diff
	rm -rf bin/base
	@! grep -v '/examples/' bin/base.diff

bin/golangci-lint:
	GOBIN=$(CURDIR)/bin go install $(GOLANGCI_LINT)

bin/apidiff:
	GOBIN=$(CURDIR)/bin go install $(APIDIFF)
