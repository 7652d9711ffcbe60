# The folders mirror the library's. docs/contributing.md says what the others hold.
sources = files(
  'cpu/isa_test.c',
  'circuits/circuits_test.c',
  'ring/ring_test.c',
  'matrix/assemble_test.c',
  'matrix/call_test.c',
  'matrix/change_field_test.c',
  'matrix/convert_test.c',
  'matrix/hadamard_test.c',
  'matrix/matrix_test.c',
  'matrix/rows_test.c',
  'multiply/multiply_test.c',
  'multiply/sparse_test.c',
  'multiply/threads_test.c',
  'solve/blocks_test.c',
  'solve/howell_test.c',
  'solve/limited_echelon_test.c',
  'solve/random_invertible_test.c',
  'solve/solve_test.c',
  'solve/windows_test.c',
  'spaces/polynomial_test.c',
  'spaces/semi_echelon_test.c',
  'spaces/subspace_test.c',
  'modules/composition_test.c',
  'modules/constructions_test.c',
  'modules/homomorphisms_test.c',
  'codes/distance_test.c',
  'codes/known_test.c',
  'codes/search_test.c',
  'io/limits_test.c',
  'io/lookalikes_test.c',
  'io/published_test.c',
  'io/read_errors_test.c',
  'io/read_test.c',
  'io/several_test.c',
  'io/spellings_test.c',
  'io/streams_test.c',
  'io/write_test.c',
  'files/paths_test.c',
  'promises/errors_test.c',
  'promises/interruption_test.c',
  'promises/memory_test.c',
  'promises/module_failures_test.c',
  'promises/released_test.c',
  'promises/stack_test.c',
)
arguments = ['-D_GNU_SOURCE']

# Only rings.c compiles the kernels. The naive version is not under test, so it may as well be quick.
helpers = {'c_args': arguments, 'dependencies': fqslice_dep, 'build_by_default': false}
rings = static_library('rings', 'support/rings.c', kwargs: helpers)
naive = static_library('naive', 'support/naive.c', override_options: ['optimization=3', 'b_sanitize=none'], kwargs: helpers)
support = declare_dependency(
  sources: ['support/files.c', 'support/fixture.c'],
  compile_args: arguments,
  link_with: [rings, naive],
  dependencies: [fqslice_dep, threads],
)
# A cr_assert may have no message, which ISO C does not allow of a variadic macro.
plain = declare_dependency(
  include_directories: 'harnesses/plain',
  sources: 'harnesses/plain/runner.c',
  compile_args: '-Wno-pedantic',
  dependencies: support,
)

criterion = dependency('criterion', required: tests, disabler: true)
# On Linux, Criterion finds the tests through /proc, which a bare chroot lacks.
if criterion.found() and host_machine.system() == 'linux' and not import('fs').exists('/proc/self/exe')
  suite = executable('suite', sources, dependencies: plain)
else
  suite = executable('suite', sources, 'support/criterion_main.c', dependencies: [support, criterion])
endif
test('suite', suite, workdir: meson.project_source_root(), timeout: 900, verbose: true)

# Debian's NumPy and SciPy belong to the system's Python.
python = find_program('/usr/bin/python3', 'python3', required: false, disabler: true)
if examples.allowed()
  foreach name : ['fqs', 'fqs_files', 'examples', 'exchange']
    test(
      name,
      python,
      args: [files('project' / name + '_test.py'), meson.project_build_root()],
      depends: [demo, fqs, formula_search, paley_rank, composition_factors],
      timeout: 300,
      verbose: true,
    )
  endforeach
endif

flint = cc.find_library('flint', has_headers: 'flint/nmod_mat.h', required: false, disabler: true)
if not flint.found()
  message('FLINT is not installed, so the comparisons with it are skipped')
endif
test('flint', executable('flint_suite', 'harnesses/flint_test.c', dependencies: [plain, flint]), timeout: 300)

mpi_sources = files(
  'cluster/elimination_test.c',
  'cluster/files_test.c',
  'cluster/product_test.c',
  'cluster/ranks.c',
  'cluster/weights_test.c',
)
mpi_suite = executable('mpi_suite', mpi_sources, dependencies: [plain, mpi])
foreach ranks : ['1', '2', '3', '4', '6']
  test(ranks + ' ranks', mpirun, args: ['-n', ranks, mpi_suite], env: mpi_environment, suite: 'mpi', timeout: 600, is_parallel: false)
endforeach
test(
  'fqs-mpi',
  python,
  args: [files('project/fqs_mpi_test.py'), meson.project_build_root(), mpirun.full_path()],
  depends: [fqs, fqs_mpi],
  env: mpi_environment,
  suite: 'mpi',
  timeout: 600,
  is_parallel: false,
  verbose: true,
)

# Built on request, by ./run and .ci/check.
on_request = {'build_by_default': false}
executable('huge_rank', 'slow/huge_rank_test.c', dependencies: plain, kwargs: on_request)
executable('hard_codes', 'slow/hard_codes_test.c', dependencies: plain, kwargs: on_request)
executable('huge_message', 'slow/huge_message_test.c', dependencies: [plain, mpi], kwargs: on_request)
executable('exchange', 'harnesses/exchange.c', dependencies: plain, kwargs: on_request)
