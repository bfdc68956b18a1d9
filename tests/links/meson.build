own_topics = {
	'serial': ['serial', 'cable', 'baud'],
	'usb': ['usb', 'cable', 'baud'],
	'i2c': ['i2c', 'cable'],
}

foreach link, topics : own_topics
	scripts = {}
	foreach topic : topics
		scripts += {topic: topic + '.sh'}
	endforeach
	foreach topic : link_topics + (link == 'i2c' ? [] : sensor_topics)
		scripts += {topic: '..' / 'mount' / topic + '.sh'}
	endforeach

	foreach topic, script : scripts
		test(
			topic == link ? link : link + '-' + topic,
			find_program(script),
			env: {'BUILD': meson.project_build_root(), 'ORBITALFS_LINK': link},
			depends: [daemon, simulator, handle, rigs],
			protocol: 'tap',
			suite: 'links',
			timeout: 900,
		)
	endforeach
endforeach
