#include "orbitalfs/screen/frame.h"

#include "orbitalfs/screen/text.h"

int geometry_cells(const struct geometry *geometry)
{
	return geometry->columns * geometry->rows;
}

void frame_format(const struct frame *frame, const struct geometry *geometry, struct buffer *out)
{
	for (int cell = 0; cell < geometry_cells(geometry); cell++) {
		text_append(out, frame->characters[cell]);
		if ((cell + 1) % geometry->columns == 0)
			buffer_append(out, "\n", 1);
	}
}
