#include "support/bt656_receiver.h"

#include "support/suite.h"

#include <string.h>

// The fourth word of a timing code, with its protection bits, by F, V and H.
static const uint8_t CODES[2][2][2] = {{{0x80, 0x9d}, {0xab, 0xb6}}, {{0xc7, 0xda}, {0xec, 0xf1}}};

static bool is_eav(uint32_t four_words)
{
    return four_words >> 8 == 0xff0000 && four_words & 0x10;
}

static void expect_blanking(const uint8_t *words, int count)
{
    for (int at = 0; at < count; at++)
        assert_int_equal(words[at], at % 2 ? 0x10 : 0x80);
}

static void parse_line(bt656_line *line, const uint8_t *words, int count)
{
    assert_in_range(count, BT656_WORDS + 8, BT656_LONGEST_LINE);
    const uint8_t *video = words + count - BT656_WORDS;

    line->f = words[3] & 0x40;
    line->v = words[3] & 0x20;
    line->length = count;
    assert_int_equal(words[3], CODES[line->f][line->v][1]);
    expect_blanking(words + 4, count - BT656_WORDS - 8);
    const uint8_t sav[] = {0xff, 0, 0, CODES[line->f][line->v][0]};
    assert_memory_equal(video - 4, sav, sizeof sav);

    if (line->v)
        expect_blanking(video, BT656_WORDS);
    for (int at = 0; at < BT656_WORDS; at++)
        assert_in_range(video[at], 1, 254);
    memcpy(line->words, video, BT656_WORDS);
}

const bt656_line *bt656_receive(bt656_receiver *receiver, int word)
{
    const bool had_eav = receiver->aligned;

    receiver->recent = receiver->recent << 8 | (uint8_t)word;
    if (had_eav) {
        assert_true(receiver->count < BT656_LONGEST_LINE);
        receiver->since_eav[receiver->count++] = (uint8_t)word;
    }
    if (!is_eav(receiver->recent))
        return NULL;

    if (had_eav)
        parse_line(&receiver->line, receiver->since_eav, receiver->count - 4);
    receiver->since_eav[3] = (uint8_t)word;
    receiver->count = 4;
    receiver->aligned = true;
    return had_eav ? &receiver->line : NULL;
}

bool bt656_f_of_line(int line, bool fifty)
{
    return fifty ? line >= 313 : line < 4 || line >= 266;
}

bool bt656_v_of_line(int line, bool fifty)
{
    if (fifty)
        return line < 23 || (line >= 311 && line < 336) || line >= 624;
    return line < 20 || (line >= 264 && line < 283);
}
