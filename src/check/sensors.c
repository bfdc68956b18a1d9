/* The answers whose layout no manual gives in full: an empty key poll, fans and 1-Wire. */
#include "orbitalfs/protocol/onewire.h"
#include "steps.h"

enum {
	FAN_PACKET_BYTES = 7,
	PROBES_TO_READ = 4,
};

/* Reads an answer as the daemon would. False if it is not a run of whole packets. */
static bool parse_packets(const struct unit *unit, const struct answer *answer, struct reply *reply)
{
	reply_start(reply, REPLY_PACKETS, unit->identity.type);
	for (size_t i = 0; i < answer->length; i++)
		if (reply_feed(reply, answer->bytes[i]) != REPLY_PARTIAL)
			return false;
	return reply_feed(reply, unit->identity.type) == REPLY_WHOLE;
}

static void check_fan(const struct unit *unit, int fan)
{
	struct answer answer;
	struct reply reply;

	unit_ask(unit, "fan", command_read_fan(fan), FAN_PACKET_BYTES, &answer);

	const int period =
		parse_packets(unit, &answer, &reply) ? reply_fan_period(&reply, fan) : -1;
	if (period < 0)
		unit_report(unit, "", "fan %d: not understood", fan + 1);
	else
		unit_report(unit, "", "fan %d: %d rpm at 2 pulses a turn", fan + 1,
			    fan_rpm(period, 2));
}

static size_t find_probes(const struct unit *unit, struct rom_code probes[PROBES_TO_READ])
{
	struct answer answer;
	struct reply reply;
	struct packet packet;
	size_t offset = 0;
	size_t count = 0;

	unit_ask(unit, "bus search", onewire_search(), 0, &answer);
	if (!parse_packets(unit, &answer, &reply))
		return 0;

	while (count < PROBES_TO_READ && reply_next_packet(&reply, &offset, &packet))
		if (!onewire_parse_address(&packet, &probes[count]) &&
		    onewire_is_thermometer(&probes[count]))
			count++;
	return count;
}

static void check_probe(const struct unit *unit, const struct rom_code *probe)
{
	char name[ONEWIRE_NAME_SIZE];
	struct answer answer;
	struct reply reply;
	int temperature;

	onewire_name(probe, name);
	unit_ask(unit, "scratchpad", onewire_read_scratchpad(probe), 0, &answer);

	if (parse_packets(unit, &answer, &reply) &&
	    !onewire_parse_temperature(&reply, probe, &temperature))
		unit_report(unit, "", "%s: %g C", name, (double)temperature / DEGREE);
	else
		unit_report(unit, "", "%s: no reading", name);
}

/* The first probe is also read before it converts: some counterfeits power up to 25 C, not 85. */
static void check_bus(const struct unit *unit)
{
	struct rom_code probes[PROBES_TO_READ];
	const size_t count = find_probes(unit, probes);
	struct answer answer;

	if (!count)
		return;

	unit_ask(unit, "unconverted", onewire_read_scratchpad(&probes[0]), 0, &answer);
	unit_ask(unit, "convert", onewire_convert_all(), 0, &answer);
	dialogue_pause(unit->dialogue, ONEWIRE_CONVERSION_MS * MSEC);
	for (size_t i = 0; i < count; i++)
		check_probe(unit, &probes[i]);
}

void check_sensors(const struct unit *unit)
{
	const struct profile *profile = &unit->profile;
	struct answer answer;

	if (unit->voice != VOICE_SOUND || !profile->model)
		return;

	if (profile_has(profile, FEATURE_KEYPAD))
		unit_ask(unit, "key poll", COMMAND(OP_POLL_KEY), 1, &answer);
	for (int fan = 0; profile_has(profile, FEATURE_FANS) && fan < profile->model->fans; fan++)
		check_fan(unit, fan);
	if (profile_has(profile, FEATURE_ONEWIRE))
		check_bus(unit);
}
