:- module(plcop_tptp_limits,
          [ input_limit/2               % ?Name, ?Limit
          ]).

/** <module> The largest input that is read
*/

%!  input_limit(?Name, ?Limit) is nondet.
%
%   Limits on the levels of `nesting` in a formula, on the arguments of
%   `distinct`, on the `bytes` of a problem with all that it includes, and on
%   the characters of a `numeral` and its `exponent`.

input_limit(nesting,  10 000).
input_limit(distinct, 1000).
input_limit(bytes,    64 000 000).
input_limit(numeral,  500).
input_limit(exponent, 400).
