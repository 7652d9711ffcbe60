add_languages('cpp', native: false)
cpp = meson.get_compiler('cpp')
optional = {'required': false, 'include_type': 'system'}
openmp = dependency('openmp', language: 'cpp', required: false)

peers = {
  'm4ri': [dependency('m4ri', kwargs: optional)],
  'm4rie': [cpp.find_library('m4rie', has_headers: 'm4rie/m4rie.h', required: false), dependency('m4ri', kwargs: optional)],
  'int8': [cpp.find_library('dnnl', has_headers: 'dnnl.h', required: false), openmp],
  'flint': [cpp.find_library('flint', has_headers: 'flint/nmod_mat.h', required: false), cpp.find_library('gmp', required: false)],
  'fflas': [dependency('openblas', kwargs: optional), dependency('fflas-ffpack', kwargs: optional)],
}
installed = []
foreach name, needs : peers
  found = true
  foreach need : needs
    found = found and need.found()
  endforeach
  if found
    # Whatever a peer has in its headers is compiled for this very CPU. Ours is not.
    installed += static_library(name, 'peers' / name + '.cpp', cpp_args: cpp.get_supported_arguments('-march=native'),
                                dependencies: [fqslice_dep, needs])
  endif
endforeach

# The same C file, against these headers and against an earlier commit's.
baseline = get_option('baseline')
subjects = []
if baseline != ''
  # On Skylake, where a branch happens to lie changes a short loop's time by up to half.
  aligned = cc.get_supported_arguments('-Wa,-mbranches-within-32B-boundaries', '-falign-functions=64')
  foreach name, headers : {'now': meson.project_source_root() / 'include', 'before': baseline}
    subjects += static_library(name, 'subject.c', c_args: ['-DSUBJECT=subject_' + name, '-I' + headers, aligned])
  endforeach
endif

vectorised = []
foreach name, flags : {'native': ['-march=native'], 'avx2': ['-march=haswell', '-DHELD_TO_AVX2']}
  vectorised += static_library('vectorised_' + name, 'vectorised.c', c_args: cc.get_supported_arguments(flags),
                               override_options: ['optimization=3'])
endforeach

numpy = import('python').find_installation('/usr/bin/python3', modules: 'numpy', required: false)
# Debian keeps GUAVA's program off the path.
guava_folder = '/usr/libexec' / host_machine.cpu_family() + '-linux-gnu/gap/pkg/guava/bin'
guava = find_program('minimum-weight', dirs: guava_folder, required: false)
executable(
  'bench',
  ['against.cpp', 'distance.cpp', 'elimination.cpp', 'main.cpp', 'modules.cpp', 'operations.cpp', 'overheads.cpp', 'paper.cpp',
   'products.cpp', 'reading.cpp', 'rings.cpp', 'small.cpp', 'spaces.cpp', 'sparse.cpp', 'systems.cpp', 'threads.cpp',
   'byte_loops.c', 'textbook.c'],
  cpp_args: [
    '-DINCLUDE_FOLDER="@0@"'.format(meson.project_source_root() / 'include'),
    '-DPYTHON="@0@"'.format(numpy.found() ? numpy.full_path() : ''),
    '-DGUAVA="@0@"'.format(guava.found() ? guava.full_path() : ''),
    baseline != '' ? '-DBASELINE_FOLDER="@0@"'.format(baseline) : [],
  ],
  link_whole: installed,
  link_with: [subjects, vectorised],
  dependencies: [fqslice_dep, dependency('benchmark', required: benchmarks, disabler: true), threads],
)

executable('planner', 'planner.c', dependencies: fqslice_dep, build_by_default: false)
