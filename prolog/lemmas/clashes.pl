:- module(clashes,
          [ clashes/2,                  % +Most, -Clashes
            clash_facts/2               % +Clash, -Facts
          ]).
:- use_module('../terms/notation').
:- use_module('../program/program').
:- use_module('../program/rules').
:- use_module(engine).
:- use_module(solve).
:- autoload(inferences, [axiom_instance/4]).
:- use_module(library(lists)).
:- use_module(library(apply)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> The contradictions in the input
*/

%!  clashes(+Most, -Clashes:list) is det.
%
%   Clashes lists up to Most of clash(Reason, Premises), where the Premises are the body of
%   axiom(Name) or rule(Id). It is empty when the lemmas are consistent.

clashes(Most, Clashes) :-
    (   lemma(clash)
    ->  Enough is Most * 4,
        (   once(findnsols(Enough, Key-Clash, ( clash(Key, Clash), \+ echo(Clash) ), Found)),
            Found \== []
        ->  true
        ;   once(findnsols(Enough, Key-Clash, clash(Key, Clash), Found))
        ),
        msort(Found, Sorted),
        sort(1, @<, Sorted, Distinct),
        once(findnsols(Most, Clash, member(_-Clash, Distinct), Clashes))
    ;   Clashes = []
    ).

%   Instances that mention the same names are one clash, seen from its two ends.

clash(Key, clash(Reason, Body)) :-
    (   axiom_instance(Name, _, clash, Body),
        Reason = axiom(Name)
    ;   rule_clause(Id, clash, Body),
        lemmas_hold(Body),
        Reason = rule(Id)
    ),
    findall(Term, ( sub_term(Term, Body), atomic(Term) ), Terms),
    sort(Terms, Key).

%   Any clash lets AMP derive negative facts that clash in their turn.

echo(clash(axiom(_), [Negative|_])) :-
    ( Negative = neg(_) ; subsumes_term(owl:differentFrom(_, _), Negative) ),
    \+ stated(Negative),
    \+ is_basic(Negative),
    \+ ( rule_clause(_, Negative, Body), lemmas_hold(Body) ).

%   Once two things that differ are one, each of their names differs from each, itself too. The user wrote of two.

echo(clash(axiom(eq_diff1), [owl:differentFrom(X, Y)|_])) :-
    \+ stated(owl:differentFrom(X, Y)),
    lemma(base(owl:sameAs(X, Alias))),
    (   X == Y,
        Alias \== X
    ;   stated(owl:differentFrom(Alias, Other)),
        lemma(base(owl:sameAs(Alias, Other)))
    ).
echo(clash(axiom(eq_diff2), Body)) :-
    findall(Name, member(distinct_individual(_, _, Name), Body), [X, Y]),
    \+ listed_apart(X, Y).

listed_apart(X, Y) :-
    ( stated(owl:members(_, Members)) ; stated(owl:distinctMembers(_, Members)) ),
    is_list(Members),
    select(X, Members, Others),
    memberchk(Y, Others).

%!  clash_facts(+Clash, -Facts:list) is det.
%
%   Facts are the premises, with each relation of AMP's own replaced by the facts that it comes from.

clash_facts(clash(_, Premises), Facts) :-
    foldl(facts(4), Premises, Facts, []).

facts(Depth, Atom, Facts, Tail) :-
    (   ( Atom = holds(_, _, _) ; Atom = neg(_) )
    ->  Facts = [Atom|Tail]
    ;   succ(Less, Depth),
        axiom_instance(_, _, Atom, Body)
    ->  foldl(facts(Less), Body, Facts, Tail)
    ;   Facts = Tail
    ).
