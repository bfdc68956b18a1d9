#include "baud.h"

#include <errno.h>

enum {
	BITS_PER_BYTE = 10, /* with the start and stop bits */
	TOLERANCE_PERCENT = 3,
};

const unsigned usual_bauds[] = {DEFAULT_BAUD, 9600, 38400, 57600, 115200, 28800,
				76800,        4800, 2400,  1200,  0};

usec_t baud_byte_time(const struct transport *transport)
{
	return howmany(BITS_PER_BYTE * SECOND, transport->baud_or_address);
}

int baud_check(unsigned wanted, unsigned made, struct problem *problem)
{
	const uint64_t miss = MAX(wanted, made) - MIN(wanted, made);

	if (made && miss * 100 <= (uint64_t)wanted * TOLERANCE_PERCENT)
		return 0;

	return problem_set(problem, -EINVAL,
			   "the port cannot run at %u baud; choose a usual rate, such as 19200",
			   wanted);
}
