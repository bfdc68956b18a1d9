# Each layer is a library that names the layers below it, so the linker keeps them in order.
subdir('base')
subdir('screen')
subdir('protocol')
subdir('transport')
subdir('store')
subdir('link')
subdir('device')
subdir('fs')
subdir('daemon')
subdir('sim')
subdir('clients')

daemon = executable('orbitalfs', daemon_sources, dependencies: [fs, transport], install: true)
