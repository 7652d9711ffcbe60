# The settings are GAP variables, so that a saved workspace keeps them.
FQSLICE_ENABLED := true;
FQSLICE_THREADS := 1;

# For tests: whether to take matrices that are too small or too sparse to pay.
FQSLICE_IGNORE_COSTS := false;

# For tests: a function to call before each of the extension's allocations in GAP's heap, or fail.
FQSLICE_BEFORE_ALLOCATION := fail;

# Each operation that has a method of ours, with that method's number of arguments.
BindGlobal("FQSLICE_OPERATIONS", []);

InstallGlobalFunction(FqsliceEnabled, {} -> FQSLICE_ENABLED);

InstallGlobalFunction(FqsliceSetEnabled, function(enabled)
    local operation;
    if not enabled in [true, false] then
        ErrorNoReturn("<enabled> must be true or false");
    fi;
    FQSLICE_ENABLED := enabled;
    # GAP remembers which methods apply, and ours apply only while the package is on.
    for operation in FQSLICE_OPERATIONS do
        CHANGED_METHODS_OPERATION(operation[1], operation[2]);
    od;
end);

InstallGlobalFunction(FqsliceThreads, {} -> FQSLICE_THREADS);

InstallGlobalFunction(FqsliceSetThreads, function(threads)
    if not (IsInt(threads) and threads in [1 .. 4096]) then
        ErrorNoReturn("<threads> must be an integer from 1 to 4096");
    fi;
    FQSLICE_THREADS := threads;
end);
