name: CI

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

env:
  SMOLDER_ELECTRON: official

jobs:
  test:
    name: All tests, on official Electron
    runs-on: ubuntu-24.04
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22, cache: npm }
      # It fetches the rigs' two Nodes.
      - uses: mamba-org/setup-micromamba@v2
      - name: Unpack Debian 12's DPF, for its CLAP and VST3 headers
        run: |
          cd "$RUNNER_TEMP"
          curl --fail --silent --show-error --location --output dpf.deb \
            https://deb.debian.org/debian/pool/main/d/dpf-plugins/dpf-source_1.6+ds-2_all.deb
          echo '8a7c02ffa823d2d008843c543291b8cc8911a440f413c34048d2ac49594d4738  dpf.deb' | sha256sum --check
          dpkg-deb -x dpf.deb dpf
          echo "SMOLDER_DPF=$PWD/dpf/usr/share/dpf" >> "$GITHUB_ENV"
      - name: Install the system packages
        run: |
          sudo env CI=true "PATH=$PATH" "SMOLDER_DPF=$SMOLDER_DPF" node --input-type=module --eval \
            "import { ensurePluginPackages, ensureSystemPackages, ensureWine } from './scripts/system-packages.mjs'; ensureSystemPackages('test'); ensureWine(); ensurePluginPackages();"
      # Not as root: inside a user namespace, root may no longer read the runner's files.
      - name: Test, with user namespaces, and real-time priority for JACK
        run: |
          sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
          sudo prlimit --pid $$ --rtprio=95 --memlock=unlimited
          npm test
      - uses: actions/upload-artifact@v4
        if: always()
        with: { name: screenshots, path: test-results/**/*.png }

  plugins:
    name: Plug-ins for Linux and Windows
    runs-on: ubuntu-24.04
    # Debian 12 has the CLAP and VST3 headers, and its C library is the oldest that the Linux plug-ins should need.
    container: node:22-bookworm
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - run: npm run plugins -- linux windows
      - uses: actions/upload-artifact@v4
        with:
          name: smolder-plugins-linux-x64
          if-no-files-found: error
          path: |
            release/plugins
            !release/plugins/windows
      - uses: actions/upload-artifact@v4
        with: { name: smolder-plugins-windows-x64, if-no-files-found: error, path: release/plugins/windows }

  installers:
    name: Installers for ${{ matrix.name }}
    strategy:
      fail-fast: false
      matrix:
        include:
          # What is compiled needs a C library as new as the one that it was built on, so that is Debian 12's.
          - { name: linux-x64, os: ubuntu-24.04, container: 'node:22-bookworm' }
          - { name: macos-arm64, os: macos-15 }
          - { name: macos-x64, os: macos-15-intel }
          - { name: windows-x64, os: windows-2022 }
    runs-on: ${{ matrix.os }}
    container: ${{ matrix.container }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22, cache: npm }
      - if: runner.os == 'Linux'
        run: apt-get update && apt-get install --yes --no-install-recommends libasound2 libgtk-3-0 libnss3 libgbm1
      - run: npm run dist
        # A pull request's dmg would otherwise lack even the ad-hoc signature. No certificate is involved.
        env: { CSC_IDENTITY_AUTO_DISCOVERY: 'false', CSC_FOR_PULL_REQUEST: 'true' }
      - uses: actions/upload-artifact@v4
        with:
          name: smolder-${{ matrix.name }}
          if-no-files-found: error
          path: |
            release/*.AppImage
            release/*.deb
            release/*.dmg
            release/*.exe
