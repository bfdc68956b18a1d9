/* This machine's addresses, and word from the kernel when they change. */
#pragma once

#include <arpa/inet.h>
#include <stdbool.h>

enum { MAX_ADDRESSES = 8 };

struct addresses {
	int count;
	char list[MAX_ADDRESSES][INET6_ADDRSTRLEN];
};

/*
 * The addresses at which others can reach this machine, IPv4 first: those of interfaces that have a
 * link, without loopback and IPv6 link-local ones.
 */
int network_read_addresses(struct addresses *addresses);

/* Returns a netlink socket that becomes readable when an address or a link changes. */
int network_open_monitor(void);

/* Empties the socket, and says whether it held anything. */
bool network_has_changed(int monitor);
