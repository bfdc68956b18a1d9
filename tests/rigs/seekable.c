/*
 * Preloaded into the daemon by the USB rig. libusb rewinds a device's node before it reads the
 * descriptors, and the FIFO that stands in for the node cannot seek.
 */
#undef _FILE_OFFSET_BITS /* which would give both functions one name */

#include <dlfcn.h>
#include <errno.h>
#include <unistd.h>

off64_t lseek64(int fd, off64_t offset, int whence)
{
	off64_t (*next)(int, off64_t, int);

	*(void **)&next = dlsym(RTLD_NEXT, "lseek64");
	const off64_t result = next(fd, offset, whence);
	return result < 0 && errno == ESPIPE && whence == SEEK_SET && !offset ? 0 : result;
}

off_t lseek(int fd, off_t offset, int whence)
{
	return (off_t)lseek64(fd, offset, whence);
}
