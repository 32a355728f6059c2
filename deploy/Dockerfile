# One image for every service: its command picks the program. Build it from the root of the repository:
#   docker build --file deploy/Dockerfile --tag aiem:VERSION .
FROM node:22-bookworm-slim AS node

FROM ubuntu:24.04 AS build
RUN apt-get update && apt-get install --yes --no-install-recommends ca-certificates dotnet-sdk-10.0
COPY --from=node /usr/local /usr/local
WORKDIR /source
COPY . .
RUN ./aiem --version && rm artifacts/aiem/postgres-linux-*.tar.gz

FROM ubuntu:24.04
RUN apt-get update \
    && apt-get install --yes --no-install-recommends aspnetcore-runtime-10.0 ca-certificates curl \
    && rm -rf /var/lib/apt/lists/*
COPY --from=build /source/artifacts/aiem /app
WORKDIR /app
USER 65532:65532
EXPOSE 8080
ENTRYPOINT ["dotnet"]
CMD ["Aiem.Gateway.dll"]
