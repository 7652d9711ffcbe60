ReadPackage("fqslice", "lib/settings.gi");
ReadPackage("fqslice", "lib/solutions.gi");
ReadPackage("fqslice", "lib/methods.gi");
ReadPackage("fqslice", "lib/meataxe.gi");
ReadPackage("fqslice", "lib/codes.gi");
