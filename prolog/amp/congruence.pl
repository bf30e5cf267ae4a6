:- encoding(utf8).
:- module(amp_congruence, []).
:- use_module('../terms/notation').

/** <module> Equal names can stand for each other
*/

strategy(native).

%   Equality is symmetric and transitive.
axiom(eq_sym, owl:sameAs(Y, X) <- [owl:sameAs(X, Y)]).
axiom(eq_trans, owl:sameAs(X, Z) <- [owl:sameAs(X, Y), {X \== Y}, owl:sameAs(Y, Z)]).

%   What holds of a name holds of an equal one, in any position.
axiom(eq_rep_s, holds(P, X, O) <- [alias(S, X), holds(P, S, O)]).
axiom(eq_rep_p, holds(X, S, O) <- [alias(P, X), holds(P, S, O)]).
axiom(eq_rep_o, holds(P, S, X) <- [alias(O, X), holds(P, S, O)]).
axiom(eq_rep_s, ¬ holds(P, X, O) <- [alias(S, X), ¬ holds(P, S, O)]).
axiom(eq_rep_p, ¬ holds(X, S, O) <- [alias(P, X), ¬ holds(P, S, O)]).
axiom(eq_rep_o, ¬ holds(P, S, X) <- [alias(O, X), ¬ holds(P, S, O)]).

%   alias(X, Y): two names for one thing.
axiom(eq_alias, alias(X, Y) <- [owl:sameAs(X, Y), {X \== Y}]).
