demo = executable('demo', 'demo.c', dependencies: fqslice_dep)
test('demo', demo, suite: 'examples')

formula_search = executable('formula_search', 'formula_search.c')

composition_factors = executable('composition_factors', 'composition_factors.c', dependencies: fqslice_dep)

paley_rank = executable('paley_rank', 'paley_rank.c', dependencies: [fqslice_dep, threads])
foreach order : ['9', '81', '729']
  test('paley_rank ' + order, paley_rank, args: order, suite: 'examples')
endforeach

m4ri = dependency('m4ri', include_type: 'system', required: false, disabler: true)
flint = cc.find_library('flint', has_headers: 'flint/nmod_mat.h', required: false, disabler: true)
gmp = cc.find_library('gmp', required: false, disabler: true)
test('interop', executable('interop', 'interop.c', dependencies: [fqslice_dep, m4ri, flint, gmp]), suite: 'examples')

paley_rank_mpi = executable('paley_rank_mpi', 'paley_rank_mpi.c', dependencies: [fqslice_dep, threads, mpi])
foreach order : ['9', '6561']
  test('paley_rank_mpi ' + order, mpirun, args: ['-n', '4', paley_rank_mpi, order], env: mpi_environment, suite: 'examples')
endforeach

cluster = executable('cluster', 'cluster.c', dependencies: [fqslice_dep, threads, mpi])
test('cluster', mpirun, args: ['-n', '2', cluster, '1000'], env: mpi_environment, suite: 'examples')
