#include "mock.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#define FORMATTED(format, text)                                                                    \
	do {                                                                                       \
		va_list arguments;                                                                 \
		va_start(arguments, format);                                                       \
		(text) = g_strdup_vprintf(format, arguments);                                      \
		va_end(arguments);                                                                 \
	} while (0)

static void handle_close(void *data)
{
	struct client *client = data;

	rig_lock();
	if (client->ops->close)
		client->ops->close(client);
	rig_unlock();

	g_free(client->node);
	g_free(client);
}

static void handle_open(UMockdevIoctlBase *handler, UMockdevIoctlClient *call, void *ops)
{
	struct client *client = g_new(struct client, 1);

	*client = (struct client){ops, g_object_get_data(G_OBJECT(handler), "module"),
				  g_strdup(umockdev_ioctl_client_get_devnode(call))};
	g_object_set_data_full(G_OBJECT(call), "client", client, handle_close);
	rig_report(client->module, "opened %s", client->node);
}

static gboolean complete(UMockdevIoctlClient *call, long result)
{
	if (result < 0 && result != MOCK_PASS)
		umockdev_ioctl_client_complete(call, -1, (int)-result);
	else
		umockdev_ioctl_client_complete(call, result, 0);
	return TRUE;
}

static gboolean handle_ioctl(UMockdevIoctlBase *handler, UMockdevIoctlClient *call, void *data)
{
	struct client *client = g_object_get_data(G_OBJECT(call), "client");

	rig_lock();
	const long result = client->ops->ioctl(client, umockdev_ioctl_client_get_request(call),
					       umockdev_ioctl_client_get_arg(call));
	rig_unlock();

	rig_wake();
	return complete(call, result);
}

static gboolean handle_read(UMockdevIoctlBase *handler, UMockdevIoctlClient *call, void *data)
{
	struct client *client = g_object_get_data(G_OBJECT(call), "client");

	if (!client->ops->read)
		return FALSE;

	rig_lock();
	const long result = client->ops->read(client, umockdev_ioctl_client_get_arg(call));
	rig_unlock();

	return complete(call, result);
}

void mock_attach(struct module *module, const char *node, const struct mock_ops *ops)
{
	g_autofree char *socket_path = mock_path(module->rig, "/ioctl%s", node);

	if (access(socket_path, F_OK) == 0)
		return;

	g_autoptr(UMockdevIoctlBase) handler = umockdev_ioctl_base_new();
	g_object_set_data(G_OBJECT(handler), "module", module);
	g_signal_connect(handler, "client-connected", G_CALLBACK(handle_open), (void *)ops);
	g_signal_connect(handler, "handle-ioctl", G_CALLBACK(handle_ioctl), NULL);
	g_signal_connect(handler, "handle-read", G_CALLBACK(handle_read), NULL);
	rig_require(umockdev_testbed_attach_ioctl(module->rig->testbed, node, handler, NULL), node);
}

unsigned long mock_value(const UMockdevIoctlData *argument)
{
	unsigned long value;

	memcpy(&value, argument->data, sizeof(value));
	return value;
}

UMockdevIoctlData *mock_resolve(UMockdevIoctlData *parent, size_t offset, size_t size)
{
	g_autoptr(GError) error = NULL;

	rig_unlock();
	g_autoptr(UMockdevIoctlData) child =
		umockdev_ioctl_data_resolve(parent, offset, size, &error);
	rig_lock();
	return child;
}

long mock_give(UMockdevIoctlData *argument, const void *bytes, size_t size)
{
	const UMockdevIoctlData *memory = mock_resolve(argument, 0, size);

	if (!memory)
		return -EFAULT;

	memcpy(memory->data, bytes, size);
	return 0;
}

long mock_take(UMockdevIoctlData *argument, void *bytes, size_t size)
{
	const UMockdevIoctlData *memory = mock_resolve(argument, 0, size);

	if (!memory)
		return -EFAULT;

	memcpy(bytes, memory->data, size);
	return 0;
}

char *mock_path(const struct rig *rig, const char *format, ...)
{
	g_autofree char *name = NULL;

	FORMATTED(format, name);
	char *path = g_strconcat(rig->root, name, NULL);
	g_autofree char *folder = g_path_get_dirname(path);
	rig_require(g_mkdir_with_parents(folder, 0755) == 0, folder);
	return path;
}

void mock_add(const struct rig *rig, const char *format, ...)
{
	g_autofree char *description = NULL;

	FORMATTED(format, description);
	rig_require(umockdev_testbed_add_from_string(rig->testbed, description, NULL), description);
}

void mock_link(const char *target, const char *path)
{
	unlink(path);
	rig_require(symlink(target, path) == 0, path);
}
