#include "lib/sync_pulses.h"

#include <math.h>
#include <stdlib.h>

enum { AVERAGE_US = 2, SPAN_US = 80, PORCH_US = 5, NEIGHBOURS = 5, LEAST_SPANS = 16 };

static int compare(const void *one, const void *other)
{
    float a = *(const float *)one, b = *(const float *)other;
    return (a > b) - (a < b);
}

double median(float *values, size_t count)
{
    if (count == 0)
        return 0;
    qsort(values, count, sizeof *values, compare);
    return values[count / 2];
}

static size_t at_most(size_t count, size_t most)
{
    return count < most ? count : most;
}

// Many running extremes are kept side by side, so that no comparison waits for the last.
extremes extremes_of(const float *samples, size_t count)
{
    enum { SIDE_BY_SIDE = 32 };
    float least[SIDE_BY_SIDE], most[SIDE_BY_SIDE];
    extremes ends = {samples[0], samples[0]};
    for (size_t n = 0; n < SIDE_BY_SIDE; n++)
        least[n] = most[n] = samples[0];
    for (size_t at = 0; at < count; at += SIDE_BY_SIDE)
        for (size_t n = 0, part = at_most(count - at, SIDE_BY_SIDE); n < part; n++) {
            least[n] = samples[at + n] < least[n] ? samples[at + n] : least[n];
            most[n] = samples[at + n] > most[n] ? samples[at + n] : most[n];
        }
    for (size_t n = 0; n < SIDE_BY_SIDE; n++) {
        ends.least = least[n] < ends.least ? least[n] : ends.least;
        ends.most = most[n] > ends.most ? most[n] : ends.most;
    }
    return ends;
}

static size_t span_count(const outline *shape)
{
    return shape->count / shape->span - 1; // the porch may lie in the next
}

// After a wide sync the usual place is still on the edge, so the porch is taken past that.
static size_t porch_after(const outline *shape, size_t low)
{
    const size_t usual = low + (size_t)(PORCH_US * shape->per_us);
    const float half_way = (shape->level[low] + shape->level[usual]) / 2;
    size_t edge = low;
    while (edge < usual && shape->level[edge] < half_way)
        edge++;
    const size_t past_edge = edge + (size_t)(AVERAGE_US * shape->per_us);
    return past_edge > usual ? past_edge : usual;
}

// `tips` has room for two more rows, which serve here as scratch.
static void find_tips(outline *shape)
{
    size_t spans = span_count(shape);
    float *lowest = shape->tips + spans, *heights = lowest + spans;
    for (size_t span = 0; span < spans; span++) {
        size_t low = span * shape->span;
        for (size_t at = low; at < (span + 1) * shape->span; at++)
            low = shape->level[at] < shape->level[low] ? at : low;
        lowest[span] = shape->level[low];
        heights[span] = shape->level[porch_after(shape, low)] - lowest[span];
    }
    // A running median follows hum, and passes over dropouts.
    for (size_t span = 0; span < spans; span++) {
        float near[NEIGHBOURS];
        size_t from = span < NEIGHBOURS / 2 ? 0 : span - NEIGHBOURS / 2;
        from = from + NEIGHBOURS > spans ? spans - NEIGHBOURS : from;
        for (size_t n = 0; n < NEIGHBOURS; n++)
            near[n] = lowest[from + n];
        shape->tips[span] = (float)median(near, NEIGHBOURS);
    }
    shape->tip = median(lowest, spans);
    shape->height = median(heights, spans);
}

// Each level becomes the sum of `width` from it on, over the divisor. Many sums grow side by side.
static void smooth_levels(outline *shape, size_t width, float divisor)
{
    enum { SIDE_BY_SIDE = 256 };
    for (size_t from = 0; from < shape->count; from += SIDE_BY_SIDE) {
        const size_t part = at_most(shape->count - from, SIDE_BY_SIDE);
        float sums[SIDE_BY_SIDE] = {0}, *level = shape->level + from;
        for (size_t n = 0; n < width; n++)
            for (size_t at = 0; at < part; at++)
                sums[at] += level[at + n];
        for (size_t at = 0; at < part; at++)
            level[at] = sums[at] / divisor;
    }
}

bool outline_trace(outline *shape, const float *samples, size_t count, double rate_hz)
{
    size_t stride = (size_t)fmax(1, round(rate_hz / 4e6));
    double per_us = rate_hz / 1e6 / (double)stride;
    size_t width = (size_t)lround(AVERAGE_US * per_us), points = count / stride;
    *shape = (outline){.per_us = per_us,
                       .first = ((double)(width * stride) - 1) / 2,
                       .stride = (double)stride,
                       .span = (size_t)(SPAN_US * per_us)};
    if (points < LEAST_SPANS * shape->span + width)
        return false;
    shape->count = points - width;
    shape->level = calloc(points, sizeof(float));
    shape->tips = calloc(3 * span_count(shape), sizeof(float));
    if (!shape->level || !shape->tips)
        return false;
    for (size_t at = 0; at < points; at++)
        for (size_t n = 0; n < stride; n++)
            shape->level[at] += samples[at * stride + n];
    smooth_levels(shape, width, (float)(width * stride));
    find_tips(shape);
    return true;
}

void outline_invert(outline *shape)
{
    for (size_t at = 0; at < shape->count; at++)
        shape->level[at] = -shape->level[at];
    find_tips(shape);
}

void outline_free(outline *shape)
{
    free(shape->level);
    free(shape->tips);
}

// From the point at which the level fell to that at which it rose.
static pulse pulse_between(const outline *shape, double fell, double rose, double tip)
{
    double sum = 0, points = 0;
    for (size_t at = (size_t)fmax(0, ceil(fell)); (double)at <= rose; at++, points++)
        sum += shape->level[at] - tip;
    return (pulse){shape->first + fell * shape->stride, (rose - fell) / shape->per_us,
                   1 - sum / fmax(1, points) / shape->height};
}

size_t outline_pulses(const outline *shape, double share, pulse *found, size_t room)
{
    size_t count = 0, spans = span_count(shape);
    // A pulse ends only when the level is clear of the slice, so that noise does not split it.
    double clear = share * shape->height / 3, fell = 0, rose = 0, before = 0;
    bool low = false;
    for (size_t at = 0, span = 0; at < shape->count && count < room; at++) {
        span += at == (span + 1) * shape->span && span + 1 < spans;
        double above = shape->level[at] - shape->tips[span] - share * shape->height;
        if (!low && above < 0)
            fell = at ? (double)at - above / (above - before) : 0;
        if (before < 0 && above >= 0)
            rose = (double)at - above / (above - before);
        if (low && above > clear)
            found[count++] = pulse_between(shape, fell, rose, shape->tips[span]);
        low = above < 0 || (low && above <= clear);
        before = above;
    }
    return count;
}
