FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
COPY . /source
RUN dotnet publish /source/src/Marine.Router -c Release --use-current-runtime --no-self-contained -p:PublishReadyToRun=true -o /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
COPY packaging/monitoring/routes.yaml /etc/marine-router/routes.yaml
USER $APP_UID
EXPOSE 10110 9110
ENTRYPOINT ["/app/marine-router"]
CMD ["run", "/etc/marine-router/routes.yaml"]
