/* The decision for a given line (section 2.1 of the paper), from the public predicates alone. */
#ifndef PIERCING_H
#define PIERCING_H

#include <kcline/predicates.h>

/* Sets *disks to the fewest disks of squared radius r2 >= 0, centered on the line through o in the
 * direction d, that cover the points; to 0 if no number does. So k disks suffice exactly if
 * 0 < *disks <= k. Point i is xy[2 i], xy[2 i + 1]. False when memory runs out. */
bool fewest_disks(size_t *disks, const mpq_srcptr *xy, size_t count, mpq_srcptr r2,
                  const mpq_srcptr o[2], const mpq_srcptr d[2]);

#endif
