add_languages('cython', native: false)
py = import('python').find_installation(pure: false)

py.extension_module(
  '_core',
  'fqslice/_core.pyx',
  include_directories: 'fqslice',
  # The other warnings would be about what Cython generates.
  c_args: ['-Wno-conversion', '-Wno-shadow', '-Wno-undef', '-fno-wrapv'],
  override_options: ['warning_level=1'],
  dependencies: [fqslice_dep, threads, py.dependency()],
  subdir: 'fqslice',
  install: true,
)

py.install_sources(
  'fqslice/__init__.py',
  'fqslice/_arrays.py',
  'fqslice/_core.pyi',
  'fqslice/_files.py',
  'fqslice/_galois.py',
  'fqslice/_indexing.py',
  'fqslice/_npz.py',
  'fqslice/_progress.py',
  'fqslice/_sage.py',
  'fqslice/_sources.py',
  'fqslice/_sparse.py',
  'fqslice/_streams.py',
  'fqslice/py.typed',
  subdir: 'fqslice',
)
