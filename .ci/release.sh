#!/usr/bin/env bash
# Checks the Release build: the packages, the Dockerfile's publish, and a small run of the benchmark on the installed tool.
# Usage: release.sh FOLDER, which is outside the checkout.
set -euo pipefail
mkdir -p "$1"
packages=$(cd "$1" && pwd)
cd "$(dirname "$0")/.."

# The Debug build runs the analyzers. With one version throughout, the tool is compiled ahead of time only once.
VersionSuffix=check$(date +%s)
export VersionSuffix RunAnalyzers=false

bash .ci/packages.sh "$packages"

sh -c "$(sed -n 's/^RUN //p' Dockerfile)"
dotnet artifacts/serve/Sales.Cli.dll serve --help | grep -e --urls

SALES_BENCHMARK_TOOL=$packages/tools/sales dotnet run --project tests/Sales.Benchmarks --configuration Release -- --small
