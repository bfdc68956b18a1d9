#include <getopt.h>
#include <stdio.h>
#include <string.h>

#include "rig.h"

static const char usage[] =
	"usage: rig serial|usb|i2c MODULE...\n"
	"MODULE: --model NAME --control SOCKET [--firmware GENERATION] [--do COMMAND]...\n"
	"        [--link PATH] [--ODDITY]...\n";

static const struct option options[] = {
	{"model", required_argument, NULL, 'm'},
	{"control", required_argument, NULL, 'c'},
	{"firmware", required_argument, NULL, 'f'},
	{"do", required_argument, NULL, 'd'},
	{"link", required_argument, NULL, 'l'},
	{"uart-16550", no_argument, NULL, RIG_UART_16550},
	{"no-modem-lines", no_argument, NULL, RIG_NO_MODEM_LINES},
	{"ft-x", no_argument, NULL, RIG_FT_X},
	{"packet-size-zero", no_argument, NULL, RIG_PACKET_SIZE_ZERO},
	{"no-serial-number", no_argument, NULL, RIG_NO_SERIAL_NUMBER},
	{"plain-ftdi", no_argument, NULL, RIG_PLAIN_FTDI},
	{"foreign-driver", no_argument, NULL, RIG_FOREIGN_DRIVER},
	{"slow-bus", no_argument, NULL, RIG_SLOW_BUS},
	{"smbus-only", no_argument, NULL, RIG_SMBUS_ONLY},
	{"no-empty-messages", no_argument, NULL, RIG_NO_EMPTY_MESSAGES},
	{"removable-adapter", no_argument, NULL, RIG_REMOVABLE_ADAPTER},
	{0},
};

static bool add_module(struct rig *rig, const char *model)
{
	if (rig->module_count == RIG_MAX_MODULES)
		return false;

	const size_t index = rig->module_count++;
	rig->modules[index] = (struct module){
		.rig = rig, .number = (int)index + 1, .model = model, .firmware = ""};
	return true;
}

static bool set_option(struct module *module, int option, const char *value)
{
	if (option == 'c')
		module->socket_path = value;
	else if (option == 'f')
		module->firmware = value;
	else if (option == 'l')
		module->port_link = value;
	else if (option == 'd' && module->command_count < RIG_MAX_COMMANDS)
		module->commands[module->command_count++] = value;
	else if (option < RIG_ODDITIES)
		module->oddities[option] = true;
	else
		return false;
	return true;
}

static bool take_option(struct rig *rig, int option)
{
	if (option == 'm')
		return add_module(rig, optarg);
	return rig->module_count &&
	       set_option(&rig->modules[rig->module_count - 1], option, optarg);
}

static const struct link *find_link(const char *name)
{
	static const struct link *const links[] = {&serial_link, &usb_link, &i2c_link};

	for (size_t i = 0; i < ARRAY_LENGTH(links); i++)
		if (strcmp(links[i]->name, name) == 0)
			return links[i];
	return NULL;
}

bool rig_parse_options(struct rig *rig, int argc, char **argv)
{
	bool valid = true;
	int option;

	while (valid && (option = getopt_long(argc, argv, "", options, NULL)) != -1)
		valid = take_option(rig, option);
	for (size_t i = 0; i < rig->module_count; i++)
		valid = valid && rig->modules[i].socket_path;

	if (valid && rig->module_count && optind == argc - 1)
		rig->link = find_link(argv[optind]);
	if (!rig->link)
		fputs(usage, stderr);
	return rig->link;
}
