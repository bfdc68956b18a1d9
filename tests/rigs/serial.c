/* A pty dressed as a UART, with the sysfs entry and the modem lines that libserialport wants. */
#include <errno.h>
#include <linux/serial.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "mock.h"
#include "orbitalfs/sim/port.h"

struct uart {
	struct sim_port port;
	int former_slave; /* held until the next pty exists, which so gets another number */
	int flags;
	const struct client *excluder;
};

static struct uart uart = {.former_slave = -1};

static long give_settings(const struct module *module, UMockdevIoctlData *argument)
{
	const struct serial_struct settings = {
		.type = module->oddities[RIG_UART_16550] ? PORT_16550A : PORT_UNKNOWN,
		.baud_base = 115200,
		.flags = uart.flags,
	};

	return mock_give(argument, &settings, sizeof(settings));
}

static long take_settings(const struct module *module, UMockdevIoctlData *argument)
{
	struct serial_struct settings = {0};
	const long error = mock_take(argument, &settings, sizeof(settings));

	uart.flags = settings.flags;
	rig_report(module, "low latency %s", settings.flags & ASYNC_LOW_LATENCY ? "on" : "off");
	return error;
}

static long uart_ioctl(struct client *client, unsigned long request, UMockdevIoctlData *argument)
{
	switch (request) {
	case TIOCMGET:
		if (client->module->oddities[RIG_NO_MODEM_LINES])
			return -ENOTTY;
		/* A three-wire cable: no CTS, DSR or carrier. */
		return mock_give(argument, &(int){TIOCM_DTR | TIOCM_RTS}, sizeof(int));
	case TIOCMBIS:
	case TIOCMBIC:
		return 0;
	case TIOCGSERIAL:
		return give_settings(client->module, argument);
	case TIOCSSERIAL:
		return take_settings(client->module, argument);
	case TIOCEXCL:
		uart.excluder = client;
		return MOCK_PASS;
	default:
		return MOCK_PASS;
	}
}

/* A real port stops being exclusive at its last close, which our own descriptor prevents. */
static void uart_close(struct client *client)
{
	if (uart.excluder != client)
		return;

	ioctl(uart.port.slave, TIOCNXCL);
	uart.excluder = NULL;
}

/* The port has a timer of its own. */
static usec_t serial_pump(struct module *module, usec_t now)
{
	sim_port_pump(&uart.port);
	return NEVER;
}

/* ttyS977 is this port as a listing finds it, and ttyS978 a UART that is not fitted. */
static void add_built_in_ports(const struct rig *rig)
{
	mock_add(rig, "P: /devices/serial8250/tty/ttyS977\nE: SUBSYSTEM=tty\nA: type=4\n"
		      "L: device=../..\n\n"
		      "P: /devices/serial8250/tty/ttyS978\nE: SUBSYSTEM=tty\nA: type=0\n"
		      "L: device=../..\n");
}

static void dress_pty(struct module *module, const char *pty)
{
	static const struct mock_ops ops = {.ioctl = uart_ioctl, .close = uart_close};
	g_autofree char *entry = mock_path(module->rig, "/sys/class/tty/pts/%s", basename(pty));
	g_autofree char *node = mock_path(module->rig, "/dev/ttyS977");

	mock_link("../ttyS977", entry);
	mock_link(pty, node);
	mock_attach(module, "/dev/ttyS977", &ops);
	mock_attach(module, pty, &ops);
}

static void serial_plug(struct module *module)
{
	struct problem problem = {0};

	rig_require(module->number == 1 && module->port_link,
		    "serial takes one module, and --link");
	if (!uart.port.sim) {
		sim_port_init(&uart.port, module->sim, &module->rig->loop, NULL, NULL);
		add_built_in_ports(module->rig);
	}

	rig_require(!sim_port_open(&uart.port, &problem), problem.text);
	if (uart.former_slave >= 0)
		close(uart.former_slave);

	dress_pty(module, uart.port.name);
	mock_link(uart.port.name, module->port_link);
}

static void serial_unplug(struct module *module)
{
	unlink(module->port_link);
	uart.former_slave = dup(uart.port.slave);
	uart.flags = 0;
	uart.excluder = NULL;
	sim_port_close(&uart.port);
}

const struct link serial_link = {"serial", SIM_SERIAL, serial_plug, serial_unplug, serial_pump};
