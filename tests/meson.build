subdir('unit')
subdir('mount')
subdir('fuzz')
subdir('sim')
