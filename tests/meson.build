sources = files(
  'assemble_test.c',
  'circuits_test.c',
  'convert_test.c',
  'errors_test.c',
  'interruption_test.c',
  'isa_test.c',
  'matrix_test.c',
  'memory_test.c',
  'multiply_test.c',
  'published_test.c',
  'read_errors_test.c',
  'read_test.c',
  'ring_test.c',
  'solve_test.c',
  'threads_test.c',
  'write_test.c',
  'support/files.c',
  'support/fixture.c',
)
arguments = ['-D_GNU_SOURCE']
if get_option('emulate')
  cc.has_header('simde/x86/avx512.h', required: true)
  arguments += ['-DFQSI_EMULATE', '-DFQS_NO_SSE2', '-DFQS_NO_AVX2', '-Wno-psabi']
endif
if get_option('runner') == 'plain'
  # cr_assert may have no message, which ISO C does not allow of a variadic macro.
  runner = declare_dependency(include_directories: 'plain', sources: 'plain/runner.c', compile_args: '-Wno-pedantic')
else
  runner = dependency('criterion', required: tests, disabler: true)
endif

rings = static_library('rings', 'support/rings.c', c_args: arguments, dependencies: fqslice_dep, build_by_default: false)
naive = static_library('naive', 'support/naive.c', override_options: ['optimization=3', 'b_sanitize=none'], build_by_default: false)
suite = executable('suite', sources, c_args: arguments, link_with: [rings, naive],
                   dependencies: [fqslice_dep, runner, openmp, dependency('threads')])
test('suite', suite, workdir: meson.project_source_root(), timeout: 900, verbose: true)
