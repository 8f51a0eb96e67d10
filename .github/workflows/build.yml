name: Build

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

defaults:
  run:
    shell: bash

jobs:
  build:
    name: ${{ matrix.name }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    strategy:
      fail-fast: false
      matrix:
        # The end-to-end tests use POSIX signals and an X display, so only Linux runs them.
        include:
          - { name: Linux, os: ubuntu-22.04, tests: .ci/run }
          - { name: Windows, os: windows-2022, tests: packaging/test --quick }
          - { name: macOS, os: macos-latest, tests: packaging/test --quick }
    steps:
      - uses: actions/checkout@v4

      # The last version is the default.
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: |
            25
            17
          cache: maven

      - uses: actions/setup-node@v4
        with:
          node-version: 22

      # It fetches Gradle, and Java and Node.js for Windows.
      - uses: mamba-org/setup-micromamba@v2
        if: runner.os == 'Linux'
        with:
          init-shell: none
          micromamba-binary-path: /home/runner/.local/bin/micromamba

      - name: Put Java 25 where the matrix looks for it
        if: runner.os == 'Linux'
        run: sudo ln -s "$JAVA_HOME_25_X64" /usr/lib/jvm/setup-java-25

      - name: Test
        run: ${{ matrix.tests }}

      - name: Keep the test reports
        if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: test-reports-${{ matrix.name }}
          path: |
            **/target/surefire-reports
            **/target/failsafe-reports

      - name: Package
        run: packaging/package

      - name: Keep the packages
        uses: actions/upload-artifact@v4
        with:
          name: packages-${{ matrix.name }}
          path: packaging/dist/target/packages
          if-no-files-found: error

  windows:
    name: The Windows packages on Windows
    needs: build
    runs-on: windows-2022
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4

      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven

      - uses: actions/setup-node@v4
        with:
          node-version: 22

      - uses: actions/download-artifact@v4
        with:
          name: packages-Linux
          path: packaging/dist/target/packages

      - name: Test
        run: packaging/test --windows

      - name: Keep the test reports
        if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: test-reports-windows-packages
          path: packaging/acceptance/target/windows/reports
