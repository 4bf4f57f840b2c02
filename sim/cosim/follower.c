#include "sim/cosim/follower.h"

#include "core_registers.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    follower *owner;
    engine *core;
    pthread_t thread;
    core_state reached;
    // The owner's lock guards the rest.
    int64_t at;        // the slice that its state leads into, or that it is checking
    bool busy, halted; // it halts after a slice that differed, in a port or a register
    int differed;      // the record, or -1
} copy;

struct follower {
    const slice_ring *ring;
    const char *stray_register;
    pthread_mutex_t lock;
    pthread_cond_t offered_more, checked_more;
    int64_t offered, taken;
    bool closing;
    const copy *alone; // set while the run is unbroken
    int count;
    copy copies[MOST_COPIES];
};

static const char *first_unlike(const core_state *one, const core_state *other)
{
    static const struct {
        const char *name;
        size_t offset, size;
    } REGISTERS[] = {
#define PLACE(scope, name, member, type, is_signed)                                                \
    {#member, offsetof(core_state, member), sizeof one->member},
        CORE_REGISTERS(PLACE)};

    for (size_t at = 0; at < COUNT_OF(REGISTERS); at++)
        if (memcmp((const char *)one + REGISTERS[at].offset,
                   (const char *)other + REGISTERS[at].offset, REGISTERS[at].size) != 0)
            return REGISTERS[at].name;
    return NULL;
}

static int first_differing_record(engine *core, const slice *part)
{
    if (core->follow) {
        const int alike = core->follow(core, part->records, part->count);

        return alike < part->count ? alike : -1;
    }
    for (int at = 0; at < part->count; at++) {
        const clock_record *record = &part->records[at];

        if (memcmp(engine_step(core, &record->in), &record->out, sizeof record->out) != 0)
            return at;
    }
    return -1;
}

// Called with the lock, which it lets go of meanwhile.
static void check_next_slice(copy *self)
{
    follower *owner = self->owner;
    const int64_t number = owner->taken++;
    const bool jumps = self->at != number, shares = !owner->alone;
    const slice *part = slice_at(owner->ring, number);

    self->at = number;
    self->busy = true;
    pthread_mutex_unlock(&owner->lock);
    if (jumps)
        self->core->access->load(self->core, &slice_at(owner->ring, number - 1)->end);
    const int differed = first_differing_record(self->core, part);
    if (shares)
        self->core->access->save(self->core, &self->reached);
    const bool strayed = shares && first_unlike(&self->reached, &part->end);
    pthread_mutex_lock(&owner->lock);
    self->differed = differed;
    self->halted = differed >= 0 || strayed;
    self->at += !self->halted;
    self->busy = false;
    pthread_cond_signal(&owner->checked_more);
}

static void *follow(void *context)
{
    copy *self = context;
    follower *owner = self->owner;

    pthread_mutex_lock(&owner->lock);
    while (!owner->closing) {
        if (self->halted || owner->taken == owner->offered ||
            (owner->alone && owner->alone != self))
            pthread_cond_wait(&owner->offered_more, &owner->lock);
        else
            check_next_slice(self);
    }
    pthread_mutex_unlock(&owner->lock);
    return NULL;
}

follower *follower_open(engine *core, const slice_ring *ring, int copies)
{
    follower *self = calloc(1, sizeof *self);

    if (!self) {
        engine_close(core);
        return NULL;
    }
    self->ring = ring;
    pthread_mutex_init(&self->lock, NULL);
    pthread_cond_init(&self->offered_more, NULL);
    pthread_cond_init(&self->checked_more, NULL);
    const state_access *access =
        copies > 1 && core->access && core->access->load ? core->access : NULL;

    self->alone = access ? NULL : self->copies;
    for (; self->count < (access ? copies : 1); self->count++) {
        copy *each = &self->copies[self->count];

        each->owner = self;
        each->core = access && self->count ? access->open_another() : core;
        if (!each->core || pthread_create(&each->thread, NULL, follow, each)) {
            engine_close(each->core);
            follower_close(self);
            return NULL;
        }
    }
    return self;
}

void follower_close(follower *self)
{
    pthread_mutex_lock(&self->lock);
    self->closing = true;
    pthread_cond_broadcast(&self->offered_more);
    pthread_mutex_unlock(&self->lock);
    for (copy *each = self->copies; each < self->copies + self->count; each++) {
        pthread_join(each->thread, NULL);
        engine_close(each->core);
    }
    free(self);
}

void follower_offer(follower *self, int64_t slices)
{
    pthread_mutex_lock(&self->lock);
    self->offered = slices;
    pthread_cond_broadcast(&self->offered_more);
    pthread_mutex_unlock(&self->lock);
}

// The copy that is checking this slice, or has halted after it. NULL if it has passed.
static copy *holder_of(follower *self, int64_t number)
{
    for (copy *each = self->copies; each < self->copies + self->count; each++)
        if (each->at == number && (each->busy || each->halted) &&
            (!self->alone || self->alone == each))
            return each;
    return NULL;
}

// What the others have checked since began from states that the engine would not have had.
static void go_on_alone(follower *self, copy *strayed)
{
    self->stray_register = first_unlike(&strayed->reached, &slice_at(self->ring, strayed->at)->end);
    self->alone = strayed;
    for (const copy *each = self->copies; each < self->copies + self->count; each++)
        while (each->busy)
            pthread_cond_wait(&self->checked_more, &self->lock);
    self->taken = ++strayed->at;
    strayed->halted = false;
    pthread_cond_broadcast(&self->offered_more);
}

verdict follower_verdict(follower *self, int64_t number)
{
    verdict found = {0};
    copy *holder;

    pthread_mutex_lock(&self->lock);
    while (((holder = holder_of(self, number)) && holder->busy) || self->taken <= number)
        pthread_cond_wait(&self->checked_more, &self->lock);
    if (holder && holder->differed >= 0)
        found = (verdict){holder->core, holder->differed};
    else if (holder)
        go_on_alone(self, holder);
    pthread_mutex_unlock(&self->lock);
    return found;
}

int follower_copies(const follower *self)
{
    return self->alone ? 1 : self->count;
}

const char *follower_stray_register(const follower *self)
{
    return self->stray_register;
}
