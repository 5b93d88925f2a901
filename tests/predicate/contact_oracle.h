/* The oracle's predicates on contacts, each on its row of integers with r^2 last. */
#ifndef KCL_TESTS_PREDICATE_CONTACT_ORACLE_H
#define KCL_TESTS_PREDICATE_CONTACT_ORACLE_H

#include <gmp.h>

int oracle_contact_side(const mpz_srcptr *v);
int oracle_contacts_around(const mpz_srcptr *v);
int oracle_contact_along(const mpz_srcptr *v);
int oracle_contact_chords(const mpz_srcptr *v);

#endif
