/* A hash table from 64-bit hashes to integers, which is emptied in constant time. */
#ifndef PLCOP_TABLE_H
#define PLCOP_TABLE_H

#include "_arrays.h"

typedef struct {
    uint64_t key;
    int32_t value, era; /* it is in use if its era is the table's */
} Entry;

typedef struct {
    Entry *at;
    size_t size, capacity;
    int32_t era;
} Table;

static inline uint64_t mixed(uint64_t hash, int32_t number) {
    hash = (hash + (uint32_t)number + 1) * 0x9E3779B97F4A7C15u;
    return (hash ^ hash >> 32) * 0xD6E8FEB86659FD93u;
}

static inline Entry *table_slot(const Table *table, uint64_t key) {
    for (size_t place = key >> 32;; place++) {
        Entry *entry = &table->at[place & (table->capacity - 1)];
        if (entry->era != table->era + 1 || entry->key == key) return entry;
    }
}

/* The value, or -1. */
static inline int32_t table_get(const Table *table, uint64_t key) {
    if (!table->size) return -1;
    const Entry *entry = table_slot(table, key);
    return entry->era == table->era + 1 ? entry->value : -1;
}

/* For a key that it does not have. Returns 0, or -1 with an exception set. */
static inline int table_put(Table *table, uint64_t key, int32_t value) {
    if (2 * table->size >= table->capacity) {
        Table old = *table;
        Entry *at = PyMem_Calloc(Py_MAX(64, 2 * old.capacity), sizeof *at);
        if (!at) return PyErr_NoMemory(), -1;
        table->at = at, table->capacity = Py_MAX(64, 2 * old.capacity);
        for (size_t i = 0; i < old.capacity; i++)
            if (old.at[i].era == old.era + 1) *table_slot(table, old.at[i].key) = old.at[i];
        PyMem_Free(old.at);
    }
    *table_slot(table, key) = (Entry){key, value, table->era + 1};
    table->size++;
    return 0;
}

static inline void table_clear(Table *table) {
    if (table->size) table->era++;
    table->size = 0;
}

#endif
