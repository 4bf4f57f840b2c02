#include "library/digitiser.h"

#include "library/lead_in.h"
#include "library/resampler.h"
#include "library/vectorised.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { STUDIED = 1 << 21 }; // samples: 78 ms, which hold three field syncs
enum { SETTLING_CLOCKS = JUNGLE_CLOCK_HZ / 5 };
// Room for a level that rises later, and for the swing of a coupling capacitor.
enum { SYNC_WORDS = 560, BLANKING_WORD = 1600, MARGIN_WORDS = 128 };
enum { MOST_CLIPPED = ADC_BLOCK / 256 }; // words of a block

struct digitiser {
    resampler *resampler;
    adc_sink *sink;
    void *context;
    int inputs;
    bool as_hardware, has_scale, overloaded;
    float *held[2]; // what waits to be studied; NULL while the scale serves
    size_t held_count;
    double middle_b;
    survey raster;
    adc_block block;
};

VECTORISED static int count_clipped(const uint16_t *words, size_t count)
{
    int clipped = 0;
    for (size_t at = 0; at < count; at++)
        clipped += (words[at] == 0) + (words[at] == ADC_MOST);
    return clipped;
}

static bool send_block(digitiser *self)
{
    adc_block *block = &self->block;
    self->overloaded = !self->as_hardware && count_clipped(block->a, block->count) > MOST_CLIPPED;
    bool going = block->count == 0 || self->sink(self->context, block);
    block->clock += block->settling ? 0 : (int64_t)block->count;
    block->count = 0;
    return going;
}

VECTORISED static void quantise(uint16_t *restrict words, const float *restrict samples,
                                size_t count, float middle, float gain)
{
    for (size_t at = 0; at < count; at++) {
        float word = (samples[at] - middle) * gain + (ADC_MIDDLE + 0.5F);
        word = word > 0 ? word : 0;
        words[at] = (uint16_t)(int)(word < ADC_MOST ? word : ADC_MOST);
    }
}

static bool send(digitiser *self, const float *a, const float *b, size_t count)
{
    adc_block *block = &self->block;
    float gain = (float)block->scale.gain;
    for (size_t at = 0, part; at < count; at += part) {
        part = count - at < ADC_BLOCK - block->count ? count - at : ADC_BLOCK - block->count;
        quantise(block->a + block->count, a + at, part, (float)block->scale.middle, gain);
        if (b)
            quantise(block->b + block->count, b + at, part, (float)self->middle_b, gain);
        block->count += part;
        if (block->count == ADC_BLOCK && !send_block(self))
            return false;
    }
    return true;
}

// The extremes of a typical stretch of the samples' worst, so that a few dropouts do not count.
static void find_extremes(const float *samples, size_t count, double *least, double *most)
{
    enum { STRETCH = 2048, PASSED_OVER = 24 };
    float lows[PASSED_OVER], highs[PASSED_OVER];
    size_t kept = count / STRETCH > 4 * PASSED_OVER ? PASSED_OVER : 1;
    for (size_t n = 0; n < PASSED_OVER; n++)
        highs[n] = -(lows[n] = INFINITY);
    for (size_t from = 0; from < count; from += STRETCH) {
        float low = samples[from], high = low;
        for (size_t at = from; at < from + STRETCH && at < count; at++) {
            low = samples[at] < low ? samples[at] : low;
            high = samples[at] > high ? samples[at] : high;
        }
        for (size_t n = 0; n < kept; n++) {
            float higher = fmaxf(low, lows[n]), lower = fminf(high, highs[n]);
            lows[n] = fminf(low, lows[n]);
            highs[n] = fmaxf(high, highs[n]);
            low = higher;
            high = lower;
        }
    }
    *least = lows[kept - 1];
    *most = highs[kept - 1];
}

// Without a raster, the samples just fill the middle of the range.
static adc_scale choose_scale(const survey *raster, const float *samples, size_t count)
{
    double least, most;
    find_extremes(samples, count, &least, &most);
    adc_scale spanning = {(least + most) / 2, most > least ? 0.6 * ADC_MOST / (most - least) : 1};
    if (!raster)
        return spanning;
    double gain = raster->polarity * SYNC_WORDS / raster->sync;
    double middle = raster->blanking + (ADC_MIDDLE - BLANKING_WORD) / gain;
    if (fmax(most - middle, middle - least) * fabs(gain) < ADC_MIDDLE - MARGIN_WORDS)
        return (adc_scale){middle, gain};
    return (adc_scale){spanning.middle, copysign(fmin(fabs(gain), 1.4 * spanning.gain), gain)};
}

static bool settle(digitiser *self)
{
    lead_in loops[2] = {0};
    bool going = true;
    for (int input = 0; input < self->inputs; input++)
        going = lead_in_open(&loops[input], &self->raster, self->held[input], self->held_count) &&
                going;
    self->block.settling = true;
    const int length = (int)loops[0].count;
    for (int turn = length ? (SETTLING_CLOCKS - 1) / length + 1 : 0; going && turn; turn--) {
        for (int input = 0; input < self->inputs; input++)
            lead_in_turn(&loops[input], turn);
        going = send(self, loops[0].samples, loops[1].samples, loops[0].count);
    }
    going = going && send_block(self);
    self->block.settling = false;
    lead_in_close(&loops[0]);
    lead_in_close(&loops[1]);
    return going;
}

static void release_held(digitiser *self)
{
    for (int input = 0; input < 2; input++) {
        free(self->held[input]);
        self->held[input] = NULL;
    }
}

static bool start_holding(digitiser *self)
{
    self->overloaded = false;
    for (int input = 0; input < self->inputs; input++)
        if (!(self->held[input] = malloc(STUDIED * sizeof(float))))
            return false;
    return true;
}

static bool clips(adc_scale scale, const float *samples, size_t count)
{
    double least, most;
    find_extremes(samples, count, &least, &most);
    return fmax(most - scale.middle, scale.middle - least) * fabs(scale.gain) > ADC_MIDDLE;
}

// Once there has been video, only video that no longer fits changes the scale.
static bool study(digitiser *self)
{
    const size_t count = self->held_count;
    const float *a = self->held[0], *b = self->held[1];
    const bool found = survey_samples(&self->raster, a, count, JUNGLE_CLOCK_HZ);
    if (!self->has_scale || (found && clips(self->block.scale, a, count))) {
        self->block.scale = choose_scale(found ? &self->raster : NULL, a, count);
        self->middle_b = b ? choose_scale(NULL, b, count).middle : 0;
    }
    bool going = (!found || self->has_scale || settle(self)) && send(self, a, b, count);
    self->held_count = 0;
    self->has_scale |= found;
    if (self->has_scale)
        release_held(self);
    return going && send_block(self);
}

static bool hold(digitiser *self, const float *a, const float *b, size_t count)
{
    memcpy(self->held[0] + self->held_count, a, count * sizeof *a);
    if (b)
        memcpy(self->held[1] + self->held_count, b, count * sizeof *b);
    self->held_count += count;
    return self->held_count < STUDIED || study(self);
}

static bool take(void *context, const float *a, const float *b, size_t count)
{
    digitiser *self = context;
    for (size_t at = 0, part; at < count; at += part) {
        if (self->overloaded && !self->held[0] && !start_holding(self))
            return false;
        part = self->held[0] ? STUDIED - self->held_count : ADC_BLOCK - self->block.count;
        part = part < count - at ? part : count - at;
        if (!(self->held[0] ? hold : send)(self, a + at, b ? b + at : NULL, part))
            return false;
    }
    return true;
}

digitiser *digitiser_open(const jungle_config *config, adc_sink *sink, void *context)
{
    digitiser *self = calloc(1, sizeof *self);
    if (!self)
        return NULL;
    self->sink = sink;
    self->context = context;
    self->inputs = config->two_inputs ? 2 : 1;
    self->as_hardware = config->as_hardware;
    self->block.scale = (adc_scale){0, ADC_MIDDLE};
    for (size_t at = 0; at < ADC_BLOCK; at++)
        self->block.b[at] = ADC_MIDDLE;
    self->resampler = resampler_open(config->rate_hz, self->inputs, take, self);
    if (self->resampler && (self->as_hardware || start_holding(self)))
        return self;
    digitiser_close(self);
    return NULL;
}

bool digitiser_push(digitiser *self, const float *samples, size_t count)
{
    return resampler_push(self->resampler, samples, count);
}

bool digitiser_finish(digitiser *self)
{
    return resampler_finish(self->resampler) && (!self->held_count || study(self)) &&
           send_block(self);
}

void digitiser_close(digitiser *self)
{
    if (!self)
        return;
    resampler_close(self->resampler);
    release_held(self);
    free(self);
}
