# The module itself, and the control language for any program that holds one.
firmware_library = static_library(
	'firmware',
	files(
		'clones/adafruit.c',
		'clones/albal.c',
		'clones/clone.c',
		'clones/smartie.c',
		'clones/towipf.c',
		'clones/vfduino.c',
		'control/endpoint.c',
		'control/glass.c',
		'control/inputs.c',
		'control/module.c',
		'control/quirks.c',
		'control/request.c',
		'control/socket.c',
		'control/state.c',
		'firmware/bus.c',
		'firmware/commands.c',
		'firmware/font.c',
		'firmware/glass.c',
		'firmware/graphics.c',
		'firmware/i2c.c',
		'firmware/input.c',
		'firmware/keypad.c',
		'firmware/memory.c',
		'firmware/model.c',
		'firmware/onewire.c',
		'firmware/parser.c',
		'firmware/probe.c',
		'firmware/queries.c',
		'firmware/queue.c',
		'firmware/quirks.c',
		'firmware/settings.c',
		'firmware/sim.c',
		'firmware/text.c',
		'firmware/violation.c',
		'firmware/wire.c',
		'render/picture.c',
		'render/shade.c',
	),
	dependencies: [base, cc.find_library('m')],
)
firmware = declare_dependency(link_with: firmware_library, dependencies: base)

# The same module on a pty or a socket, in real time.
sim_port_library = static_library('sim-port', files('port.c', 'pty.c'), dependencies: firmware)
sim_port = declare_dependency(link_with: sim_port_library, dependencies: firmware)

simulator = executable(
	'orbitalfs-sim',
	files('main.c', 'mount.c', 'options.c', 'panel.c', 'terminal.c'),
	dependencies: sim_port,
	install: true,
)
