// Runs the program_body.h that comes first on the include path, and prints as run_program.c does.
#include "spec.h"

#include <stdint.h>
#include <stdio.h>

#define READ(reading, at) 0
#define WRITE(port, at)                                                                            \
    if ((port) == PORT_MODE)                                                                       \
        return 0;                                                                                  \
    printf("%d %d\n", value, at)

int main(void)
{
    static int32_t ram[512];
    const int until = 1000000;
    int32_t value = 0, target = 0;
    int clock = 0;

#include "program_body.h"
    return 1;
}
