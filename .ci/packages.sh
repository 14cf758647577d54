#!/usr/bin/env bash
# Packs the solution, then uses the packages as a user would, in an empty folder outside the checkout.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
mkdir -p "$1" && cd "$1"
feed=$PWD/feed

# A version of its own, so that nothing can come from a cache or another source. MSBuild reads the suffix from the environment.
export VersionSuffix=${VersionSuffix:-check$(date +%s)}
version=$(dotnet msbuild "$checkout/src/Sales.Core" -getProperty:Version)
trap 'rm -rf "${NUGET_PACKAGES:-$HOME/.nuget/packages}"/sales.*/"$version"' EXIT
dotnet pack "$checkout/Sales.sln" --output "$feed" --verbosity quiet

# A zip file holds its entries' names as plain text.
for library in Sales.Core Sales.Data Sales.Export Sales.Import Sales.Import.Http Sales.Data.Postgres Sales.Web; do
  grep -q "lib/net10.0/$library.xml" "$feed/$library.$version.nupkg"
  grep -q README.md "$feed/$library.$version.nupkg"
  grep -q "$library.pdb" "$feed/$library.$version.snupkg"
done

mkdir samples && cp -r "$checkout/samples/day" samples
for tool in Sales.Cli Sales.Cli.ImportSales; do
  dotnet tool install "$tool" --version "$version" --tool-path tools --source "$feed"
done
tools/sales import 2024-06-14 first.db --folder samples/day | grep 'Stored 10 sales'
(cd samples/day && ../../tools/import-sales 2024-06-14 ../../second.db) | grep 'Stored 10 sales'
tools/sales query second.db --format csv | grep -x 226.60

dotnet new console --output app --no-restore >/dev/null
cp "$checkout/samples/Sales.Sample/Program.cs" app
dotnet add app package Sales.Import --version "$version" --no-restore >/dev/null
dotnet restore app -p:RestoreAdditionalProjectSources="$feed" --verbosity quiet
dotnet run --project app --no-restore | grep -x 'Cambridge: 97.44'

if grep -E '"(Npgsql|Parquet|SpreadCheetah|Polly|Microsoft\.EntityFrameworkCore\.Design|Microsoft\.AspNetCore)' app/obj/project.assets.json; then
  echo 'An app that references only Sales.Import should get none of these.'
  exit 1
fi

bash "$checkout/.ci/shop.sh" "$feed" "$version"
