#include "i2c_bus.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "device_file.h"

static int open_adapter(struct i2c_bus *bus)
{
	struct stat status;

	if (stat(bus->path, &status) < 0)
		return -errno;
	if (!device_file_may_belong_to(&status, "i2c-dev"))
		return -ENOTTY;

	bus->fd = open(bus->path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	if (bus->fd < 0)
		return -errno;
	return ioctl(bus->fd, I2C_FUNCS, &bus->functions) < 0 ? -ENOTTY : 0;
}

int i2c_bus_open(struct i2c_bus *bus, struct problem *problem)
{
	const int error = open_adapter(bus);

	if (error == -ENOENT)
		return problem_set(
			problem, error,
			"no such I2C bus: %s; run `sudo modprobe i2c-dev`, then find the "
			"bus with `orbitalfs --list`",
			bus->path);
	if (error == -ENOTTY)
		return problem_set(problem, error,
				   "%s is not an I2C bus; `orbitalfs --list` shows the buses",
				   bus->path);
	if (error)
		return device_file_explain(bus->path, error, problem);
	if (!(bus->functions & I2C_FUNC_I2C))
		return problem_set(problem, -EOPNOTSUPP,
				   "%s speaks only SMBus; wire the module to a full I2C adapter",
				   bus->path);
	return 0;
}

void i2c_bus_close(struct i2c_bus *bus)
{
	if (bus->fd >= 0)
		close(bus->fd);
	bus->fd = -1;
}

/* Locks one byte of the device file per address: that needs no lock file, and ends with us. */
static int lock_address(const struct i2c_bus *bus, unsigned address, short type)
{
	struct flock range = {.l_type = type, .l_whence = SEEK_SET, .l_start = address, .l_len = 1};

	return fcntl(bus->fd, F_OFD_SETLK, &range) < 0 ? -errno : 0;
}

int i2c_bus_reserve(const struct i2c_bus *bus, unsigned address, struct problem *problem)
{
	if (ioctl(bus->fd, I2C_SLAVE, (unsigned long)address) < 0 && errno == EBUSY)
		return problem_set(problem, -EBUSY,
				   "address 0x%02x on %s is in use by a kernel driver; give the "
				   "module an address of its own",
				   address, bus->path);
	if (lock_address(bus, address, F_WRLCK))
		return problem_set(problem, -EBUSY,
				   "address 0x%02x on %s is in use by another orbitalfs; stop that "
				   "one, or choose another address",
				   address, bus->path);
	return 0;
}

void i2c_bus_release(const struct i2c_bus *bus, unsigned address)
{
	lock_address(bus, address, F_UNLCK);
}

static int transact(const struct i2c_bus *bus, struct i2c_msg message)
{
	struct i2c_rdwr_ioctl_data transaction = {.msgs = &message, .nmsgs = 1};
	const int done = ioctl(bus->fd, I2C_RDWR, &transaction);

	if (done < 0)
		return -errno;
	return done ? 0 : -EREMOTEIO;
}

int i2c_bus_transfer(const struct i2c_bus *bus, unsigned address, bool is_read, uint8_t *byte)
{
	return transact(bus, (struct i2c_msg){address, is_read ? I2C_M_RD : 0, 1, byte});
}

/* An empty write can corrupt or write-protect the EEPROMs that live here. */
static bool may_be_eeprom(unsigned address)
{
	return (address >= 0x30 && address <= 0x37) || (address >= 0x50 && address <= 0x5f);
}

bool i2c_bus_answers(const struct i2c_bus *bus, unsigned address)
{
	uint8_t byte = 0;
	int error = -EOPNOTSUPP;

	if (bus->functions & I2C_FUNC_SMBUS_QUICK && !may_be_eeprom(address))
		error = transact(bus, (struct i2c_msg){.addr = address, .buf = &byte});
	if (error == -EOPNOTSUPP)
		error = i2c_bus_transfer(bus, address, true, &byte);
	return !error;
}
