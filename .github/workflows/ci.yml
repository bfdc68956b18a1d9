name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  debian-12:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    container:
      image: debian:12
      # The tests mount filesystems and make mount namespaces, and leave orphans for an init.
      options: --privileged --init
    steps:
      - name: Install git, so that the checkout is a repository
        run: apt-get update && apt-get install --yes --no-install-recommends ca-certificates git
      - uses: actions/checkout@v4
      - name: Let git use a checkout that belongs to the runner
        run: git config --system --add safe.directory '*'
      - run: .ci/run
