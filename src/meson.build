# Each layer is a library that names the layers below it, so the linker keeps them in order.
subdir('base')
subdir('screen')
subdir('protocol')
subdir('transport')
subdir('device')
subdir('fs')
subdir('sim')
