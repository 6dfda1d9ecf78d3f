packages:
  - packages/*
  - apps/*
  - tooling

catalog:
  '@types/node': ^20.19.0
  fast-check: ^4.0.0
  libxml2-wasm: ^0.7.2
  tsup: ~8.5.0
  typescript: ~5.9.0
  vitest: ^4.0.0

# .npmrc silences npm alone.
loglevel: info

patchedDependencies:
  zstddec: tooling/patches/zstddec.patch

onlyBuiltDependencies:
  - esbuild
