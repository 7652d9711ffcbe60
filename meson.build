project(
  'fqslice',
  'c',
  version: '2.0.0',
  license: 'MIT',
  meson_version: '>=0.63',
  default_options: ['c_std=gnu11', 'cpp_std=gnu++17', 'optimization=2', 'debug=false', 'warning_level=3'],
)

cc = meson.get_compiler('c')
if cc.get_id() == 'msvc'
  error('fqslice does not support MSVC: build with MinGW\'s GCC or Clang')
endif

fqslice_dep = declare_dependency(include_directories: 'include')
meson.override_dependency('fqslice', fqslice_dep)

install_subdir('include', install_dir: get_option('includedir'), strip_directory: true, install_tag: 'devel')
pkgconfig = import('pkgconfig')
pkgconfig.generate(
  name: 'fqslice',
  description: 'Dense matrices over small finite fields, bitsliced',
  install_dir: get_option('datadir') / 'pkgconfig',
)
foreach name : ['fqsliceConfig.cmake', 'fqsliceConfigVersion.cmake']
  configure_file(
    input: 'tools/cmake' / name + '.in',
    output: name,
    format: 'cmake@',
    configuration: {'VERSION': meson.project_version(), 'INCLUDEDIR': get_option('prefix') / get_option('includedir')},
    install_dir: get_option('datadir') / 'cmake/fqslice',
  )
endforeach

tests = get_option('tests').disable_auto_if(meson.is_subproject())
examples = get_option('examples').disable_auto_if(meson.is_subproject())
benchmarks = get_option('benchmarks')
program = get_option('program').disable_auto_if(meson.is_subproject())

add_project_arguments('-Wshadow', '-Wconversion', '-Wundef', '-Wstrict-prototypes', language: 'c')
threads = [dependency('threads'), dependency('openmp', language: 'c', required: get_option('openmp'))]
if program.allowed() or tests.allowed() or examples.allowed()
  mpi = dependency('mpi', language: 'c', include_type: 'system', required: false, disabler: true)
  mpirun = find_program('mpirun', required: false, disabler: true)
  mpi_environment = {
    'OMPI_ALLOW_RUN_AS_ROOT': '1',
    'OMPI_ALLOW_RUN_AS_ROOT_CONFIRM': '1',
    'OMPI_MCA_rmaps_base_oversubscribe': '1',
    'OMPI_MCA_mpi_yield_when_idle': '1',
    'OMPI_MCA_pml': 'ob1',
    'OMPI_MCA_btl': 'self,vader',
  }
endif
if get_option('library').enabled()
  exports = custom_target(
    output: 'libfqslice.c',
    command: [find_program('python3'), '-B', files('tools/library.py')],
    capture: true,
    build_always_stale: true, # it reads every header, and leaves its output alone unless that changes
  )
  shared = shared_library(
    'fqslice',
    exports,
    dependencies: [fqslice_dep, threads],
    version: meson.project_version(),
    install: true,
  )
  pkgconfig.generate(shared, name: 'libfqslice', description: 'The functions of fqslice, as a shared library')
endif
fqs = disabler()
fqs_mpi = disabler()
if program.allowed()
  fqs = executable('fqs', 'tools/fqs/main.c', dependencies: [fqslice_dep, threads], install: true)
  if host_machine.system() != 'windows'
    fqs_mpi = executable('fqs-mpi', 'tools/fqs/mpi_main.c', dependencies: [fqslice_dep, threads, mpi], install: true)
  endif
endif
if examples.allowed()
  subdir('docs/examples')
endif
if tests.allowed()
  subdir('tests')
endif
if benchmarks.allowed()
  subdir('bench')
endif
if get_option('python').enabled()
  subdir('python')
endif
