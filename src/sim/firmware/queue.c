#include "core.h"

void sim_queue_push(struct sim_queue *queue, struct sim_byte byte)
{
	if (queue->count < SIM_QUEUE_SIZE)
		queue->bytes[(queue->head + queue->count++) % SIM_QUEUE_SIZE] = byte;
}

struct sim_byte sim_queue_pop(struct sim_queue *queue)
{
	const struct sim_byte byte = queue->bytes[queue->head];

	queue->head = (queue->head + 1) % SIM_QUEUE_SIZE;
	queue->count--;
	return byte;
}

const struct sim_byte *sim_queue_at(const struct sim_queue *queue, size_t index)
{
	return index < queue->count ? &queue->bytes[(queue->head + index) % SIM_QUEUE_SIZE] : NULL;
}
