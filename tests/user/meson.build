project('user', 'c')
executable('user', 'main.c', 'second_unit.c', dependencies: dependency('fqslice', version: '>=1.0'))
