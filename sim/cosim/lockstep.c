#include "sim/cosim/lockstep.h"

#include <stdlib.h>
#include <unistd.h>

// The ring also holds the slice being filled, and the one before the oldest unchecked.
enum { SLICES_A_COPY = 4, SPARE_SLICES = 2 };

typedef struct {
    engine base;
    engine *model;
    int count;
    follower *followers[MOST_FOLLOWERS];
    slice_ring ring;
    slice *filling;
    int64_t filled, checked; // slices
    picture_place place;
    bool differed;
    difference found;
} lockstep;

static void take_verdicts(lockstep *self)
{
    verdict first = {0};

    for (int at = 0; at < self->count; at++) {
        const verdict each = follower_verdict(self->followers[at], self->checked);

        if (each.core && (!first.core || each.record < first.record))
            first = each;
    }
    self->differed = first.core != NULL;
    if (self->differed)
        difference_take(&self->found, first.core, &self->ring, self->checked, first.record,
                        self->filled);
    self->checked++;
}

static void end_slice(lockstep *self)
{
    const int64_t clocks = lockstep_clocks(&self->base);

    if (self->model->access)
        self->model->access->save(self->model, &self->filling->end);
    self->filled++;
    for (int at = 0; at < self->count; at++)
        follower_offer(self->followers[at], self->filled);
    if (self->filled - self->checked > self->ring.size - SPARE_SLICES)
        take_verdicts(self);
    if (self->differed)
        return;
    self->filling = slice_at(&self->ring, self->filled);
    self->filling->first_clock = clocks;
    self->filling->count = 0;
    self->filling->place = self->place;
}

// The model has added these to the slice's records.
static void take_records(lockstep *self, size_t count)
{
    slice *part = self->filling;

    for (size_t taken = 0; taken < count; taken++)
        advance_place(&self->place, &part->records[part->count++].out);
    self->base.out = self->model->out;
    if (part->count == SLICE_CLOCKS)
        end_slice(self);
}

static void step(engine *base, const core_in *in)
{
    lockstep *self = (lockstep *)base;

    if (self->differed)
        return;
    self->filling->records[self->filling->count] =
        (clock_record){*in, *engine_step(self->model, in)};
    take_records(self, 1);
}

static size_t run(engine *base, const core_in *held, const uint16_t *a, const uint16_t *b,
                  size_t count, picture_line *line)
{
    lockstep *self = (lockstep *)base;
    slice *part = self->filling;
    const size_t room = (size_t)(SLICE_CLOCKS - part->count);

    if (self->differed)
        return 0;
    if (!self->model->run_recorded)
        return engine_run_by_steps(base, held, a, b, count, line);
    const size_t ran = self->model->run_recorded(
        self->model, held, a, b, count < room ? count : room, line, part->records + part->count);
    take_records(self, ran);
    return ran;
}

static void close_lockstep(engine *base)
{
    lockstep *self = (lockstep *)base;

    for (int at = 0; at < self->count; at++)
        follower_close(self->followers[at]);
    engine_close(self->model);
    free(self->ring.slices);
    free(self);
}

int lockstep_usual_copies(void)
{
    return clamp((int32_t)sysconf(_SC_NPROCESSORS_ONLN), 1, MOST_COPIES);
}

engine *lockstep_open(engine *model, engine *const followers[], int count)
{
    return lockstep_open_copies(model, followers, count, lockstep_usual_copies());
}

engine *lockstep_open_copies(engine *model, engine *const followers[], int count, int copies)
{
    lockstep *self = calloc(1, sizeof *self);

    if (!self)
        return NULL;
    copies = model->access ? copies : 1;
    self->base = (engine){
        .name = "lockstep", .out = model->out, .step = step, .run = run, .close = close_lockstep};
    self->model = model;
    self->ring.size = SLICES_A_COPY * copies + SPARE_SLICES;
    self->filling = self->ring.slices = calloc((size_t)self->ring.size, sizeof(slice));
    while (
        self->filling && self->count < count &&
        (self->followers[self->count] = follower_open(followers[self->count], &self->ring, copies)))
        self->count++;
    if (self->filling && self->count == count)
        return &self->base;
    close_lockstep(&self->base);
    return NULL;
}

bool lockstep_agreed(engine *base)
{
    lockstep *self = (lockstep *)base;

    if (!self->differed && self->filling->count)
        end_slice(self);
    while (!self->differed && self->checked < self->filled)
        take_verdicts(self);
    return !self->differed;
}

int64_t lockstep_clocks(const engine *base)
{
    const slice *last = ((const lockstep *)base)->filling;

    return last->first_clock + last->count;
}

int lockstep_copies(const engine *base)
{
    return follower_copies(((const lockstep *)base)->followers[0]);
}

const char *lockstep_stray_register(const engine *base)
{
    const lockstep *self = (const lockstep *)base;
    const char *name = NULL;

    for (int at = 0; at < self->count && !name; at++)
        name = follower_stray_register(self->followers[at]);
    return name;
}

mismatch lockstep_mismatch(const engine *base)
{
    return ((const lockstep *)base)->found.first;
}

void lockstep_write_vcd(const engine *base, FILE *stream)
{
    difference_write_vcd(&((const lockstep *)base)->found, stream);
}
