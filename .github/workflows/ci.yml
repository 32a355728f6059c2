# Runs .ci/run. This workflow has not yet been run on GitHub.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  check:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    # tests/run installs Debian's packages. Ubuntu has no chromium-headless-shell, and would start RabbitMQ as a service.
    # This image is Debian 12 with Node.js. The tests kill servers, and --init reaps the processes that those leave behind.
    container:
      image: node:22-bookworm
      options: --init --shm-size=1g
    env:
      DOTNET_CLI_TELEMETRY_OPTOUT: 1
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - run: .ci/run
