/* One i2c-dev adapter, with all the modules on its bus. */
#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <string.h>

#include "mock.h"

#define NODE "/dev/i2c-977"
#define SYSFS "/devices/rig/i2c-977/i2c-dev/i2c-977"

static bool adapter_present;

static long give_functions(const bool *oddities, UMockdevIoctlData *argument)
{
	unsigned long functions = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;

	if (oddities[RIG_SMBUS_ONLY])
		functions &= ~(unsigned long)I2C_FUNC_I2C;
	if (oddities[RIG_NO_EMPTY_MESSAGES])
		functions &= ~(unsigned long)I2C_FUNC_SMBUS_QUICK;
	return mock_give(argument, &functions, sizeof(functions));
}

static bool kernel_has(const struct rig *rig, unsigned long address)
{
	for (size_t i = 0; i < rig->module_count; i++)
		if (rig->modules[i].oddities[RIG_FOREIGN_DRIVER] &&
		    rig->modules[i].sim->memory.i2c_address == address)
			return true;
	return false;
}

static int deliver(struct rig *rig, const struct i2c_msg *message, uint8_t *bytes)
{
	int error = -ENXIO;

	for (size_t i = 0; i < rig->module_count && error == -ENXIO; i++) {
		struct sim *sim = rig->modules[i].sim;

		if (!rig->modules[i].plugged)
			continue;
		error = message->flags & I2C_M_RD
				? sim_i2c_read(sim, message->addr, bytes, message->len, clock_now())
				: sim_i2c_write(sim, message->addr, bytes, message->len,
						clock_now());
	}
	return error;
}

/* A repeated start leaves the module no pause, so a transaction must be one message. */
static long transact(struct module *first, UMockdevIoctlData *argument)
{
	UMockdevIoctlData *request = mock_resolve(argument, 0, sizeof(struct i2c_rdwr_ioctl_data));
	if (!request || ((struct i2c_rdwr_ioctl_data *)request->data)->nmsgs != 1)
		return -EINVAL;

	UMockdevIoctlData *messages = mock_resolve(
		request, offsetof(struct i2c_rdwr_ioctl_data, msgs), sizeof(struct i2c_msg));
	if (!messages)
		return -EFAULT;

	const struct i2c_msg *message = (struct i2c_msg *)messages->data;
	if (!message->len && first->oddities[RIG_NO_EMPTY_MESSAGES])
		return -EOPNOTSUPP;
	if (message->len && !mock_resolve(messages, offsetof(struct i2c_msg, buf), message->len))
		return -EFAULT;

	if (first->oddities[RIG_SLOW_BUS])
		g_usleep(2 * MSEC);

	const int error = deliver(first->rig, message, message->len ? message->buf : NULL);
	return error ? error : 1;
}

static long adapter_ioctl(struct client *client, unsigned long request, UMockdevIoctlData *argument)
{
	if (!adapter_present)
		return -ENODEV;

	switch (request) {
	case I2C_FUNCS:
		return give_functions(client->module->oddities, argument);
	case I2C_SLAVE:
		return kernel_has(client->module->rig, mock_value(argument)) ? -EBUSY : 0;
	case I2C_RDWR:
		return transact(client->module, argument);
	default:
		return -ENOTTY;
	}
}

static void i2c_plug(struct module *module)
{
	static const struct mock_ops ops = {.ioctl = adapter_ioctl};

	if (adapter_present)
		return;

	adapter_present = true;
	mock_attach(module, NODE, &ops);
	mock_add(module->rig, "P: " SYSFS "\nN: i2c-977=00\nE: SUBSYSTEM=i2c-dev\nE: DEVNAME=" NODE
			      "\nA: dev=89:977\nA: name=Rig adapter\n");
}

static void i2c_unplug(struct module *module)
{
	if (!module->oddities[RIG_REMOVABLE_ADAPTER])
		return;

	umockdev_testbed_remove_device(module->rig->testbed, "/sys" SYSFS);
	adapter_present = false;
}

const struct link i2c_link = {"i2c", SIM_I2C, i2c_plug, i2c_unplug, NULL};
