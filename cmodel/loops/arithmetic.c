#include "loops/arithmetic.h"

// Follows the reciprocal of a value that changes slowly, by one step of Newton's method a call:
//     guess += guess * (1 - guess * value)
// Here 1 is SCALED_ONE. A guess half as large again as it should be is halved instead, since the
// step would overshoot.
word refine_reciprocal(word guess, word value)
{
    const word shortfall = SCALED_ONE - mul(guess, value);

    if (RARELY(shortfall < -SCALED_ONE / 2))
        return guess >> 1;
    return guess + SHIFT_ROUNDED(mul(guess, shortfall), SCALED_BITS - MUL_BITS);
}
