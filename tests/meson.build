subdir('unit')
subdir('mount')
subdir('fuzz')
