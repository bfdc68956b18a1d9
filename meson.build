project(
	'orbitalfs',
	'c',
	version: '1.1.0',
	license: 'MIT',
	meson_version: '>= 1.0',
	default_options: ['c_std=c11', 'warning_level=3', 'buildtype=debugoptimized', 'b_pie=true'],
)

cc = meson.get_compiler('c')

add_project_arguments(
	'-D_GNU_SOURCE',
	'-DORBITALFS_VERSION="@0@"'.format(meson.project_version()),
	cc.get_supported_arguments(
		'-Wformat=2',
		'-Wmissing-prototypes',
		'-Wshadow',
		'-Wstrict-prototypes',
		'-Wundef',
		'-Wvla',
		'-Wwrite-strings',
		'-Wno-missing-field-initializers',
		'-Wno-unused-parameter',
		'-fstack-clash-protection',
		'-fstack-protector-strong',
	),
	language: 'c',
)
add_project_link_arguments(
	cc.get_supported_link_arguments('-Wl,-z,relro', '-Wl,-z,now', '-Wl,-z,noexecstack'),
	language: 'c',
)

# Fortified functions need the optimiser, and hide calls from the sanitizers.
if get_option('optimization') not in ['0', 'plain'] and get_option('b_sanitize') == 'none'
	add_project_arguments('-U_FORTIFY_SOURCE', '-D_FORTIFY_SOURCE=3', language: 'c')
endif

if get_option('fuzz')
	add_project_arguments('-fsanitize=fuzzer-no-link', language: 'c')
endif

headers = include_directories('include')

subdir('src')

docdir = get_option('datadir') / 'doc' / meson.project_name()
subdir('completion')
subdir('docs')
subdir('systemd')

cmocka = dependency('cmocka', required: get_option('tests'))
if cmocka.found()
	subdir('tests')
endif
