#include <stdarg.h>
#include <stdio.h>

#include "core.h"

const char *sim_violation_name(enum sim_violation_kind kind)
{
	static const char *const names[] = {
		[SIM_BAD_OPCODE] = "opcode",    [SIM_BAD_ARGUMENT] = "argument",
		[SIM_BAD_TEXT] = "text",        [SIM_OVERFLOW] = "overflow",
		[SIM_WRONG_BAUD] = "baud",      [SIM_UNPACED_WRITE] = "write-pace",
		[SIM_UNPACED_FAN] = "fan-pace", [SIM_UNPACED_I2C] = "i2c-pace",
		[SIM_LOCKED] = "lock",
	};

	return names[kind];
}

void sim_violate(struct sim *sim, enum sim_violation_kind kind, const char *format, ...)
{
	const size_t index = sim->violations.count++;
	va_list arguments;

	sim->violations.kinds |= 1U << kind;
	if (index >= SIM_KEPT_VIOLATIONS)
		return;

	struct sim_violation *violation = &sim->violations.first[index];
	violation->kind = kind;
	va_start(arguments, format);
	vsnprintf(violation->problem.text, sizeof(violation->problem.text), format, arguments);
	va_end(arguments);
}

bool sim_in_range(struct sim *sim, const char *what, int value, int min, int max)
{
	if (value >= min && value <= max)
		return true;

	sim_violate(sim, SIM_BAD_ARGUMENT, "fe %02x got %d as its %s, which goes from %d to %d",
		    sim->core->ram.parser.command->opcode, value, what, min, max);
	return false;
}

bool sim_keeps_pace(const struct sim *sim, struct sim_pace *pace, usec_t at, usec_t not_before)
{
	const bool kept = at + sim->slack >= pace->not_before;

	pace->not_before = not_before;
	return kept;
}
