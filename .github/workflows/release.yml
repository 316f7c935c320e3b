name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: write

jobs:
  archive:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 25
      - run: ./mvnw -B verify
      # The file names have the version of the poms, so this fails if the tag names another.
      - env:
          GH_TOKEN: ${{ github.token }}
        run: |
          archive="distribution/target/trackzero-${GITHUB_REF_NAME#v}"
          gh release create "$GITHUB_REF_NAME" "$archive.tar.gz" "$archive.zip" --verify-tag --notes "See CHANGELOG.md."
