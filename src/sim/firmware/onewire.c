/* The 1-Wire bridge: its two requests, and the packets that answer them. */
#include "core.h"

enum request {
	TRANSACTION = 1,
	SEARCH = 2,
};

/* Places among a transaction's arguments. */
enum {
	FLAGS = 1,
	SEND_BITS,
	RECEIVE_BITS,
	DATA,
};

enum flag {
	RESET_FIRST = 0x01,
	CHECK_CRC = 0x02,
	APPEND_CRC = 0x08,
};

enum error {
	SUCCESS,
	UNKNOWN_REQUEST,
	EMPTY_BUS,
};

enum {
	MORE_PACKETS = 0x80,
	SEARCH_PAYLOAD = 1 + SIM_ROM_BYTES + 1,
	MAX_RECEIVED = 32,
};

static size_t bytes_for(uint8_t bits)
{
	return (bits + 7U) / 8;
}

size_t sim_onewire_length(const uint8_t *arguments, size_t count)
{
	if (!count || arguments[0] != TRANSACTION)
		return 1;
	return count < DATA ? DATA : DATA + bytes_for(arguments[SEND_BITS]);
}

static void send_packet(struct sim *sim, const uint8_t *payload, size_t length, bool more)
{
	const uint8_t header[] = {'#', '*', length | (more ? MORE_PACKETS : 0), '1'};

	sim_reply(sim, header, sizeof(header));
	sim_reply(sim, payload, length);
}

static void send_error(struct sim *sim, enum error error, size_t length)
{
	const uint8_t payload[SEARCH_PAYLOAD] = {error};

	send_packet(sim, payload, length, false);
}

static void send_address(struct sim *sim, const uint8_t *rom, bool more)
{
	uint8_t payload[SEARCH_PAYLOAD] = {SUCCESS};

	for (size_t i = 0; i < SIM_ROM_BYTES; i++)
		payload[1 + i] = rom[sim->quirks.reversed ? SIM_ROM_BYTES - 1 - i : i];
	payload[SEARCH_PAYLOAD - 1] = sim_crc8(rom, SIM_ROM_BYTES);

	send_packet(sim, payload, sizeof(payload), more);
}

static void search(struct sim *sim)
{
	const struct sim_probe *found[SIM_MAX_PROBES];
	size_t count = 0;

	for (size_t i = 0; i < sim->probe_count; i++) {
		if (sim->probes[i].missed_searches > 0)
			sim->probes[i].missed_searches--;
		else
			found[count++] = &sim->probes[i];
	}
	sim->core->ram.bus.phase = SIM_BUS_IDLE;

	if (!count)
		send_error(sim, EMPTY_BUS, sim->quirks.short_errors ? 1 : SEARCH_PAYLOAD);
	for (size_t i = 0; i < count; i++)
		send_address(sim, found[i]->rom, i + 1 < count);
}

/* Devices act on whole bytes only. */
static void write_bits(struct sim *sim, const uint8_t *arguments)
{
	const size_t count = arguments[SEND_BITS] / 8;

	for (size_t i = 0; i < count; i++)
		sim_bus_write(sim, arguments[DATA + i]);
	if (arguments[FLAGS] & APPEND_CRC)
		sim_bus_write(sim, sim_crc8(&arguments[DATA], count));
}

static void read_bits(struct sim *sim, const uint8_t *arguments)
{
	const uint8_t bits = arguments[RECEIVE_BITS];
	const size_t count = bytes_for(bits);
	uint8_t payload[1 + 1 + MAX_RECEIVED + 1] = {SUCCESS, count};
	const size_t start = sim->quirks.counted ? 2 : 1;
	uint8_t *data = &payload[start];

	for (size_t i = 0; i < count; i++)
		data[i] = sim_bus_read(sim);
	if (bits % 8)
		data[count - 1] &= (1U << bits % 8) - 1;
	data[count] = arguments[FLAGS] & CHECK_CRC ? sim_crc8(data, count) : 0;

	send_packet(sim, payload, start + count + sim->quirks.trailed, false);
}

static void transact(struct sim *sim, const uint8_t *arguments)
{
	if (arguments[FLAGS] & ~(RESET_FIRST | CHECK_CRC | APPEND_CRC))
		sim_violate(sim, SIM_BAD_ARGUMENT, "1-Wire flags %02x have a reserved bit set",
			    arguments[FLAGS]);

	if (arguments[FLAGS] & RESET_FIRST && !sim_bus_reset(sim)) {
		send_error(sim, EMPTY_BUS, 1);
		return;
	}

	sim_probes_settle(sim);
	write_bits(sim, arguments);
	read_bits(sim, arguments);
}

void sim_do_onewire(struct sim *sim, const uint8_t *arguments)
{
	if (sim->quirks.bridge != SIM_BRIDGE_FITTED)
		return;

	if (!sim_in_range(sim, "request", arguments[0], TRANSACTION, SEARCH))
		send_error(sim, UNKNOWN_REQUEST, 1);
	else if (arguments[0] == SEARCH)
		search(sim);
	else
		transact(sim, arguments);
}
