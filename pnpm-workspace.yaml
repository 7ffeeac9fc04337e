packages:
  - packages/*
  - apps/*

# koffi's binary comes in a platform package, so its install script has nothing to do.
ignoredBuiltDependencies:
  - koffi
