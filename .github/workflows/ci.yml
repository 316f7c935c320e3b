name: CI

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  verify:
    # The comparison with MAME is written against Debian 12's version.
    runs-on: ubuntu-latest
    container: debian:12
    env:
      # The image sets no locale, and without one Java cannot name the tests' files that have accents.
      LANG: C.UTF-8
    timeout-minutes: 30
    steps:
      - run: apt-get update -q && apt-get install -q -y --no-install-recommends ca-certificates curl git unzip
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 25
      - uses: actions/setup-node@v4
        with:
          node-version: 26
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/run
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: reports
          path: |
            **/target/surefire-reports
            **/target/failsafe-reports
      - uses: actions/upload-artifact@v4
        with:
          name: archives
          path: |
            distribution/target/*.tar.gz
            distribution/target/*.zip

  windows:
    runs-on: windows-latest
    timeout-minutes: 15
    defaults:
      run:
        shell: cmd
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 25
          cache: maven
      - run: mvnw.cmd -B -q -Dquick -DskipTests -pl launcher -am package
      - run: xcopy /e /i /q launcher\target\trackzero "my programs\trackzero"
      - run: call "my programs\trackzero\bin\trackzero.cmd" demo
