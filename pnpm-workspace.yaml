packages:
  - packages/*
  - apps/*
  - tooling/*
ignoredBuiltDependencies:
  - esbuild
# The root manifest names these with file:, which npm can read when it installs the repository from git.
overrides:
  "@polyeig/build": workspace:*
  "@polyeig/testing": workspace:*
