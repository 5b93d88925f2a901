/* What support/ and ground/ need of the program that they are part of. The tool's side is in
 * host.c, and the Python binding has its own. */
#ifndef KCLINE_HOST_H
#define KCLINE_HOST_H

_Noreturn void out_of_memory(void);

/* One line, which may hold any byte. */
void deliver_message(const char *text);

/* What a user states a coordinate system with, and chooses the order of x and y with. */
extern const char SYSTEM_SETTING[], COLUMNS_SETTING[];

#endif
