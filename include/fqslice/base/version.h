// The library's version.
#ifndef FQSI_BASE_VERSION_H
#define FQSI_BASE_VERSION_H

#define FQS_VERSION_MAJOR 2
#define FQS_VERSION_MINOR 0
#define FQS_VERSION_PATCH 0
#define FQS_VERSION_STRING "2.0.0"
/// For comparisons in `#if`: 10203 is version 1.2.3.
#define FQS_VERSION (FQS_VERSION_MAJOR * 10000 + FQS_VERSION_MINOR * 100 + FQS_VERSION_PATCH)

#endif
