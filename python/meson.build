add_languages('cython', native: false)
py = import('python').find_installation(pure: false)

py.extension_module(
  '_core',
  'fqslice/_core.pyx',
  include_directories: 'fqslice',
  # The other warnings would be about what Cython generates. The stable ABI calls Python for what is otherwise inline,
  # so those calls go without a stub.
  c_args: ['-Wno-conversion', '-Wno-shadow', '-Wno-undef', '-fno-wrapv', cc.get_supported_arguments('-fno-plt')],
  limited_api: py.language_version().version_compare('>=3.11') ? '3.11' : '',
  override_options: ['warning_level=1'],
  dependencies: [fqslice_dep, threads, py.dependency()],
  subdir: 'fqslice',
  install: true,
)

py.install_sources(
  'fqslice/__init__.py',
  'fqslice/_accelerate.py',
  'fqslice/_ambiguity.py',
  'fqslice/_arrays.py',
  'fqslice/_assemble.py',
  'fqslice/_comparison.py',
  'fqslice/_core.pyi',
  'fqslice/_display.py',
  'fqslice/_distance.py',
  'fqslice/_flint.py',
  'fqslice/_galois.py',
  'fqslice/_galois_costs.py',
  'fqslice/_galois_jobs.py',
  'fqslice/_indexing.py',
  'fqslice/_npz.py',
  'fqslice/_numbering.py',
  'fqslice/_numpy_functions.py',
  'fqslice/_optional.py',
  'fqslice/_pauli.py',
  'fqslice/_progress.py',
  'fqslice/_reading.py',
  'fqslice/_rings.py',
  'fqslice/_sage.py',
  'fqslice/_sources.py',
  'fqslice/_sparse.py',
  'fqslice/_spectrum.py',
  'fqslice/_streams.py',
  'fqslice/_writing.py',
  'fqslice/py.typed',
  subdir: 'fqslice',
)
