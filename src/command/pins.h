/* Reads what the options of conform fix for every case. */
#ifndef KCLINE_PINS_H
#define KCLINE_PINS_H

#include "../conform/case.h"

/* False after a complaint. The caller clears fixed->lines in any case. */
bool read_pins(const arguments *words, pins *fixed);

#endif
