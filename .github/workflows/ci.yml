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

defaults:
  run:
    shell: bash

jobs:
  test:
    name: All tests, on Debian 12 and official Electron
    runs-on: ubuntu-24.04
    # As root, `npm test` installs what it needs. The tests mount file systems in user namespaces, and JACK wants real time.
    container:
      image: node:22-bookworm
      options: --privileged --init --shm-size=2g --ulimit rtprio=95 --ulimit memlock=-1 --volume /tmp:/tmp
    timeout-minutes: 75
    steps:
      - uses: actions/checkout@v4
      # It fetches the rigs' two Nodes.
      - uses: mamba-org/setup-micromamba@v2
      - name: Allow user namespaces, and let git read a checkout that another user owns
        run: |
          echo 0 > /proc/sys/kernel/apparmor_restrict_unprivileged_userns
          git config --system --add safe.directory "$PWD"
      - run: npm test
      - uses: actions/upload-artifact@v4
        if: always()
        with: { name: screenshots, path: test-results/**/*.png }

  linux:
    name: The deb, the AppImage, and the plug-ins that are cross-compiled
    runs-on: ubuntu-24.04
    # Debian 12 has the CLAP and VST3 headers, and its C library is the oldest that the results should need.
    container: node:22-bookworm
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - run: npm run dist
      - run: npm run plugins -- windows arm
      - name: Load the plug-ins
        run: |
          apt-get install --yes --no-install-recommends liblilv-dev qemu-user
          make -s -j4 -f plugin/test/host/Makefile .cache/plugin/host/{linux/host,arm/host,windows/host.exe}
          scripts/plugins/load.sh release/plugins x86_64-linux/Smolder.so .cache/plugin/host/linux/host
          scripts/plugins/load.sh release/plugins/arm aarch64-linux/Smolder.so \
            qemu-aarch64 -L /usr/aarch64-linux-gnu -E "LD_LIBRARY_PATH=$PWD/.cache/plugin/arm" .cache/plugin/host/arm/host
      - name: Pack the ARM plug-ins, and what the other systems need
        run: |
          version=$(node -p 'require("./package.json").version')
          tar -czf "release/Smolder-$version-plug-ins-linux-arm64.tar.gz" -C release/plugins/arm .
          mkdir -p borrowed/dpf/distrho/src borrowed/include
          cp -rL .cache/plugin/generated/{clap,travesty} borrowed/dpf/distrho/src
          cp -rL .cache/plugin/generated/simde borrowed/include
          cp .cache/plugin/host/windows/host.exe borrowed
          tar -cf for-other-systems.tar borrowed release/plugins/windows
      - uses: actions/upload-artifact@v4
        with: { name: for-other-systems, if-no-files-found: error, path: for-other-systems.tar }
      - uses: actions/upload-artifact@v4
        with:
          name: installer-linux
          if-no-files-found: error
          path: |
            release/*.AppImage
            release/*.deb
            release/*.tar.gz

  others:
    name: The installer for ${{ matrix.name }}
    needs: linux
    strategy:
      fail-fast: false
      matrix:
        include:
          - { name: macos-arm64, os: macos-15 }
          - { name: macos-x64, os: macos-15-intel }
          - { name: windows-x64, os: windows-2022 }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22, cache: npm }
      - uses: actions/download-artifact@v4
        with: { name: for-other-systems }
      - run: tar -xf for-other-systems.tar
      - run: npm run dist
        env:
          SMOLDER_DPF: borrowed/dpf
          SMOLDER_INCLUDES: borrowed/include
          # A pull request's app would otherwise lack even the ad-hoc signature. No certificate is involved.
          CSC_IDENTITY_AUTO_DISCOVERY: 'false'
          CSC_FOR_PULL_REQUEST: 'true'
      - name: Install it, and load the installed plug-ins
        if: runner.os == 'macOS'
        run: |
          sudo installer -pkg release/*.pkg -target /
          make -s -f plugin/test/host/Makefile .cache/plugin/host/macos/host
          mkdir installed && ln -s /Library/Audio/Plug-Ins/{CLAP/Smolder.clap,VST3/Smolder.vst3} installed
          scripts/plugins/load.sh installed MacOS/Smolder .cache/plugin/host/macos/host
      - name: Install it, and load the installed plug-ins
        if: runner.os == 'Windows'
        run: |
          installer=$(find release -maxdepth 1 -name 'Smolder-*.exe')
          MSYS_NO_PATHCONV=1 "$installer" /S
          mkdir installed && cp -r "/c/Program Files/Common Files/"{CLAP/Smolder.clap,VST3/Smolder.vst3} installed
          scripts/plugins/load.sh installed x86_64-win/Smolder.vst3 borrowed/host.exe
      - uses: actions/upload-artifact@v4
        with:
          name: installer-${{ matrix.name }}
          if-no-files-found: error
          path: |
            release/*.pkg
            release/*.exe

  release:
    name: A draft release
    if: startsWith(github.ref, 'refs/tags/v')
    needs: [test, linux, others]
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with: { pattern: installer-*, merge-multiple: true }
      - name: Attach the files and their checksums
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          # A tag that is not the package's version matches no file, and fails here.
          sha256sum "Smolder-${GITHUB_REF_NAME#v}"-* > SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --draft --verify-tag --title "Smolder ${GITHUB_REF_NAME#v}" \
            --notes 'CHANGELOG.md says what is new.' Smolder-* SHA256SUMS
