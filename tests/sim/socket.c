/* The module on a UNIX socket, as an emulator's serial port reaches it. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

#include "orbitalfs/sim/endpoint.h"
#include "orbitalfs/sim/port.h"
#include "script.h"

static uint8_t ask_type(struct loop *loop, const char *path)
{
	struct problem problem;
	const int fd = sim_endpoint_connect(path, SOCK_STREAM, &problem);
	uint8_t type;

	assert_int_equal(write(fd, "\xfe\x37", 2), 2);
	while (recv(fd, &type, 1, MSG_DONTWAIT) < 0)
		assert_int_equal(loop_dispatch(loop), 0);

	close(fd);
	return type;
}

static void clients_come_and_go(void **state)
{
	char folder[] = P_tmpdir "/orbitalfs.XXXXXX";
	char path[64];
	struct loop loop = {0};
	struct sim_port port;
	struct problem problem;

	start("VK204-25");
	assert_non_null(mkdtemp(folder));
	snprintf(path, sizeof(path), "%s/uart", folder);
	sim_port_init(&port, sim, &loop, NULL, path);

	for (int plugging = 0; plugging < 2; plugging++) {
		assert_int_equal(sim_port_open(&port, &problem), 0);
		assert_int_equal(ask_type(&loop, path), 0x0f);
		assert_int_equal(ask_type(&loop, path), 0x0f);
		sim_port_close(&port);
	}
	assert_int_equal(rmdir(folder), 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SCRIPTED_TEST(clients_come_and_go),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
