/* An FT232BM or FT-X between a USB host and a module. It shares no code with the daemon. */
#pragma once

#include "rig.h"

struct chip {
	struct module *module;
	int baud;
	int latency;    /* in milliseconds */
	int event_byte; /* with 0x100 if it is enabled */
	bool is_8n1;
	uint8_t received[384];
	size_t received_count;
	usec_t last_packet;
};

/* As after power-up, which suits no module. */
void chip_init(struct chip *chip, struct module *module);

/* A vendor request: 0, or -EPIPE for one that it does not know. */
int chip_request(struct chip *chip, int request, int value, int index);

void chip_write(struct chip *chip, const uint8_t *bytes, size_t count, usec_t now);

/* Takes in what the module has sent. */
void chip_listen(struct chip *chip, usec_t now);

/* When a pending read ends, and what it then holds. */
usec_t chip_read_due(const struct chip *chip);
size_t chip_read(struct chip *chip, uint8_t *transfer, size_t size, usec_t now);
