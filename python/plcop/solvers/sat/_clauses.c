/* A Matcher's clauses: reading them, and adding their instances to the store. */
#include "_matcher.h"

static void make_room(Matcher *self, Ints *ints, Py_ssize_t size) {
    if (ints->capacity < size) MUST(ints_resize(ints, size));
}

static void read_step(Matcher *self, Clause *clause, PyObject *list) {
    MUST(ints_read(&self->read, list, NONE, INT32_MAX));
    const int32_t *given = self->read.at;
    int32_t arity = (int32_t)self->read.size - 2;
    int fits = arity >= 0 && given[0] >= 0 && given[1] <= 1;
    if (fits && given[0] == EQUALITY) fits = arity == 2 && given[1] != NONE;
    for (int32_t i = 2; fits && i < self->read.size; i++)
        fits = given[i] >= 0 && given[i] < clause->slots &&
               (given[i] < clause->variables || STEP(clause, given[i])->falsity == NONE);
    if (!fits) REFUSE("this is no step of the clause");
    PUSH(step_at, (int32_t)self->code.size);
    PUSH(code, given[0]), PUSH(code, arity);
    for (int32_t i = 1; i < self->read.size; i++) PUSH(code, given[i]);
    self->symbols = Py_MAX(self->symbols, given[0] + 1);
    make_room(self, &self->arguments, arity);
    clause->slots++;
}

/* It has the steps that `values` marks, and their subterms. */
static void add_trigger(Matcher *self, const Clause *clause) {
    int32_t *wanted = self->values.at;
    for (int32_t slot = clause->slots - 1; slot >= clause->variables; slot--)
        for (int32_t i = 0; wanted[slot] && i < STEP(clause, slot)->arity; i++)
            wanted[STEP(clause, slot)->slots[i]] = 1;
    Py_ssize_t count = self->code.size;
    PUSH(code, 0);
    for (int32_t slot = clause->variables; slot < clause->slots; slot++)
        if (wanted[slot]) PUSH(code, slot), self->code.at[count]++;
}

PyObject *matcher_add_clause(Matcher *self, PyObject *args) {
    PyObject *sorts, *steps, *triggers;
    Clause clause = {0};
    if (!PyArg_ParseTuple(args, "iiO!O!O!", &clause.id, &clause.level, &PyList_Type, &sorts, &PyList_Type, &steps,
                          &PyList_Type, &triggers) ||
        setjmp(self->failure))
        return NULL;
    clause.slots = clause.variables = (int32_t)PyList_GET_SIZE(sorts);
    if (clause.level < 0 || !clause.variables) REFUSE("a clause needs a level and a variable");
    clause.first_step = (int32_t)self->step_at.size, clause.sorts = (int32_t)self->code.size;
    for (int32_t i = 0; i < clause.variables; i++) PUSH(code, sort_number(self, PyList_GET_ITEM(sorts, i)));
    for (Py_ssize_t i = 0; i < PyList_GET_SIZE(steps); i++) read_step(self, &clause, PyList_GET_ITEM(steps, i));
    make_room(self, &self->slots, clause.slots), make_room(self, &self->values, clause.slots);
    make_room(self, &self->goals, clause.slots), make_room(self, &self->trail, clause.slots);
    clause.triggers = (int32_t)self->code.size;
    for (Py_ssize_t number = 0; number < PyList_GET_SIZE(triggers); number++) {
        MUST(ints_read(&self->read, PyList_GET_ITEM(triggers, number), clause.variables, clause.slots) ||
             ints_fill(&self->values, clause.slots, 0));
        for (Py_ssize_t i = 0; i < self->read.size; i++) self->values.at[self->read.at[i]] = 1;
        add_trigger(self, &clause);
    }
    PUSH(code, NONE);
    clause.conflict = (int32_t)self->code.size;
    MUST(ints_fill(&self->values, clause.slots, 1));
    add_trigger(self, &clause);
    PUSH(code, NONE);
    MUST(ints_resize(&self->clauses, self->clauses.size + WORDS(Clause)));
    *CLAUSE(CLAUSES - 1) = clause;
    Py_RETURN_NONE;
}

/* Its new terms are of that generation. Returns 0 if the store has it from us already. */
int add_instance(Matcher *self, const Clause *clause, const int32_t *binding, int32_t generation) {
    Store *store = self->store;
    uint64_t key = application_key(clause->id, binding, clause->variables);
    if (table_get(&self->added, key) != NONE) return 0;
    MUST(table_put(&self->added, key, 0));
    int32_t *nodes = memcpy(self->values.at, binding, clause->variables * sizeof *nodes);
    self->literals.size = 0;
    for (int32_t slot = clause->variables; slot < clause->slots; slot++) {
        const Step *step = STEP(clause, slot);
        gather(self, step, nodes);
        MUST((nodes[slot] = store_node_of(store, step->symbol, self->arguments.at, step->arity, generation)) == NONE);
        if (step->falsity == NONE) continue;
        int32_t variable = store_variable_of(store, nodes[slot]);
        MUST(variable == NONE);
        PUSH(literals, step->falsity ? -variable : variable);
    }
    int32_t origin = (int32_t)store->origins.size;
    MUST(ints_push(&store->origins, clause->id) || ints_push(&store->origins, clause->variables));
    for (int32_t i = 0; i < clause->variables; i++) MUST(ints_push(&store->origins, nodes[i]));
    MUST(store_push_clause(store, self->literals.at, self->literals.size, origin));
    self->work += 10 * clause->slots;
    return 1;
}
