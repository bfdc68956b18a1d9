#include "chip.h"

#include <errno.h>
#include <string.h>

enum {
	PACKET_SIZE = 64,
	PAYLOAD_SIZE = PACKET_SIZE - 2,
	JUNK_BAUD = 300, /* stands for a frame that the module cannot read */
};

void chip_init(struct chip *chip, struct module *module)
{
	*chip = (struct chip){.module = module, .baud = 9600, .latency = 16};
}

static int decode_divisor(int value, int index)
{
	static const double fractions[] = {0, 0.5, 0.25, 0.125, 0.375, 0.625, 0.75, 0.875};
	const double divisor = (value & 0x3fff) + fractions[value >> 14 | (index & 1) << 2];

	return (int)(3e6 / MAX(divisor, 1));
}

int chip_request(struct chip *chip, int request, int value, int index)
{
	switch (request) {
	case 0:
		chip->received_count = 0;
		return 0;
	case 1: /* modem lines */
		sim_notice_open(chip->module->sim, clock_now(), clock_now());
		return 0;
	case 2: /* flow control */
		return 0;
	case 3:
		chip->baud = decode_divisor(value,
					    chip->module->oddities[RIG_FT_X] ? index >> 8 : index);
		rig_report(chip->module, "baud %d", chip->baud);
		return 0;
	case 4:
		chip->is_8n1 = value == 8;
		return 0;
	case 6:
		chip->event_byte = value;
		return 0;
	case 9:
		chip->latency = MAX(value & 0xff, 1);
		rig_report(chip->module, "latency %d", chip->latency);
		return 0;
	default:
		return -EPIPE;
	}
}

static int line_baud(const struct chip *chip)
{
	return chip->is_8n1 ? chip->baud : JUNK_BAUD;
}

void chip_write(struct chip *chip, const uint8_t *bytes, size_t count, usec_t now)
{
	sim_receive(chip->module->sim, bytes, count, line_baud(chip), now);
}

/* A stalled rig is no fault of the daemon's, so what does not fit waits on the wire. */
void chip_listen(struct chip *chip, usec_t now)
{
	chip->received_count +=
		sim_transmit(chip->module->sim, chip->received + chip->received_count,
			     sizeof(chip->received) - chip->received_count, line_baud(chip), now);
}

usec_t chip_read_due(const struct chip *chip)
{
	if (chip->event_byte & 0x100 &&
	    memchr(chip->received, chip->event_byte & 0xff, chip->received_count))
		return chip->last_packet;
	return chip->last_packet + chip->latency * MSEC;
}

/* Full packets, and then the short one that ends a transfer, if only of the two status bytes. */
size_t chip_read(struct chip *chip, uint8_t *transfer, size_t size, usec_t now)
{
	size_t length = 0;
	size_t payload = PAYLOAD_SIZE;

	while (payload == PAYLOAD_SIZE && length + PACKET_SIZE <= size) {
		payload = MIN(chip->received_count, PAYLOAD_SIZE);
		transfer[length++] = 0x01;
		transfer[length++] = 0x60;
		memcpy(transfer + length, chip->received, payload);
		length += payload;

		chip->received_count -= payload;
		memmove(chip->received, chip->received + payload, chip->received_count);
	}

	if (length > PACKET_SIZE + 2)
		rig_report(chip->module, "data in several packets");
	chip->last_packet = now;
	return length;
}
