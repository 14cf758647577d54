FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish src/Sales.Cli --configuration Release --output artifacts/serve

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /source/artifacts/serve /app
USER $APP_UID
EXPOSE 8080
# This address is beyond loopback, so the server will not start without SALES_TOKEN.
ENTRYPOINT ["dotnet", "/app/Sales.Cli.dll", "serve", "--urls", "http://0.0.0.0:8080"]
CMD ["/data/sales.db"]
