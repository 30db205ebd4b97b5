"""Names for people: where a step comes from, what a new symbol means, and long terms in short."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable

from leancheck import Step
from leancheck.clauses import Literal
from leancheck.formulas import Application, Term, subterms

LONG = 24
"""A ground term of more characters gets a name, if it occurs more than once."""

_THEORY = {
    "equality": "equality",
    "rewrite": "equality",
    "distinct": "distinct objects",
    "sorts": "the types",
}
_WORD = re.compile(r"""'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|\w+""")


def step_sources(steps: list[Step]) -> dict[str, str]:
    """For each step, the name of the problem's formula that it stems from."""
    sources: dict[str, str] = {}
    latest = ""
    for step in steps:
        if step.source_name is not None:
            latest = sources[step.name] = step.source_name
        elif step.rule == "definition":
            sources[step.name] = f"{latest} (definition)"
        elif step.rule == "lemma":
            sources[step.name] = "lemma"
        elif step.parents:
            sources[step.name] = sources[step.parents[0]]
        else:
            sources[step.name] = _THEORY.get(step.rule, step.rule)
    return sources


class Names:
    """A Skolem symbol is called after the variable that it stands for."""

    def __init__(self, steps: list[Step]) -> None:
        self._taken = {word for step in steps for word in _WORD.findall(step.text)}
        self._symbols: dict[str, str] = {}
        self._meanings: dict[str, str] = {}
        self._terms: dict[Term, str] = {}
        sources, texts = step_sources(steps), defaultdict[str, str](str)
        for step in steps:
            texts[sources[step.name]] += f" {step.text}" * (step.rule in ("file", "definition"))
            for detail in step.details:
                if detail.head == "skolemize":
                    variable, term = detail.args
                    own = _unnumbered(variable.head, set(_WORD.findall(texts[sources[step.name]])))
                    self._name(term.head, own.lower())
                    meaning = f"{term} is the {own} of {sources[step.name]}"
                    self._meanings[term.head] = meaning
                elif detail.head == "new_symbols" and step.rule in ("definition", "ask"):
                    symbol = detail.args[1].args[0].head
                    self._name(symbol, "answer" if step.rule == "ask" else "part")
                    self._meanings[symbol] = f"{symbol} is defined by {step.text}"

    def _name(self, symbol: str, stem: str) -> None:
        self._symbols[symbol] = self._fresh(stem, "")

    def _fresh(self, stem: str, first: str) -> str:
        name, number = stem + first, 1
        while name in self._taken:
            number += 1
            name = f"{stem}{'_' * stem[-1].isdigit()}{number}"
        self._taken.add(name)
        return name

    def renamed(self, text: str) -> str:
        return _WORD.sub(lambda word: self._symbols.get(word[0], word[0]), text)

    def abbreviate(self, terms: Iterable[Term]) -> None:
        """Names the long ones among these terms and their subterms, the inner ones first."""
        counts = Counter(subterms(tuple(terms)))
        depth = {term: _depth(term) for term in counts}
        for term in sorted((t for t in counts if counts[t] > 1), key=depth.__getitem__):
            ground = not any(isinstance(part, str) for part in subterms((term,)))
            if ground and depth[term] > 1 and len(spelt := self.term(term)) > LONG:
                name = self._terms[term] = self._fresh("t", "1")
                self._meanings[name] = f"{name} is short for {spelt}"

    def term(self, term: Term) -> str:
        if isinstance(term, str):
            return term
        return self._terms.get(term) or self._applied(term.symbol, term.args)

    def _applied(self, symbol: str, arguments: tuple[Term, ...]) -> str:
        name = self._symbols.get(symbol, symbol)
        return (
            f"{name}({', '.join([self.term(each) for each in arguments])})" if arguments else name
        )

    def literal(self, literal: Literal) -> str:
        atom = literal.atom
        if atom.predicate == "=":
            return (" = " if literal.positive else " != ").join(map(self.term, atom.args))
        return "~" * (not literal.positive) + self._applied(atom.predicate, atom.args)

    def legend(self, texts: Iterable[str]) -> list[str]:
        """What the new names in these texts mean, and those in their meanings."""
        entries = {self._symbols.get(s, s): self.renamed(m) for s, m in self._meanings.items()}
        wanted, pending = set(), [word for text in texts for word in _WORD.findall(text)]
        while pending:
            if (word := pending.pop()) in entries and word not in wanted:
                wanted.add(word)
                pending += _WORD.findall(entries[word])
        return [meaning for name, meaning in entries.items() if name in wanted]


def _depth(term: Term) -> int:
    if not isinstance(term, Application):
        return 0
    return 1 + max([_depth(argument) for argument in term.args], default=0)


def _unnumbered(variable: str, names: set[str]) -> str:
    """A proof calls a second `X` of a formula `X_2`."""
    stem, _, number = variable.rpartition("_")
    return stem if number.isdecimal() and stem in names else variable
