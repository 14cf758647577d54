#!/usr/bin/env bash
# Builds samples/Sales.Shop against the packages in a feed, migrates it with dotnet ef, and calls its endpoints.
# Usage, from an empty folder outside the checkout: shop.sh FEED VERSION
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
feed=$1 version=$2
ef_version=$(sed -n 's/.*EntityFrameworkCore.Design" Version="\([^"]*\)".*/\1/p' "$checkout/Directory.Packages.props")

cp -r "$checkout/samples/Sales.Shop" shop
cp -r "$checkout/.config" .
cd shop
rm -rf bin obj
sed -i -e "s|<ProjectReference .*|<PackageReference Include=\"Sales.Import\" Version=\"$version\" />|" \
  -e "s|PrivateAssets=|Version=\"$ef_version\" &|" Sales.Shop.csproj
dotnet build -p:RestoreAdditionalProjectSources="$feed" --verbosity quiet

# The database is named only in the app's configuration, which dotnet ef must follow.
export ConnectionStrings__Shop='Data Source=configured.db'
dotnet ef database update --no-build --context ShopDb >/dev/null
dotnet ef database update --no-build --context SalesDbContext >/dev/null
[ "$(ls ./*.db)" = ./configured.db ]

dotnet bin/Debug/*/Sales.Shop.dll --urls http://127.0.0.1:0 >shop.log &
trap 'kill $!' EXIT
for _ in $(seq 100); do
  url=$(sed -n 's/.*Now listening on: //p' shop.log)
  [ -z "$url" ] || break
  sleep 0.2
done

get() { curl --silent --show-error --fail --noproxy '*' "$url$1"; }
order() {
  curl --silent --noproxy '*' --output /dev/null --write-out '%{http_code}\n' "$url/orders" --json \
    "{\"branch\":\"$1\",\"placedAt\":\"2024-06-14T10:00:00Z\",\"lines\":[{\"sku\":\"TEA\",\"quantity\":2,\"total\":6.40}]}"
}

order Ely | grep -x 200
order Ely | grep -x 200
order '' | grep -x 400
get /products | grep -F '{"TEA":{"count":2,"averageSoldFor":3.2'
get /products/TEA | grep -F '"store":"Ely","month":"2024-06"' | grep -F '"units":4,"revenue":12.80'
get /report | grep -oE '"totals":\{[^}]*"count":2,"revenue":12.80'
