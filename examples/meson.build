project('masts', 'c')

executable('masts', 'masts.c', dependencies: dependency('kcline'))
