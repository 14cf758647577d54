#!/usr/bin/env bash
# Checks the Release build: the packages, the Dockerfile's publish, and a small run of the benchmark on the installed tool.
# Usage: release.sh FOLDER, which is outside the checkout.
set -euo pipefail
mkdir -p "$1"
packages=$(cd "$1" && pwd)
cd "$(dirname "$0")/.."

# Compiling a tool ahead of time takes over a minute. With one version throughout, sales is compiled only once.
# import-sales has the same assemblies, so it is left as it is built. The Debug build runs the analyzers.
VersionSuffix=check$(date +%s)
export VersionSuffix SkipReadyToRunOf=Sales.Cli.ImportSales RunAnalyzers=false

bash .ci/packages.sh "$packages"

sh -c "$(sed -n 's/^RUN //p' Dockerfile)"
dotnet artifacts/serve/Sales.Cli.dll serve --help | grep -e --urls

SALES_BENCHMARK_TOOL=$packages/tools/sales dotnet run --project tests/Sales.Benchmarks --configuration Release -- --small
