# The public names, which doc/fqslice.xml describes. Names that start with FQSLICE are internal.
DeclareGlobalFunction("FqsliceEnabled");
DeclareGlobalFunction("FqsliceSetEnabled");
DeclareGlobalFunction("FqsliceThreads");
DeclareGlobalFunction("FqsliceSetThreads");
DeclareGlobalFunction("FqsliceDistance");
DeclareGlobalFunction("FqsliceCSSDistance");
DeclareInfoClass("InfoFqslice");
