:- module(tptp_limits,
          [ input_limit/2               % ?Name, ?Limit
          ]).

/** <module> The largest input that is read
*/

%!  input_limit(?Name, ?Limit) is nondet.
%
%   Limits on the levels of `nesting` in a formula, on the arguments of
%   `distinct`, and on the `bytes` of a problem with all that it includes.

input_limit(nesting,  10 000).
input_limit(distinct, 1000).
input_limit(bytes,    64 000 000).
