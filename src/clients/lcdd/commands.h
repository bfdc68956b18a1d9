/* Carries out the commands of LCDproc's protocol 0.3. */
#pragma once

#include "server.h"

/* Takes one line, without its ending, and queues the replies to it. */
void commands_run(struct server *server, struct client *client, struct span line);
