/* The solver's assignment, as indexed facts over its classes of equal terms. */
#include "_matcher.h"

static void list_fact(Matcher *self, uint64_t key, int32_t fact) {
    int32_t link = (int32_t)self->links.size, place = table_get(&self->list_of, key);
    PUSH(links, fact), PUSH(links, NONE);
    if (place == NONE) {
        MUST(table_put(&self->list_of, key, (int32_t)self->lists.size));
        PUSH(lists, link), PUSH(lists, link), PUSH(lists, 1);
        return;
    }
    List *list = (List *)(self->lists.at + place);
    self->links.at[list->last + 1] = link;
    list->last = link, list->length++;
}

static void add_fact(Matcher *self, int32_t symbol, const int32_t *classes, int32_t arity, int32_t truth,
                     int32_t value) {
    uint64_t key = application_key(symbol, classes, arity);
    if (symbol >= self->symbols || table_get(&self->fact_of, key) != NONE) return;
    int32_t fact = (int32_t)self->facts.size;
    MUST(table_put(&self->fact_of, key, fact));
    PUSH(facts, arity), PUSH(facts, value);
    for (int32_t i = 0; i < arity; i++) {
        PUSH(facts, classes[i]);
        if (arity > 1 || truth == NONE) list_fact(self, list_key(symbol, truth, i, classes[i]), fact);
    }
    if (symbol == self->tag && arity == 2 && table_get(&self->list_of, list_key(symbol, NONE, arity, value)) == NONE) {
        list_fact(self, list_key(symbol, FIRST_OF_VALUE, 0, classes[0]), fact);
        list_fact(self, list_key(symbol, FIRST_OF_VALUE, arity, value), fact);
        list_fact(self, list_key(symbol, FIRST_OF_VALUE, NONE, 0), fact);
    }
    if (truth == NONE) list_fact(self, list_key(symbol, NONE, arity, value), fact);
    list_fact(self, list_key(symbol, truth, NONE, 0), fact);
    self->work += 2 + arity;
}

/* What arithmetic says of the step whose `arguments` are gathered, or NONE. */
int32_t computed_value(Matcher *self, uint64_t key, const Step *step) {
    if (!self->computed.at[step->symbol]) return NONE;
    for (int32_t i = 0; i < step->arity; i++)
        if (self->arguments.at[i] < LACKING) return NONE;
    int32_t value = table_get(&self->results, key); /* doubled, so that it is never NONE */
    if (value != NONE) return value / 2;
    PyObject *classes = ints_list(self->arguments.at, step->arity);
    PyObject *reply = PyObject_CallFunction(self->compute, "iN", step->symbol, classes);
    int failed = !reply || read_int(reply, LACKING, step->falsity == NONE ? self->class_of.size : 2, &value);
    Py_XDECREF(reply);
    MUST(failed);
    if (value >= 0 && step->falsity == NONE) value = self->class_of.at[value];
    MUST(table_put(&self->results, key, 2 * value));
    self->work += 40;
    return value;
}

int32_t sort_number(Matcher *self, PyObject *sort) {
    PyObject *next = PyLong_FromSsize_t(PyDict_GET_SIZE(self->sorts));
    PyObject *number = next ? PyDict_SetDefault(self->sorts, sort, next) : NULL;
    int32_t found = number ? (int32_t)PyLong_AsLong(number) : NONE;
    Py_XDECREF(next);
    MUST(found == NONE);
    return found;
}

static int is_better(const Store *store, int32_t a, int32_t b) {
    const int32_t *generation = store->generation.at, *size = store->size.at;
    return generation[a] != generation[b] ? generation[a] < generation[b] : size[a] < size[b];
}

static void add_node_fact(Matcher *self, int32_t node, int32_t truth) {
    const Store *store = self->store;
    const int32_t *class_of = self->class_of.at;
    int32_t symbol = store->symbol.at[node], first = store->first.at[node];
    int32_t arity = store->first.at[node + 1] - first;
    MUST(ints_resize(&self->arguments, arity));
    int32_t *classes = self->arguments.at;
    for (int32_t i = 0; i < arity; i++) classes[i] = class_of[store->arguments.at[first + i]];
    add_fact(self, symbol, classes, arity, truth, truth == NONE ? class_of[node] : truth);
    if (symbol == EQUALITY) add_fact(self, symbol, (int32_t[]){classes[1], classes[0]}, 2, 0, 0);
}

static int by_three_numbers(const void *left, const void *right) {
    const int32_t *a = left, *b = right;
    int place = a[0] != b[0] ? 0 : a[1] != b[1] ? 1 : 2;
    return (a[place] > b[place]) - (a[place] < b[place]);
}

/* There are facts only for the literals and their terms. A node comes after its arguments, so one
 * pass down marks those. The scratch arrays of the closure are free by now. */
static void add_assumed_facts(Matcher *self, PyObject *sorts) {
    enum { IRRELEVANT = -2 };
    Store *store = self->store;
    int32_t nodes = (int32_t)store->symbol.size;
    MUST(ints_fill(&store->weight, nodes, NONE) || ints_fill(&store->truth, nodes, IRRELEVANT));
    int32_t *best = store->weight.at, *truth = store->truth.at;
    const int32_t *root = store->root.at, *given = store->read.at;
    for (int32_t node = 0; node < nodes; node++)
        if (best[root[node]] == NONE || is_better(store, node, best[root[node]])) best[root[node]] = node;
    MUST(ints_resize(&self->class_of, nodes) || ints_fill(&self->sort, nodes, NONE));
    for (int32_t node = 0; node < nodes; node++) self->class_of.at[node] = best[root[node]];
    for (Py_ssize_t i = 0; i < store->read.size; i++) truth[store->atom.at[abs(given[i])]] = given[i] > 0;
    for (int32_t node = nodes - 1; node >= 0; node--)
        for (int32_t i = store->first.at[node]; truth[node] != IRRELEVANT && i < store->first.at[node + 1]; i++)
            truth[store->arguments.at[i]] = NONE;
    for (int32_t node = 0; node < nodes; node++) {
        if (truth[node] == IRRELEVANT || (truth[node] == 1 && store->symbol.at[node] == EQUALITY)) continue;
        add_node_fact(self, node, truth[node]);
        int32_t class = self->class_of.at[node];
        if (truth[node] != NONE || self->sort.at[class] != NONE) continue;
        int has_sort = class < PyList_GET_SIZE(sorts);
        self->sort.at[class] = sort_number(self, has_sort ? PyList_GET_ITEM(sorts, class) : Py_None);
        PUSH(earliest, self->sort.at[class]), PUSH(earliest, store->generation.at[class]);
        PUSH(earliest, class);
    }
    if (self->earliest.size)
        qsort(self->earliest.at, self->earliest.size / 3, 3 * sizeof(int32_t), by_three_numbers);
    self->work += 3 * nodes + 2 * self->earliest.size;
}

PyObject *matcher_assume(Matcher *self, PyObject *args) {
    PyObject *literals, *sorts, *computed, *compute;
    if (!PyArg_ParseTuple(args, "OO!OO", &literals, &PyList_Type, &sorts, &computed, &compute) ||
        setjmp(self->failure))
        return NULL;
    MUST(ints_read(&self->read, computed, 0, INT32_MAX) || store_merge_all(self->store, literals) ||
         ints_fill(&self->computed, self->symbols, 0));
    Py_XSETREF(self->compute, Py_NewRef(compute));
    for (Py_ssize_t i = 0; i < self->read.size; i++)
        if (self->read.at[i] < self->symbols) self->computed.at[self->read.at[i]] = 1;
    self->facts.size = self->lists.size = self->links.size = self->earliest.size = 0;
    self->candidates.size = self->bindings.size = self->costs.size = 0;
    table_clear(&self->fact_of), table_clear(&self->list_of), table_clear(&self->results);
    add_assumed_facts(self, sorts);
    Py_RETURN_NONE;
}
