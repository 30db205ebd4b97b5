"""What monomorphic tff and tcf add to fof and cnf: sorted variables and declarations."""

from leancheck import symbols
from leancheck.errors import Unreadable, brief
from leancheck.formulas import FORALL, INDIVIDUAL, OR, Compound, Formula, Quantified
from leancheck.limits import Limits
from leancheck.parser import IN_ARGUMENTS, Parser
from leancheck.sorts import BOOLEAN, SORT, Declaration, Type
from leancheck.source import Source

TYPED_LANGUAGES = ("tff", "tcf")

_SYNONYMS = {"$iType": INDIVIDUAL, "$oType": BOOLEAN}
_NUMERIC_SORTS = ("$int", "$rat", "$real")
_DEFINED_TYPES = {INDIVIDUAL, BOOLEAN, SORT, *_SYNONYMS}
CONDITIONALS_AND_LETS = {
    *("$ite", "$ite_f", "$ite_t"),
    *("$let", "$let_ff", "$let_ft", "$let_tf", "$let_tt"),
}
_CONNECTIVES = {"&", "|", "=>", "<=", "<=>", "<~>", "~|", "~&", "=", "!="}
_POLYMORPHISM = "polymorphism is not supported"
_TUPLES = "tuples are not supported"
_UNSUPPORTED = {
    "==": "definitions with == are not supported",
    "#": "the quantifier # is not supported",
    "{": "non-classical connectives are not supported",
}


class TypedParser(Parser):
    """For proofs and models. Their tff is fof with sorted variables, so it may hold numbers."""

    languages: tuple[str, ...] = ("fof", "cnf", "tff")
    _language = "fof"  # That of the formula being read.

    def formula(self, language: str) -> Formula:
        self._language = language
        return super().formula(language)

    def declaration(self, name: str) -> Declaration:
        """Read `symbol: type`."""
        place = (self.source, self.offset)
        depth = 0
        while self.accept("("):
            depth += 1
        symbol = self.symbol()
        if symbol is None or symbols.is_number(symbol):
            raise self.unexpected("a name to declare")
        if symbol[0] == "$" and not symbol.startswith("$$"):
            raise self.error(f"{brief(symbol)} is TPTP's own word, and cannot be declared")
        if self.advance() == "<":
            raise self.error("subtypes are not supported")
        self.expect(":")
        declared = self._type(depth)
        if isinstance(declared, list):
            raise self.unexpected("'>'")
        for _ in range(depth):
            self.expect(")")
        declaration = Declaration(name, symbol, declared, place, self.subrole)
        if symbols.is_object(symbol) and (declared.arguments or declared.result in (BOOLEAN, SORT)):
            raise declaration.error("a distinct object can only be an element of a sort")
        if declared.result == SORT and not symbols.is_plain(symbol):
            raise declaration.error("a sort must have a plain name")
        return declaration

    def _type(self, depth: int) -> Type | list[str]:
        """A type, or the factors of a product."""
        start = self.offset
        left = self._type_unit(depth)
        if self.token == "*":
            factors = self._as_arguments(left, start)
            while self.accept("*"):
                start = self.offset
                factors += self._as_arguments(self._type_unit(depth), start)
            if self.token != ")":
                raise self.error("a product of sorts must stand in parentheses")
            return factors
        if not self.accept(">"):
            return left
        arguments, start = self._as_arguments(left, start), self.offset
        right = self._type_unit(depth)
        if isinstance(right, list):
            raise self.source.error(start, _TUPLES)
        if right.arguments or self.token == ">":
            raise self.source.error(start, "higher-order types are not supported")
        if right.result == SORT:
            raise self.source.error(start, _POLYMORPHISM)
        return Type(tuple(arguments), right.result)

    def _type_unit(self, depth: int) -> Type | list[str]:
        if self.accept("("):
            self.check_depth(depth + 1)
            inner = self._type(depth + 1)
            self.expect(")")
            return inner
        if self.token in ("!", "?") or symbols.is_variable(self.token):
            raise self.error(_POLYMORPHISM)
        if self.token == "[":
            raise self.error(_TUPLES)
        if self.token in _NUMERIC_SORTS:
            raise self.error(f"arithmetic is not supported: {self.token}")
        if self.token.startswith("$$"):
            raise self.error(f"system types are not supported: {brief(self.token)}")
        name = self.symbol()
        if name is None or not (symbols.is_plain(name) or name in _DEFINED_TYPES):
            raise self.unexpected("a type")
        if self.advance() == "(":
            raise self.error(f"{_POLYMORPHISM}: the sort {brief(name)} has arguments")
        return Type((), _SYNONYMS.get(name, name))

    def _as_arguments(self, read: Type | list[str], start: int) -> list[str]:
        return read if isinstance(read, list) else [self._as_sort(read, start, "arguments")]

    def _as_sort(self, read: Type | list[str], start: int, of_what: str) -> str:
        if isinstance(read, list):
            raise self.source.error(start, _TUPLES)
        if read.arguments:
            raise self.source.error(start, "higher-order types are not supported")
        if read.result == SORT:
            raise self.source.error(start, _POLYMORPHISM)
        if read.result == BOOLEAN:
            raise self.source.error(start, f"Boolean {of_what} are not supported")
        return read.result

    def _quantified(self, quantifier: str, depth: int) -> Formula:
        if self._language == "fof":
            return Parser._quantified(self, quantifier, depth)
        if self.token in (">", "*"):
            raise self.error(_POLYMORPHISM)
        self.expect("[")
        declared = [self._variable(depth)]
        while self.accept(","):
            declared.append(self._variable(depth))
        self.expect("]")
        self.expect(":")
        variables, sorts = zip(*declared, strict=True)
        if set(sorts) == {INDIVIDUAL}:
            sorts = ()
        outside = len(self.lone)
        body = self._scope(depth if self.token == "(" else depth + 1)
        self.lone[outside:] = [Quantified(FORALL, variables, f, sorts) for f in self.lone[outside:]]
        return Quantified(quantifier, variables, body, sorts)

    def _scope(self, depth: int) -> Formula:
        """What a quantifier binds in."""
        return self._unit(depth)

    def _variable(self, depth: int) -> tuple[str, str]:
        variable = self.token
        if not symbols.is_variable(variable):
            raise self.unexpected("a variable")
        if self.advance() != ":":
            return variable, INDIVIDUAL
        self.advance()
        start = self.offset
        return variable, self._as_sort(self._type(depth), start, "variables")


class ProblemParser(TypedParser):
    """For problems. It reads tcf too, and names what tff has beyond TF0 without arithmetic."""

    languages = ("fof", "cnf", *TYPED_LANGUAGES)

    def __init__(self, source: Source, limits: Limits) -> None:
        super().__init__(source, limits)
        # A symbol is vetted only when it is first read, and tff allows fewer than fof.
        self._untyped_symbols = self._symbols
        self._typed_symbols: dict[str, str] = {}

    def symbols_seen(self) -> set[str]:
        return {*self._untyped_symbols.values(), *self._typed_symbols.values()}

    def formula(self, language: str) -> Formula:
        self._language = language
        if language not in TYPED_LANGUAGES:
            return Parser.formula(self, language)
        self._symbols = self._typed_symbols
        self.lone.clear()
        self.read_as(typed=True)
        formula = self._typed_clause(0) if language == "tcf" else self._logic(0, top=True)
        if self.token in ("=", "!=", *_UNSUPPORTED):
            raise self.unexpected("')'")
        self.read_as(typed=False)
        self._symbols, self._language = self._untyped_symbols, "fof"
        return formula

    def _typed_clause(self, depth: int) -> Formula:
        """In tcf, a quantifier binds in the whole disjunction, with or without parentheses."""
        self.check_depth(depth)
        if self.accept(FORALL):
            return self._quantified(FORALL, depth)
        if not self.accept("("):
            return self._disjunction(depth)
        inner = self._typed_clause(depth + 1)
        self.expect(")")
        if not isinstance(inner, Quantified) and self.accept(OR):
            return Compound(OR, (inner, self._disjunction(depth)))
        return inner

    def _scope(self, depth: int) -> Formula:
        return self._typed_clause(depth) if self._language == "tcf" else self._unit(depth)

    def _formula_tuple(self, depth: int) -> tuple[Formula, ...]:
        start = self.offset
        try:
            return super()._formula_tuple(depth)
        except Unreadable as error:
            if self._language not in TYPED_LANGUAGES:
                raise
            cause = f"{_TUPLES}, and this is no sequent: {error.cause}"
            raise self.source.error(start, cause) from None

    def _new_symbol(self, expected: str) -> str:
        if self._language in TYPED_LANGUAGES:
            token = self.token
            if symbols.is_number(token):
                raise self.error(f"numbers are not supported in {self._language}: {brief(token)}")
            if token in _NUMERIC_SORTS:
                raise self.error(f"arithmetic is not supported: {token}")
            if token in _DEFINED_TYPES:
                raise self.error(f"{_POLYMORPHISM}: {token} is used as a term")
            if token in CONDITIONALS_AND_LETS:
                raise self.error(f"{token} is not supported")
        symbol = Parser._new_symbol(self, expected)
        # Such a word cannot be declared, and TPTP may give it any type.
        if self._language in TYPED_LANGUAGES and symbol[0] == "$" and symbol[:2] != "$$":
            raise self.error(f"{brief(symbol)} is not supported: its type is not known")
        return symbol

    def unexpected(self, expected: str) -> Unreadable:
        if self._language in TYPED_LANGUAGES:
            token = self.token
            if token in _UNSUPPORTED:
                return self.error(_UNSUPPORTED[token])
            if expected == "'-->'" or (token == "[" and expected in ("a term", "a formula")):
                return self.error(_TUPLES)
            if (
                (expected == "a term" and token in ("(", "~", "!", "?"))
                or (expected == IN_ARGUMENTS and token in _CONNECTIVES)
                or (expected == "')'" and token in ("=", "!="))
            ):
                return self.error("Boolean terms, and terms in parentheses, are not supported")
        return super().unexpected(expected)
