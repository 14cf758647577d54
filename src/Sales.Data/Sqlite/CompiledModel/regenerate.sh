#!/usr/bin/env bash
# Compiles the model again after a change to it. A test fails until this has been run.
set -euo pipefail
cd "$(dirname "$0")"
dotnet ef dbcontext optimize --project ../.. --output-dir Sqlite/CompiledModel --namespace Sales.Data.Sqlite.CompiledModel

# The attribute would hand this model, which is SQLite's, to every database.
rm SalesDbContextAssemblyAttributes.cs
sed -i 's/public partial class/internal partial class/' ./*.cs
