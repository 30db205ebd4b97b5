/* The state of a Matcher, which _facts.c and _clauses.c fill and _matching.c searches. */
#ifndef PLCOP_MATCHER_H
#define PLCOP_MATCHER_H

#include <setjmp.h>

#include "_store.h"

/* A class of equal terms is named by its best node. Below NONE are the numbers that no term has,
 * and below LACKING the other terms that are not there. */
enum { UNBOUND = INT32_MIN, LACKING = -(1 << 30) };

#define MATCHER_ARRAYS(X)                                                                  \
    X(clauses) X(code) X(step_at) /* the records of Clause; steps and triggers; the steps */ \
    X(facts) X(lists) X(links)    /* the records of Fact and of List; [fact, next link] */   \
    X(class_of) X(sort)           /* of each node; of each class that has a fact */          \
    X(earliest)                   /* [sort, generation, class], sorted */                    \
    X(computed)                   /* for each symbol, whether arithmetic knows it */         \
    X(candidates) X(bindings)     /* the records of Candidate; their variables' classes */   \
    X(costs) X(fuels) X(level_costs)                                                       \
    X(slots) X(values) X(trail) X(goals) X(arguments) X(literals) X(read)

typedef struct {
    int32_t open, new, generation, total, crowding, enumerated;
} Weights;

typedef struct {
    PyObject_HEAD
    Store *store;
    PyObject *compute, *sorts;
    MATCHER_ARRAYS(DECLARE)
    Table fact_of, list_of, results, tried, added;
    Weights weights;
    int32_t tag;                          /* the symbol around every term, with its type, or NONE */
    int32_t symbols;                      /* the clauses have only lower ones */
    int32_t loose, most, surcharge;       /* as `match` or `enumerate` was asked */
    int32_t matches, kept, dearest;       /* of its candidates so far */
    int32_t variables, latest, most_open; /* of the clause at hand, and what it can afford */
    int64_t fuel, work;
    double deadline;
    jmp_buf failure; /* each method sets it, and comes back to it with an exception */
} Matcher;

/* The application of a symbol to classes has a value: a class, or 1 or 0 for an atom. */
typedef struct {
    int32_t arity, value;
    int32_t classes[];
} Fact;

typedef struct {
    int32_t first, last, length;
} List;

/* A clause has a slot for each variable, and then one for each step: a subterm or a literal. */
typedef struct {
    int32_t symbol, arity;
    int32_t falsity; /* the value of the atom that makes the literal false, or NONE for a term */
    int32_t slots[];
} Step;

/* The last three are places in the code. A trigger is [count, the slots of its steps...], and a
 * count of NONE ends a list of them. `conflict` lists the one that has every step. */
typedef struct {
    int32_t id, level, variables, slots, first_step, sorts, triggers, conflict;
} Clause;

#define WORDS(type) ((int32_t)(sizeof(type) / sizeof(int32_t)))
#define FACT(place) ((const Fact *)(self->facts.at + (place)))
#define CLAUSES (self->clauses.size / WORDS(Clause))
#define CLAUSE(number) ((Clause *)self->clauses.at + (number))
#define STEP(clause, slot) \
    ((const Step *)(self->code.at + self->step_at.at[(clause)->first_step + (slot) - (clause)->variables]))
#define MUST(call) ((call) ? longjmp(self->failure, 1) : (void)0)
#define REFUSE(message) MUST((PyErr_SetString(PyExc_ValueError, message), 1))
#define PUSH(array, value) MUST(ints_push(&self->array, value))

static inline uint64_t application_key(int32_t symbol, const int32_t *classes, int32_t arity) {
    uint64_t key = mixed(0, symbol);
    for (int32_t i = 0; i < arity; i++) key = mixed(key, classes[i]);
    return key;
}

/* Puts the values of a step's arguments in `arguments`. */
static inline uint64_t gather(Matcher *self, const Step *step, const int32_t *values) {
    for (int32_t i = 0; i < step->arity; i++) self->arguments.at[i] = values[step->slots[i]];
    return application_key(step->symbol, self->arguments.at, step->arity);
}

/* Terms whose tags are equal give equal instances. So a variable in a tag ranges over a list with
 * only the first fact of each value. It has this in place of a truth. */
enum { FIRST_OF_VALUE = 2 };

/* The facts of a symbol with a truth, NONE for a function, and with a class at a place. The place
 * after the arguments is the value, and NONE is for all. */
static inline uint64_t list_key(int32_t symbol, int32_t truth, int32_t place, int32_t class) {
    return mixed(mixed((uint64_t)symbol << 34 | (uint64_t)(truth + 1) << 32, place), class);
}

int32_t computed_value(Matcher *self, uint64_t key, const Step *step);
int32_t sort_number(Matcher *self, PyObject *sort);
int add_instance(Matcher *self, const Clause *clause, const int32_t *nodes, int32_t generation);
PyObject *matcher_assume(Matcher *self, PyObject *args);
PyObject *matcher_add_clause(Matcher *self, PyObject *args);

#endif
