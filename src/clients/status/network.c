#include "network.h"

#include <errno.h>
#include <ifaddrs.h>
#include <linux/rtnetlink.h>
#include <net/if.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

/* The address within the entry, or NULL if it is of no use to others. */
static const void *reachable_address(const struct ifaddrs *entry, int family)
{
	if (!entry->ifa_addr || entry->ifa_addr->sa_family != family ||
	    !(entry->ifa_flags & IFF_RUNNING))
		return NULL;

	if (family == AF_INET) {
		const struct in_addr *ipv4 =
			&((const struct sockaddr_in *)entry->ifa_addr)->sin_addr;

		return ntohl(ipv4->s_addr) >> 24 == IN_LOOPBACKNET ? NULL : ipv4;
	}

	const struct in6_addr *ipv6 = &((const struct sockaddr_in6 *)entry->ifa_addr)->sin6_addr;
	return IN6_IS_ADDR_LOOPBACK(ipv6) || IN6_IS_ADDR_LINKLOCAL(ipv6) ? NULL : ipv6;
}

static void add_family(struct addresses *addresses, const struct ifaddrs *entry, int family)
{
	for (; entry && addresses->count < MAX_ADDRESSES; entry = entry->ifa_next) {
		const void *address = reachable_address(entry, family);

		if (address)
			inet_ntop(family, address, addresses->list[addresses->count++],
				  INET6_ADDRSTRLEN);
	}
}

int network_read_addresses(struct addresses *addresses)
{
	struct ifaddrs *entries;

	memset(addresses, 0, sizeof(*addresses));
	if (getifaddrs(&entries) < 0)
		return -errno;

	add_family(addresses, entries, AF_INET);
	add_family(addresses, entries, AF_INET6);
	freeifaddrs(entries);
	return 0;
}

int network_open_monitor(void)
{
	const struct sockaddr_nl groups = {
		.nl_family = AF_NETLINK,
		.nl_groups = RTMGRP_LINK | RTMGRP_IPV4_IFADDR | RTMGRP_IPV6_IFADDR,
	};
	const int fd = socket(AF_NETLINK, SOCK_RAW | SOCK_NONBLOCK | SOCK_CLOEXEC, NETLINK_ROUTE);

	if (fd < 0)
		return -errno;
	if (bind(fd, (const struct sockaddr *)&groups, sizeof(groups)) == 0)
		return fd;

	const int error = -errno;
	close(fd);
	return error;
}

/* The messages are not read, since all addresses will be. ENOBUFS means that some were lost. */
bool network_has_changed(int monitor)
{
	bool changed = false;
	char ignored;

	while (recv(monitor, &ignored, sizeof(ignored), 0) >= 0 || errno == ENOBUFS)
		changed = true;
	return changed;
}
