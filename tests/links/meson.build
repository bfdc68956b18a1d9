own_topics = {
	'serial': ['serial', 'cable', 'baud'],
	'usb': ['usb', 'cable', 'baud'],
	'i2c': ['i2c', 'cable'],
}

# I2C has no sensors, and `raw` holds flow control, which the FTDI chip's delay would defeat.
further_topics = {'serial': sensor_topics, 'usb': sensor_topics + ['raw'], 'i2c': []}

foreach link, topics : own_topics
	scripts = {}
	foreach topic : topics
		scripts += {topic: topic + '.sh'}
	endforeach
	foreach topic : link_topics + further_topics[link]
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
