/*
 * The clients' connections. Nothing here blocks, and each client is read a little at a time, so
 * one that stalls, floods or sends half a line delays no other.
 */
#pragma once

#include "orbitalfs/base/loop.h"
#include "server.h"

struct network;

/* Takes one of the loop's watches. */
int network_create(struct loop *loop, struct server *server, struct network **created);

/* Disconnects every client. */
void network_destroy(struct network *network);

/* Accepts clients on a listening socket, which stays open until the program ends. */
int network_listen(struct network *network, int socket);

/* Sends as much of the clients' queued lines as their sockets take. */
void network_send(struct network *network);
