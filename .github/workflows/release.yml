name: Release

on:
  push:
    tags: ['v*']

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    container: node:24-bookworm
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run

  package:
    needs: check
    strategy:
      matrix:
        # Each processor has its own Mac, because keytar is compiled for the computer that installs it.
        include:
          - { os: ubuntu-22.04 }
          - { os: windows-latest }
          - { os: macos-latest, only: '--mac dmg:arm64' }
          - { os: macos-15-intel, only: '--mac dmg:x64' }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y libsecret-1-dev
      - run: npm run dist -- ${{ matrix.only }} -c.extraMetadata.homepage=${{ github.server_url }}/${{ github.repository }}
        shell: bash
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.os }}
          path: dist/stet-*
          if-no-files-found: error

  publish:
    needs: package
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: rm -f *.blockmap && sha256sum stet-* > SHA256SUMS && gh release create "$GITHUB_REF_NAME" --draft *
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
