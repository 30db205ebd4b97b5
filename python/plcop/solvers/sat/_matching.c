/* The inner loop of E-matching: joining a trigger's patterns with the facts, and judging each
 * match. prolog/searches/ematching decides what to match and which matches to take. */
#include <math.h>
#include <time.h>

#include "_matcher.h"

enum { MOST_OF_A_CLAUSE = 500, DEAREST = 4095, CONFLICT_BONUS = 1000, MOST_NEW = 3 };

typedef struct {
    int32_t cost, binding, clause, rank, siblings, generation, open, new, total, surcharge;
} Candidate;

typedef struct {
    int32_t open, new;
} Verdict;

#define CANDIDATES (self->candidates.size / WORDS(Candidate))
#define CANDIDATE(number) ((Candidate *)self->candidates.at + (number))
#define GENERATION(class) (self->store->generation.at[class])

/* Judging */

static int32_t step_value(Matcher *self, const Step *step, const int32_t *values) {
    uint64_t key = gather(self, step, values);
    const int32_t *classes = self->arguments.at;
    if (step->symbol == EQUALITY && classes[0] == classes[1]) return 1;
    int32_t fact = table_get(&self->fact_of, key);
    if (fact != NONE) return FACT(fact)->value;
    int32_t value = computed_value(self, key, step);
    /* Equal terms that are lacking get one number. */
    return value != NONE || step->falsity != NONE ? value : LACKING - 1 - (int32_t)(key >> 35);
}

/* Of the instance in `slots`. Returns 0 if the facts satisfy it, or leave too many literals open. */
static int judge(Matcher *self, const Clause *clause, Verdict *verdict) {
    int32_t *values = self->values.at;
    const int32_t *slots = self->slots.at;
    *verdict = (Verdict){0, 0};
    memcpy(values, slots, clause->slots * sizeof *values);
    for (int32_t slot = clause->variables; slot < clause->slots; slot++) {
        if (slots[slot] != UNBOUND) continue;
        const Step *step = STEP(clause, slot);
        int32_t value = values[slot] = step_value(self, step, values);
        self->fuel--;
        if (step->falsity == NONE) verdict->new += value < LACKING;
        else if (value == NONE) verdict->open++;
        else if (value != step->falsity) return 0;
        if (verdict->open > self->most_open) return 0;
    }
    return 1;
}

/* Joining */

static void propose(Matcher *self, const Clause *clause);

/* The range of `earliest` that has the first classes of a sort. */
static int32_t earliest_of(const Matcher *self, int32_t sort, int32_t most, int32_t *end) {
    int32_t low = 0, count = (int32_t)self->earliest.size / 3;
    for (int32_t high = count; low < high;) {
        int32_t middle = (low + high) / 2;
        if (self->earliest.at[3 * middle] < sort) low = middle + 1;
        else high = middle;
    }
    for (*end = low; *end < count && *end - low < most && self->earliest.at[3 * *end] == sort;) ++*end;
    return low;
}

static void bind_others(Matcher *self, const Clause *clause, int32_t variable, int32_t most) {
    int32_t *slots = self->slots.at, end;
    while (variable < clause->variables && slots[variable] != UNBOUND) variable++;
    if (variable == clause->variables) return propose(self, clause);
    int32_t sort = self->code.at[clause->sorts + variable];
    for (int32_t i = earliest_of(self, sort, most, &end); i < end && self->fuel-- > 0; i++) {
        slots[variable] = self->earliest.at[3 * i + 2];
        bind_others(self, clause, variable + 1, most);
    }
    slots[variable] = UNBOUND;
}

static int bind(Matcher *self, int32_t slot, int32_t value) {
    if (self->slots.at[slot] != UNBOUND) return self->slots.at[slot] == value;
    if (slot < self->variables && GENERATION(value) > self->latest) return 0;
    self->slots.at[slot] = value;
    self->trail.at[self->trail.size++] = slot;
    return 1;
}

static void unbind(Matcher *self, Py_ssize_t mark) {
    while (self->trail.size > mark) self->slots.at[self->trail.at[--self->trail.size]] = UNBOUND;
}

static int wants_true_equation(const Step *step) {
    return step->symbol == EQUALITY && step->falsity == 1;
}

static int is_determined(const Matcher *self, const Step *step) {
    int32_t bound = 0;
    for (int32_t i = 0; i < step->arity; i++) bound += self->slots.at[step->slots[i]] != UNBOUND;
    return bound + wants_true_equation(step) >= step->arity;
}

static int bind_determined(Matcher *self, const Step *step, int32_t slot) {
    const int32_t *slots = self->slots.at, *sides = step->slots;
    if (wants_true_equation(step)) {
        int known = slots[sides[0]] == UNBOUND;
        return bind(self, sides[!known], slots[sides[known]]) && bind(self, slot, 1);
    }
    int32_t value = step_value(self, step, slots);
    return (step->falsity == NONE ? value >= 0 : value == step->falsity) && bind(self, slot, value);
}

static int is_tagged_variable(const Matcher *self, const Step *step) {
    return step->symbol == self->tag && step->arity == 2 && step->slots[1] < self->variables &&
           self->slots.at[step->slots[1]] == UNBOUND;
}

/* The shortest list that has all the facts that fit. */
static List options(Matcher *self, const Step *step, int32_t slot) {
    List shortest = {NONE, NONE, INT32_MAX};
    if (wants_true_equation(step)) return shortest;
    int32_t truth = is_tagged_variable(self, step) ? FIRST_OF_VALUE : step->falsity;
    for (int32_t i = step->arity; i >= NONE; i--) {
        int32_t class = i == NONE ? 0 : self->slots.at[i < step->arity ? step->slots[i] : slot];
        if (class == UNBOUND || (i == NONE && shortest.first != NONE)) continue;
        int32_t place = table_get(&self->list_of, list_key(step->symbol, truth, i, class));
        self->fuel--;
        if (place == NONE) return (List){NONE, NONE, 0};
        const List *list = (const List *)(self->lists.at + place);
        if (list->length < shortest.length) shortest = *list;
    }
    return shortest;
}

static void swap(int32_t *a, int32_t *b) {
    int32_t kept = *a;
    *a = *b, *b = kept;
}

/* The goals are the slots of the steps that are still to match. That with the fewest options goes
 * first. */
static void join(Matcher *self, const Clause *clause, int32_t *goals, int32_t count) {
    Py_ssize_t start = self->trail.size;
    for (int32_t done = 1; done && count; goals += done, count -= done) {
        self->fuel -= count / 4;
        for (int32_t i = done = 0; i < count; i++) {
            const Step *step = STEP(clause, goals[i]);
            if (!is_determined(self, step)) continue;
            self->fuel--;
            if (!bind_determined(self, step, goals[i])) return unbind(self, start);
            swap(goals + done++, goals + i);
        }
    }
    if (!count) return bind_others(self, clause, 0, self->loose), unbind(self, start);
    List shortest = {NONE, NONE, INT32_MAX};
    for (int32_t i = 0; i < count && shortest.length > 1; i++) {
        List list = options(self, STEP(clause, goals[i]), goals[i]);
        if (list.length < shortest.length) shortest = list, swap(goals, goals + i);
    }
    const Step *step = STEP(clause, goals[0]);
    Py_ssize_t mark = self->trail.size;
    for (int32_t link = shortest.first; link != NONE && self->fuel-- > 0; link = self->links.at[link + 1]) {
        const Fact *fact = FACT(self->links.at[link]);
        int fits = fact->arity == step->arity && bind(self, goals[0], fact->value);
        for (int32_t i = 0; fits && i < step->arity; i++) fits = bind(self, step->slots[i], fact->classes[i]);
        if (fits) join(self, clause, goals + 1, count - 1);
        unbind(self, mark);
    }
    unbind(self, start);
}

static int32_t of_level(const Ints *list, const Clause *clause) {
    return list->at[Py_MIN(clause->level, list->size - 1)];
}

static void clear_slots(Matcher *self, const Clause *clause) {
    for (int32_t slot = 0; slot < clause->slots; slot++) self->slots.at[slot] = UNBOUND;
    self->trail.size = 0, self->variables = clause->variables;
}

static void match_triggers(Matcher *self, const Clause *clause, int32_t place) {
    clear_slots(self, clause);
    for (const int32_t *trigger = self->code.at + place; *trigger != NONE; trigger += *trigger + 1) {
        int64_t fuel = self->fuel = of_level(&self->fuels, clause);
        memcpy(self->goals.at, trigger + 1, *trigger * sizeof *trigger);
        join(self, clause, self->goals.at, *trigger);
        self->work += fuel - self->fuel + 2;
    }
}

static int is_late(const Matcher *self) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec + 1e-9 * now.tv_nsec > self->deadline;
}

/* Candidates */

static void propose(Matcher *self, const Clause *clause) {
    const int32_t *classes = self->slots.at;
    Verdict verdict;
    if (!judge(self, clause, &verdict)) return;
    uint64_t key = application_key(0, classes, clause->variables);
    if (table_get(&self->tried, key) != NONE) return;
    MUST(table_put(&self->tried, key, 0));
    self->work += 3;
    const Weights *per = &self->weights;
    int64_t total = 0, generation = 0;
    for (int32_t i = 0; i < clause->variables; i++)
        total += GENERATION(classes[i]), generation = Py_MAX(generation, GENERATION(classes[i]));
    int64_t cost = (int64_t)per->open * (verdict.open - 1) + per->new * Py_MIN(verdict.new, MOST_NEW) +
                   per->generation * generation + per->total * total + self->surcharge +
                   of_level(&self->level_costs, clause);
    if (!verdict.open) cost = Py_MIN(generation - CONFLICT_BONUS, -1);
    if (Py_MIN(cost, DEAREST) > self->dearest) return;
    MUST(ints_resize(&self->candidates, self->candidates.size + WORDS(Candidate)));
    *CANDIDATE(CANDIDATES - 1) = (Candidate){
        (int32_t)Py_MIN(cost, 1 << 30), (int32_t)self->bindings.size, (int32_t)(clause - CLAUSE(0)), 0, 0,
        (int32_t)generation, verdict.open, verdict.new, (int32_t)total, self->surcharge};
    for (int32_t i = 0; i < clause->variables; i++) PUSH(bindings, classes[i]);
    self->work += 6;
}

static int by_cost(const void *left, const void *right) {
    const Candidate *a = left, *b = right;
    return a->cost != b->cost ? (a->cost > b->cost) - (a->cost < b->cost) : a->binding - b->binding;
}

/* One clause's candidates grow dearer with their rank, so that it cannot crowd out the others.
 * `costs` counts all by their cost, and none is kept that is dearer than the `most` cheapest. */
static void rank_candidates(Matcher *self, Py_ssize_t first) {
    Py_ssize_t count = CANDIDATES - first, kept = 0;
    if (count) qsort(CANDIDATE(first), count, sizeof(Candidate), by_cost);
    for (int32_t doublings = 0; kept < Py_MIN(count, MOST_OF_A_CLAUSE); kept++) {
        Candidate *candidate = CANDIDATE(first + kept);
        candidate->rank = (int32_t)kept + 1, candidate->siblings = (int32_t)self->tried.size;
        doublings += candidate->rank == 2 << doublings;
        if (candidate->open) candidate->cost += self->weights.crowding * doublings;
        int32_t cost = Py_MAX(0, Py_MIN(candidate->cost, DEAREST));
        if (cost > self->dearest) break;
        self->costs.at[cost]++, self->kept++;
        while (self->dearest && self->kept - self->costs.at[self->dearest] >= self->most)
            self->kept -= self->costs.at[self->dearest--];
    }
    self->candidates.size = (first + kept) * WORDS(Candidate);
    self->matches += (int32_t)Py_MIN(self->tried.size, MOST_OF_A_CLAUSE);
    table_clear(&self->tried);
}

/* A match is dropped as soon as its terms or its open literals make it too dear. So conflicts,
 * which are never too dear, have a trigger of their own. That needs all their terms to be there,
 * and arithmetic decides literals without, so there nothing is dropped. */
static void match_clause(Matcher *self, const Clause *clause) {
    const Weights *per = &self->weights;
    int32_t allowance = self->dearest - of_level(&self->level_costs, clause);
    self->latest = self->most_open = INT32_MAX;
    if (self->compute == Py_None && self->dearest < DEAREST) {
        match_triggers(self, clause, clause->conflict);
        if (allowance < 0) return;
        if (per->open > 0) self->most_open = 1 + allowance / per->open;
        if (per->generation + per->total > 0) self->latest = allowance / (per->generation + per->total);
    }
    match_triggers(self, clause, clause->triggers);
}

static PyObject *sorted_candidates(Matcher *self) {
    if (CANDIDATES) qsort(CANDIDATE(0), CANDIDATES, sizeof(Candidate), by_cost);
    self->work += 6 * CANDIDATES;
    self->candidates.size = Py_MIN(CANDIDATES, self->most) * WORDS(Candidate);
    return PyLong_FromLong(self->matches);
}

static PyObject *matcher_match(Matcher *self, PyObject *args) {
    PyObject *fuels, *level_costs;
    Weights *per = &self->weights;
    if (!PyArg_ParseTuple(args, "OO(iiiiii)ii", &fuels, &level_costs, &per->open, &per->new, &per->generation,
                          &per->total, &per->crowding, &per->enumerated, &self->loose, &self->most) ||
        setjmp(self->failure))
        return NULL;
    MUST(ints_read(&self->fuels, fuels, 0, INT32_MAX) || ints_read(&self->level_costs, level_costs, 0, 1 << 24));
    if (!self->fuels.size || !self->level_costs.size) REFUSE("there must be a level");
    if (!self->compute || self->computed.size < self->symbols) REFUSE("assume an assignment first");
    MUST(ints_fill(&self->costs, DEAREST + 1, 0));
    self->most = Py_MAX(self->most, 0);
    self->candidates.size = self->bindings.size = self->kept = self->surcharge = self->matches = 0;
    self->dearest = DEAREST;
    for (Py_ssize_t number = 0; number < CLAUSES && !is_late(self); number++) {
        Py_ssize_t first = CANDIDATES;
        match_clause(self, CLAUSE(number));
        rank_candidates(self, first);
    }
    return sorted_candidates(self);
}

static PyObject *matcher_enumerate(Matcher *self, PyObject *argument) {
    int32_t tuples;
    if (read_int(argument, 1, INT32_MAX, &tuples) || setjmp(self->failure)) return NULL;
    if (!self->costs.size || self->computed.size < self->symbols) REFUSE("match first");
    self->surcharge = self->weights.enumerated, self->most_open = INT32_MAX;
    for (Py_ssize_t number = 0; number < CLAUSES && !is_late(self); number++) {
        const Clause *clause = CLAUSE(number);
        Py_ssize_t first = CANDIDATES;
        int32_t width = (int32_t)Py_MIN(pow(tuples, 1.0 / clause->variables) + 0.01, self->loose);
        clear_slots(self, clause);
        self->fuel = INT64_MAX;
        bind_others(self, clause, 0, Py_MAX(1, width));
        self->work += INT64_MAX - self->fuel;
        rank_candidates(self, first);
    }
    return sorted_candidates(self);
}

static PyObject *matcher_cheapest(Matcher *self, PyObject *unused) {
    PyObject *list = PyList_New(CANDIDATES);
    for (Py_ssize_t i = 0; list && i < CANDIDATES; i++) {
        const Candidate *own = CANDIDATE(i);
        const Clause *clause = CLAUSE(own->clause);
        PyObject *nodes = ints_list(self->bindings.at + own->binding, clause->variables);
        PyObject *tuple = Py_BuildValue("iNiiiiiii", clause->id, nodes, own->rank, own->siblings, own->generation,
                                        own->open, own->new, own->total, own->surcharge);
        if (tuple) PyList_SET_ITEM(list, i, tuple);
        else Py_CLEAR(list);
    }
    return list;
}

static PyObject *matcher_take(Matcher *self, PyObject *args) {
    PyObject *places;
    int most;
    if (!PyArg_ParseTuple(args, "Oi", &places, &most) || setjmp(self->failure)) return NULL;
    self->read.size = 0;
    if (places != Py_None) MUST(ints_read(&self->read, places, 0, CANDIDATES));
    else for (int32_t place = 0; place < CANDIDATES; place++) PUSH(read, place);
    Py_ssize_t taken = 0;
    for (Py_ssize_t i = 0; i < self->read.size && taken < most; i++) {
        const Candidate *own = CANDIDATE(self->read.at[i]);
        if (add_instance(self, CLAUSE(own->clause), self->bindings.at + own->binding, own->generation + 1))
            self->read.at[taken++] = self->read.at[i];
    }
    return ints_list(self->read.at, taken);
}

static PyObject *matcher_take_work(Matcher *self, PyObject *unused) {
    int64_t work = self->work;
    self->work = 0;
    return PyLong_FromLongLong(work);
}

static PyObject *matcher_new(PyTypeObject *type, PyObject *args, PyObject *keywords) {
    PyObject *store;
    int tag;
    double deadline;
    if (!PyArg_ParseTuple(args, "O!id", &StoreType, &store, &tag, &deadline)) return NULL;
    Matcher *self = (Matcher *)type->tp_alloc(type, 0);
    if (!self) return NULL;
    self->store = (Store *)Py_NewRef(store), self->tag = tag, self->deadline = deadline;
    if (!(self->sorts = PyDict_New())) Py_CLEAR(self);
    return (PyObject *)self;
}

static void matcher_free(Matcher *self) {
    MATCHER_ARRAYS(RELEASE)
    RELEASE(fact_of) RELEASE(list_of) RELEASE(results) RELEASE(tried) RELEASE(added)
    Py_XDECREF(self->store), Py_XDECREF(self->compute), Py_XDECREF(self->sorts);
    Py_TYPE(self)->tp_free(self);
}

#define METHOD(name, flags) {#name, (PyCFunction)matcher_##name, flags, NULL}

static PyMethodDef methods[] = {
    METHOD(add_clause, METH_VARARGS), METHOD(assume, METH_VARARGS),  METHOD(match, METH_VARARGS),
    METHOD(enumerate, METH_O),        METHOD(cheapest, METH_NOARGS), METHOD(take, METH_VARARGS),
    METHOD(take_work, METH_NOARGS),   {NULL}};

PyTypeObject MatcherType = {
    PyVarObject_HEAD_INIT(NULL, 0).tp_name = "plcop.solvers.sat._congruence.Matcher",
    .tp_basicsize = sizeof(Matcher), .tp_new = matcher_new, .tp_dealloc = (destructor)matcher_free,
    .tp_methods = methods};
