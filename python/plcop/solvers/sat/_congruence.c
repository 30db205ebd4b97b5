/* Ground terms and clauses, and congruence closure over a propositional model of them.
 * _congruence.pyi has the interface. */
#include "_store.h"

static PyObject *store_new(PyTypeObject *type, PyObject *args, PyObject *keywords) {
    Store *self = (Store *)type->tp_alloc(type, 0);
    if (self && (ints_push(&self->first, 0) || ints_push(&self->atom, NONE) ||
                 ints_push(&self->clause_ends, 0)))
        Py_CLEAR(self);
    if (self) self->next_generation = NONE;
    return (PyObject *)self;
}

static void store_free(Store *self) {
    STORE_ARRAYS(RELEASE)
    PyMem_Free(self->nodes.at);
    Py_TYPE(self)->tp_free(self);
}

static int is_node(const Store *self, int32_t node, int32_t symbol, const int32_t *arguments,
                   int32_t arity) {
    const int32_t *first = self->first.at;
    if (self->symbol.at[node] != symbol || first[node + 1] - first[node] != arity) return 0;
    for (int32_t i = 0; i < arity; i++)
        if (self->arguments.at[first[node] + i] != arguments[i]) return 0;
    return 1;
}

int32_t store_node_of(Store *self, int32_t symbol, const int32_t *arguments, int32_t arity,
                      int32_t given_generation) {
    uint64_t key = mixed(0, symbol);
    for (int32_t i = 0; i < arity; i++) key = mixed(key, arguments[i]);
    for (int32_t known; (known = table_get(&self->nodes, key)) != NONE; key = mixed(key, 0))
        if (is_node(self, known, symbol, arguments, arity)) return known;
    int32_t node = (int32_t)self->symbol.size, generation = 0, size = 1;
    for (int32_t i = 0; i < arity; i++) {
        int32_t argument = arguments[i];
        generation = Py_MAX(generation, self->generation.at[argument] + 1);
        size = Py_MIN(size + self->size.at[argument], 1 << 20);
        if (ints_push(&self->arguments, argument)) return NONE;
        if (symbol == EQUALITY) continue;
        if (ints_push(&self->user, node) || ints_push(&self->next_use, self->last_use.at[argument]))
            return NONE;
        self->last_use.at[argument] = (int32_t)self->user.size - 1;
    }
    if (given_generation != NONE) generation = given_generation;
    if (ints_push(&self->generation, generation) || ints_push(&self->size, size) ||
        ints_push(&self->first, (int32_t)self->arguments.size) || ints_push(&self->variable, 0) ||
        ints_push(&self->last_use, NONE) || ints_push(&self->symbol, symbol) ||
        table_put(&self->nodes, key, node))
        return NONE;
    return node;
}

int32_t store_variable_of(Store *self, int32_t node) {
    if (self->variable.at[node]) return self->variable.at[node];
    if (ints_push(&self->atom, node)) return NONE;
    return self->variable.at[node] = (int32_t)self->atom.size - 1;
}

int store_push_clause(Store *self, const int32_t *literals, Py_ssize_t count, int32_t origin) {
    for (Py_ssize_t i = 0; i < count; i++)
        if (ints_push(&self->literals, literals[i])) return -1;
    return ints_push(&self->origin, origin) ||
           ints_push(&self->clause_ends, (int32_t)self->literals.size) ? -1 : 0;
}

static int32_t add_node(Store *self, PyObject *const *args, Py_ssize_t count) {
    int32_t symbol;
    if (expect_arguments(count, 2) || read_int(args[0], 0, INT32_MAX, &symbol) ||
        ints_read(&self->read, args[1], 0, self->symbol.size))
        return NONE;
    if (symbol == EQUALITY && self->read.size != 2)
        return PyErr_SetString(PyExc_ValueError, "an equation has two sides"), NONE;
    return store_node_of(self, symbol, self->read.at, (int32_t)self->read.size, self->next_generation);
}

static PyObject *store_stamp(Store *self, PyObject *generation) {
    if (read_int(generation, NONE, 1 << 30, &self->next_generation)) return NULL;
    Py_RETURN_NONE;
}

static PyObject *store_add_term(Store *self, PyObject *const *args, Py_ssize_t count) {
    int32_t node = add_node(self, args, count);
    return node == NONE ? NULL : PyLong_FromLong(node);
}

static PyObject *store_add_atom(Store *self, PyObject *const *args, Py_ssize_t count) {
    int32_t node = add_node(self, args, count);
    int32_t variable = node == NONE ? NONE : store_variable_of(self, node);
    return variable == NONE ? NULL : PyLong_FromLong(variable);
}

static PyObject *store_add_clause(Store *self, PyObject *literals) {
    if (ints_read(&self->read, literals, 1 - self->atom.size, self->atom.size)) return NULL;
    for (Py_ssize_t i = 0; i < self->read.size; i++)
        if (!self->read.at[i]) return PyErr_SetString(PyExc_ValueError, "0 is no literal"), NULL;
    if (store_push_clause(self, self->read.at, self->read.size, NONE)) return NULL;
    return PyLong_FromSsize_t(self->clause_ends.size - 2);
}

static PyObject *store_clause_count(Store *self, PyObject *unused) {
    return PyLong_FromSsize_t(self->origin.size);
}

static PyObject *store_instance(Store *self, PyObject *argument) {
    int32_t number;
    if (read_int(argument, 0, self->origin.size, &number)) return NULL;
    if (self->origin.at[number] == NONE) Py_RETURN_NONE;
    const int32_t *origin = self->origins.at + self->origin.at[number];
    return Py_BuildValue("iN", origin[0], ints_list(origin + 2, origin[1]));
}

static PyObject *store_clauses(Store *self, PyObject *argument) {
    int32_t start, *ends = self->clause_ends.at;
    if (read_int(argument, 0, self->clause_ends.size, &start)) return NULL;
    PyObject *clauses = PyList_New(self->clause_ends.size - 1 - start);
    for (Py_ssize_t i = start; clauses && i < self->clause_ends.size - 1; i++) {
        PyObject *clause = ints_list(self->literals.at + ends[i], ends[i + 1] - ends[i]);
        if (clause) PyList_SET_ITEM(clauses, i - start, clause);
        else Py_CLEAR(clauses);
    }
    return clauses;
}

static PyObject *store_node(Store *self, PyObject *argument) {
    int32_t node, *first = self->first.at;
    if (read_int(argument, 0, self->symbol.size, &node)) return NULL;
    return Py_BuildValue("iN", self->symbol.at[node],
                         ints_list(self->arguments.at + first[node], first[node + 1] - first[node]));
}

static PyObject *store_atom(Store *self, PyObject *argument) {
    int32_t variable;
    if (read_int(argument, 1, self->atom.size, &variable)) return NULL;
    return PyLong_FromLong(self->atom.at[variable]);
}

static PyObject *store_sizes(Store *self, PyObject *unused) {
    return Py_BuildValue("nn", self->symbol.size, self->atom.size - 1);
}

static PyObject *store_identify(Store *self, PyObject *nodes) {
    if (ints_read(&self->same, nodes, NONE, self->symbol.size) || self->same.size > self->symbol.size) {
        self->same.size = 0;
        return PyErr_Occurred() ? NULL : PyErr_Format(PyExc_ValueError, "too many nodes");
    }
    Py_RETURN_NONE;
}

static int is_equation(const Store *self, int32_t literal) {
    return self->symbol.at[self->atom.at[abs(literal)]] == EQUALITY;
}

/* A solver gives every atom a value, most of them for no reason. Keep one true literal of each
 * clause, a true equation only as the last resort, so that fewer conflicts are idle ones. */
static PyObject *store_needed(Store *self, PyObject *model) {
    if (ints_read(&self->read, model, 1 - self->atom.size, self->atom.size) ||
        ints_fill(&self->truth, self->atom.size, 0) || ints_fill(&self->needed, self->atom.size, 0))
        return NULL;
    int32_t *truth = self->truth.at, *needed = self->needed.at, *ends = self->clause_ends.at;
    for (Py_ssize_t i = 0; i < self->read.size; i++) truth[abs(self->read.at[i])] = self->read.at[i];
    self->pending.size = 0;
    for (int forced_only = 1; forced_only >= 0; forced_only--)
        for (Py_ssize_t clause = 0; clause < self->clause_ends.size - 1; clause++) {
            int32_t choice = 0, choices = 0, covered = 0;
            for (int32_t i = ends[clause]; i < ends[clause + 1] && !covered; i++) {
                int32_t literal = self->literals.at[i];
                if (truth[abs(literal)] != literal) continue;
                covered = needed[abs(literal)];
                if (!choices++ || (choice > 0 && is_equation(self, choice))) choice = literal;
            }
            if (covered || !choices || (forced_only && choices > 1)) continue;
            needed[abs(choice)] = choice;
            if (ints_push(&self->pending, choice)) return NULL;
        }
    return ints_list(self->pending.at, self->pending.size);
}

static PyObject *store_relies_on(Store *self, PyObject *argument) {
    int32_t literal;
    if (read_int(argument, 1 - self->atom.size, self->atom.size, &literal)) return NULL;
    return PyBool_FromLong(abs(literal) >= self->needed.size || self->needed.at[abs(literal)] == literal);
}

static int congruent(const Store *self, int32_t a, int32_t b) {
    const int32_t *first = self->first.at, *arguments = self->arguments.at, *root = self->root.at;
    int32_t arity = first[a + 1] - first[a];
    if (self->symbol.at[a] != self->symbol.at[b] || arity != first[b + 1] - first[b]) return 0;
    for (int32_t i = 0; i < arity; i++)
        if (root[arguments[first[a] + i]] != root[arguments[first[b] + i]]) return 0;
    return 1;
}

static int file_by_signature(Store *self, int32_t node) {
    if (self->aside.at[node]) return 0;
    uint64_t hash = self->symbol.at[node];
    for (int32_t i = self->first.at[node]; i < self->first.at[node + 1]; i++)
        hash = (hash ^ hash >> 29) * 0x9E3779B97F4A7C15u + self->root.at[self->arguments.at[i]];
    int32_t *bucket = &self->bucket.at[(hash * 0x9E3779B97F4A7C15u >> 32) & (self->bucket.size - 1)];
    int filed = 0;
    for (int32_t link = *bucket; link != NONE; link = self->chain.at[link]) {
        int32_t other = self->entry.at[link];
        if (!congruent(self, node, other)) continue;
        filed = 1; /* but look on: an old entry may be in this bucket by chance */
        if (other != node && (ints_push(&self->pending, node) || ints_push(&self->pending, other))) return -1;
    }
    if (filed) return 0;
    if (ints_push(&self->entry, node) || ints_push(&self->chain, *bucket)) return -1;
    *bucket = (int32_t)self->entry.size - 1;
    return 0;
}

/* The nodes before `filed` have a signature, which may change. */
static int merge(Store *self, int32_t a, int32_t b, int32_t reason, int32_t filed) {
    int32_t *root = self->root.at, *ring = self->ring.at;
    if (root[a] == root[b]) return 0;
    if (self->weight.at[root[a]] > self->weight.at[root[b]]) return merge(self, b, a, reason, filed);
    for (int32_t node = a, towards = b; node != NONE;) { /* turn a's tree to hang from b */
        int32_t next = self->edge.at[node], next_reason = self->reason.at[node];
        self->edge.at[node] = towards;
        self->reason.at[node] = reason;
        towards = node, reason = next_reason, node = next;
    }
    int32_t small = root[a], large = root[b], member = small;
    self->weight.at[large] += self->weight.at[small];
    do root[member] = large; while ((member = ring[member]) != small);
    do {
        if (member >= filed) continue;
        for (int32_t use = self->last_use.at[member]; use != NONE; use = self->next_use.at[use])
            if (self->user.at[use] < filed && file_by_signature(self, self->user.at[use])) return -1;
    } while ((member = ring[member]) != small);
    member = ring[small], ring[small] = ring[large], ring[large] = member;
    return 0;
}

/* `pending` has the pairs that were found congruent. */
static int merge_congruent(Store *self, int32_t filed) {
    Ints *pending = &self->pending;
    for (Py_ssize_t i = 0; i < pending->size; i += 2)
        if (merge(self, pending->at[i], pending->at[i + 1], 0, filed)) return -1;
    pending->size = 0;
    return 0;
}

static int reset_classes(Store *self) {
    Py_ssize_t nodes = self->symbol.size, buckets = 16;
    while (buckets < 2 * nodes) buckets *= 2;
    if (ints_resize(&self->root, nodes) || ints_resize(&self->ring, nodes) ||
        ints_fill(&self->weight, nodes, 1) || ints_fill(&self->edge, nodes, NONE) ||
        ints_fill(&self->reason, nodes, 0) || ints_fill(&self->mark, nodes, 0) ||
        ints_fill(&self->explained, nodes, 0) || ints_fill(&self->bucket, buckets, NONE) ||
        ints_resize(&self->aside, nodes))
        return -1;
    self->entry.size = self->chain.size = self->pending.size = self->stamp = 0;
    for (int32_t node = 0; node < nodes; node++) {
        self->root.at[node] = self->ring.at[node] = node;
        self->aside.at[node] = self->variable.at[node];
    }
    return 0;
}

static int append(PyObject *list, PyObject *item) {
    int failed = !item || PyList_Append(list, item);
    Py_XDECREF(item);
    return failed ? -1 : 0;
}

/* The equations come first, and then the nodes, each after its arguments. So few signatures change.
 * An atom that is not given stays alone in its class. */
int store_merge_all(Store *self, PyObject *literals) {
    if (ints_read(&self->read, literals, 1 - self->atom.size, self->atom.size) || reset_classes(self))
        return -1;
    const int32_t *given = self->read.at;
    for (Py_ssize_t i = 0; i < self->read.size; i++) {
        if (!given[i]) return PyErr_SetString(PyExc_ValueError, "0 is no literal"), -1;
        int32_t atom = self->atom.at[abs(given[i])];
        const int32_t *sides = self->arguments.at + self->first.at[atom];
        if (self->symbol.at[atom] != EQUALITY) self->aside.at[atom] = 0;
        else if (given[i] > 0 && merge(self, sides[0], sides[1], given[i], 0)) return -1;
    }
    for (int32_t node = 0; node < self->same.size; node++) {
        if (self->same.at[node] == NONE) continue;
        self->aside.at[node] = 1;
        if (merge(self, node, self->same.at[node], 0, 0)) return -1;
    }
    for (int32_t node = 0; node < self->symbol.size; node++)
        if (file_by_signature(self, node) || merge_congruent(self, node + 1)) return -1;
    return 0;
}

static PyObject *store_close(Store *self, PyObject *literals) {
    if (store_merge_all(self, literals)) return NULL;
    const int32_t *given = self->read.at, *root = self->root.at;
    if (ints_fill(&self->truth, self->symbol.size, 0)) return NULL;
    int32_t *witness = self->truth.at; /* of each class, a variable that is true */
    for (Py_ssize_t i = self->read.size - 1; i >= 0; i--)
        if (given[i] > 0) witness[root[self->atom.at[given[i]]]] = given[i];
    PyObject *conflicts = PyList_New(0);
    for (Py_ssize_t i = 0; conflicts && i < self->read.size; i++) {
        if (given[i] > 0) continue;
        int32_t node = self->atom.at[-given[i]], holds = witness[root[node]], violated = holds;
        if (is_equation(self, given[i])) {
            const int32_t *sides = self->arguments.at + self->first.at[node];
            violated = root[sides[0]] == root[sides[1]];
            holds = 0;
        }
        if (violated && append(conflicts, Py_BuildValue("ii", -given[i], holds))) Py_CLEAR(conflicts);
    }
    return conflicts;
}

static PyObject *store_root(Store *self, PyObject *argument) {
    int32_t node;
    return read_int(argument, 0, self->root.size, &node) ? NULL : PyLong_FromLong(self->root.at[node]);
}

static int read_equal_nodes(Store *self, PyObject *const *args, Py_ssize_t count, int32_t *a, int32_t *b) {
    if (expect_arguments(count, 2) || read_int(args[0], 0, self->root.size, a) ||
        read_int(args[1], 0, self->root.size, b))
        return -1;
    if (self->root.at[*a] == self->root.at[*b]) return 0;
    return PyErr_SetString(PyExc_ValueError, "these nodes are not equal"), -1;
}

/* Where the ways of two equal nodes to the root of their proof tree meet. */
static int32_t meeting_of(Store *self, int32_t a, int32_t b) {
    self->stamp++;
    for (; a != NONE; a = self->edge.at[a]) self->mark.at[a] = self->stamp;
    while (self->mark.at[b] != self->stamp) b = self->edge.at[b];
    return b;
}

static int explain_edge(Store *self, int32_t node) {
    if (self->reason.at[node]) return ints_push(&self->pending, -self->reason.at[node]);
    int32_t here = self->first.at[node], there = self->first.at[self->edge.at[node]];
    for (; here < self->first.at[node + 1]; here++, there++)
        if (ints_push(&self->goals, self->arguments.at[here]) || ints_push(&self->goals, self->arguments.at[there]))
            return -1;
    return 0;
}

static PyObject *store_explain(Store *self, PyObject *const *args, Py_ssize_t count) {
    int32_t sides[2], call = ++self->stamp;
    if (read_equal_nodes(self, args, count, sides, sides + 1)) return NULL;
    self->pending.size = self->goals.size = 0;
    for (;;) {
        int32_t meeting = sides[0] == sides[1] ? sides[0] : meeting_of(self, sides[0], sides[1]);
        for (int side = 0; side < 2; side++)
            for (int32_t node = sides[side]; node != meeting; node = self->edge.at[node]) {
                if (self->explained.at[node] != call && explain_edge(self, node)) return NULL;
                self->explained.at[node] = call;
            }
        if (!self->goals.size) return ints_list(self->pending.at, self->pending.size);
        sides[0] = self->goals.at[--self->goals.size], sides[1] = self->goals.at[--self->goals.size];
    }
}

static PyObject *store_path(Store *self, PyObject *const *args, Py_ssize_t count) {
    int32_t a, b, *edge = self->edge.at;
    if (read_equal_nodes(self, args, count, &a, &b)) return NULL;
    int32_t meeting = meeting_of(self, a, b);
    for (self->pending.size = 0; b != meeting; b = edge[b])
        if (ints_push(&self->pending, b)) return NULL;
    PyObject *path = PyList_New(0);
    for (; path && a != meeting; a = edge[a])
        if (append(path, Py_BuildValue("iii", a, edge[a], self->reason.at[a]))) Py_CLEAR(path);
    for (Py_ssize_t i = self->pending.size - 1; path && i >= 0; i--) {
        b = self->pending.at[i];
        if (append(path, Py_BuildValue("iii", edge[b], b, self->reason.at[b]))) Py_CLEAR(path);
    }
    return path;
}

#define ONE(name) {#name, (PyCFunction)store_##name, METH_O, NULL}
#define TWO(name) {#name, (PyCFunction)(void (*)(void))store_##name, METH_FASTCALL, NULL}

static PyMethodDef methods[] = {TWO(add_term), TWO(add_atom), ONE(add_clause), ONE(clauses),
                                ONE(node),     ONE(atom),     ONE(needed),     ONE(close),
                                ONE(root),     TWO(path),     ONE(relies_on),  ONE(stamp),
                                ONE(instance), ONE(identify),   TWO(explain),
                                {"clause_count", (PyCFunction)store_clause_count, METH_NOARGS, NULL},
                                {"sizes", (PyCFunction)store_sizes, METH_NOARGS, NULL}, {NULL}};

PyTypeObject StoreType = {
    PyVarObject_HEAD_INIT(NULL, 0).tp_name = "plcop.solvers.sat._congruence.Store",
    .tp_basicsize = sizeof(Store), .tp_new = store_new, .tp_dealloc = (destructor)store_free,
    .tp_methods = methods};

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "plcop.solvers.sat._congruence", .m_size = -1};

PyMODINIT_FUNC PyInit__congruence(void) {
    PyObject *module = PyModule_Create(&definition);
    if (module && (PyModule_AddType(module, &StoreType) || PyModule_AddType(module, &MatcherType)))
        Py_CLEAR(module);
    return module;
}
