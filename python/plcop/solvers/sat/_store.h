/* The ground terms and clauses of a Store, which a Matcher reads and adds to.
 * An atom is a node like a term; symbol 0 is equality. */
#ifndef PLCOP_STORE_H
#define PLCOP_STORE_H

#include "../../base/_table.h"

enum { NONE = -1, EQUALITY = 0 };

#define STORE_ARRAYS(X)                                                                           \
    X(symbol) X(first) X(arguments) /* node n has the arguments[first[n] .. first[n + 1]) */      \
    X(last_use) X(user) X(next_use) /* for each node, a linked list of the nodes just above it */ \
    X(atom) X(variable)             /* the node of each propositional variable, and the reverse */\
    X(generation) X(size)           /* of each node's term */                                     \
    X(literals) X(clause_ends)                                                                    \
    X(origin) X(origins)            /* where a matcher's clause has [id, count, nodes...] */      \
    X(root) X(ring) X(weight)       /* classes: representative, circular list, size */            \
    X(edge) X(reason)               /* the proof forest: a variable, or 0 for congruence */       \
    X(bucket) X(entry) X(chain)     /* nodes by their signature; old entries do no harm */        \
    X(aside)                        /* for each node, whether congruence leaves it out */         \
    X(same)                         /* for each node, one that has its value, or NONE */          \
    X(truth) X(needed) X(pending) X(mark) X(explained) X(goals) X(read)

#define DECLARE(name) Ints name;
#define RELEASE(name) PyMem_Free(self->name.at);

typedef struct {
    PyObject_HEAD
    STORE_ARRAYS(DECLARE)
    Table nodes;
    int32_t stamp, next_generation;
} Store;

extern PyTypeObject StoreType, MatcherType;

/* These return NONE, or -1, with an exception set. A node or a variable is made only if new. */
int32_t store_node_of(Store *self, int32_t symbol, const int32_t *arguments, int32_t arity,
                      int32_t given_generation);
int32_t store_variable_of(Store *self, int32_t node);
int store_push_clause(Store *self, const int32_t *literals, Py_ssize_t count, int32_t origin);

/* Makes the classes of a list of literals, and leaves those in `read`. */
int store_merge_all(Store *self, PyObject *literals);

#endif
