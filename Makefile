# make and make test need only Go and make. compat, bench and differential also need ../shared and its tools.

GO ?= go
VERSION ?= $(patsubst v%,%,$(shell git describe --tags --match 'v*' --dirty 2>/dev/null || echo 0.1.0))
COMMIT ?= $(shell git rev-parse HEAD 2>/dev/null)
BUILD = CGO_ENABLED=0 $(GO) build -pgo=auto -trimpath -ldflags '$(STRIP) -X main.version=$(VERSION) -X main.commit=$(COMMIT)'
PLATFORMS = linux-amd64 linux-arm64 darwin-amd64 darwin-arm64 windows-amd64

.PHONY: build test compat bench differential dist clean

build:
	$(BUILD) -o bin/owltax ./cmd/owltax

test: build
	$(GO) test -pgo=off -timeout 20m ./...
	bin/owltax test ontologies

# Only the comparison with the last release, which test includes where ../shared is present.
compat:
	CI=1 $(GO) test -pgo=off ./tests/compat

# The race against Konclude. ARGS selects, as in: make bench ARGS="--match galen"
bench: build
	../shared/tools/score race $(ARGS)

# Random ontologies against FaCT++.
differential:
	$(GO) run ./tests/differential $(ARGS)

dist: STRIP = -s -w
dist: build
	rm -rf dist
	mkdir -p dist/completions
	bin/owltax completion bash > dist/completions/owltax.bash
	bin/owltax completion zsh > dist/completions/_owltax
	bin/owltax completion fish > dist/completions/owltax.fish
	bin/owltax completion powershell > dist/completions/owltax.ps1
	set -e; for platform in $(PLATFORMS); do \
		name=owltax-$(VERSION)-$$platform; \
		mkdir dist/$$name; \
		GOOS=$${platform%-*} GOARCH=$${platform#*-} $(BUILD) -o dist/$$name/ ./cmd/owltax; \
		cp -R README.md docs ontologies dist/completions dist/$$name; \
		case $$platform in \
			windows-*) (cd dist && zip -qr $$name.zip $$name) ;; \
			*) tar -C dist -czf dist/$$name.tar.gz $$name ;; \
		esac; \
		rm -r dist/$$name; \
	done
	rm -r dist/completions
	cd dist && $(if $(shell command -v sha256sum),sha256sum,shasum -a 256) owltax-* > SHA256SUMS

clean:
	rm -rf bin dist
