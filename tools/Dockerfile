FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY global.json Directory.*.props README.md .editorconfig ./
COPY .config .config
COPY migrations migrations
COPY src src
RUN dotnet restore src/Ledger.App --locked-mode
RUN dotnet publish src/Ledger.App -c Release -o /app --use-current-runtime --no-self-contained -p:PublishReadyToRun=true

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
RUN install -d -o "$APP_UID" -m 700 /keys
USER $APP_UID
ENV LEDGER_KEY=/keys/signing.key LEDGER_USER=operator ASPNETCORE_HTTP_PORTS=
ENTRYPOINT ["/app/tso-ledger"]
