LoadKernelExtension("fqslice");
ReadPackage("fqslice", "lib/fqslice.gd");
