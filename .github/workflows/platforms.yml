# Tries what the build machines cannot: a compiled binary, Windows, macOS and the packages on JSR.
name: Platforms

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  try:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 20
    defaults:
      run:
        shell: bash
    env:
      WITH_DISPLAY: ${{ matrix.os == 'ubuntu-latest' && 'xvfb-run' || 'env' }}
    steps:
      # The tests compare files byte for byte, so Windows must not change their line endings.
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: "2.9"

      - name: Install SDL2 on Linux
        if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y libsdl2-dev xvfb
      - name: Install SDL2 on macOS
        if: runner.os == 'macOS'
        run: |
          brew install sdl2
          echo "DENO_SDL2_PATH=$(brew --prefix)/lib" >> "$GITHUB_ENV"
      - name: Install SDL2 on Windows
        if: runner.os == 'Windows'
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          cd "$RUNNER_TEMP"
          gh release download release-2.32.10 --repo libsdl-org/SDL --pattern '*-win32-x64.zip'
          unzip SDL2-*.zip SDL2.dll
          echo "DENO_SDL2_PATH=$RUNNER_TEMP" >> "$GITHUB_ENV"

      - run: deno task compile
      - run: '"$WITH_DISPLAY" deno task try:binary'
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: orbit-${{ matrix.os }}
          path: dist/orbit.png
      - run: deno task test:jsr
        if: ${{ !cancelled() }}
      - run: '"$WITH_DISPLAY" deno task try:deno_sdl2'
        if: ${{ !cancelled() }}
