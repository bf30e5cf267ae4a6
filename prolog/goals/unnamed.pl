:- module(unnamed,
          [ free_variables_of/3,        % +Goals, +Shown, -Free
            unnamed_match/2,            % ?Atom, +Free
            unnamed_lemma/2,            % +Atom, -Lemma
            note_hard_shapes/3          % +Goals, +Shown, +Free
          ]).
:- use_module('../terms/notation').
:- use_module('../lemmas/engine').
:- use_module('../program/kinds').
:- use_module('../lemmas/gaps').
:- use_module('../ledger/ledger').
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(occurs)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> Goals whose variables may stand for unnamed individuals

A node stands for many individuals, so joining on nodes would invent loops and forks. A variable is
bound instead to n(Node, Parent), one individual in the tree that the nodes unravel to. Parent stays
open until an atom needs it. It is far(Property, Direction, From) at the end of a chain.
*/

%!  free_variables_of(+Goals:list, +Shown:list, -Free:list) is det.
%
%   Free are the variables that are not shown, and that only relations and class atoms use.

free_variables_of(Goals, Shown, Free) :-
    phrase(uses(Goals), Uses),
    partition(is_end, Uses, Ends, Others),
    maplist(arg(1), Others, Tested),
    maplist(arg(1), Ends, Joined),
    term_variables(Shown-Tested, Named),
    term_variables(Named-Joined, All),
    append(Named, Free0, All),
    exclude(crosses_negation(Goals), Free0, Free).

is_end(end(_, _)).

uses([]) --> [].
uses([Goal|Goals]) --> use(Goal), uses(Goals).

use(or(Branches)) --> !, foldl(uses, Branches).
use(unprovable(Goals)) --> !, uses(Goals).
use(Goal) -->
    (   { Goal = holds(P, S, O), P == rdf:type, \+ ( reserved(O), O \== owl:'Thing' ), \+ is_tested(O) }
    ->  [end(S, Goal), other(O, Goal)]
    ;   { Goal = holds(P, S, O), \+ reserved(P) }
    ->  [end(S, Goal), end(O, Goal), other(P, Goal)]
    ;   [other(Goal, Goal)]
    ).

is_tested(Class) :-
    atom(Class),
    ( lemma(data_range(Class, _)) ; helper_name(Class), recognition_gap(Class, _, _) ),
    !.

crosses_negation(Goals, Variable) :-
    inner_negation(Goals, Inner),
    occurrences_of_var(Variable, Inner, Inside),
    occurrences_of_var(Variable, Goals, All),
    Inside > 0,
    Inside < All.

inner_negation(Goals, Inner) :-
    sub_term(Goal, Goals),
    nonvar(Goal),
    Goal = unprovable(Inner).

%!  unnamed_match(?Atom, +Free) is nondet.
%
%   Atom holds. Free is free(Subject, Object), each `true` if that end may be unnamed.

unnamed_match(holds(P, S, O), free(FreeS, FreeO)) :-
    (   P = rdf:type,
        peek(S, X),
        lemma(rdf:type(X, O)),
        settle(S, X)
    ;   P \== rdf:type,
        related(P, S, O)
    ),
    may_be(FreeS, S),
    may_be(FreeO, O).

may_be(true, _).
may_be(false, Term) :-
    Term \= n(_, _).

related(P, S, O) :-
    peek(S, X),
    peek(O, Y),
    lemma(holds(P, X, Y)),
    P \== rdf:type,
    ( X == Y, made_up(X) -> unify_with_occurs_check(S, O) ; true ),
    settle(S, X),
    settle(O, Y).
related(P, S, O) :-
    ( below(P, out, S, O) ; below(P, in, O, S) ).

below(P, Direction, From, To) :-
    \+ \+ lemma(unnamed(P, Direction)),
    (   To = n(K, Parent),
        start(From, Parent, X),
        (   nonvar(X)
        ->  lemma(child(X, Kind)), lemma(role(Kind, P, Direction)), lemma(node(Kind, K))
        ;   lemma(role(Kind, P, Direction)), lemma(node(Kind, K)), lemma(child(X, Kind))
        )
    ;   To = n(K, far(P, Direction, Parent)),
        by_chain(P, Direction),
        start(From, Parent, X),
        lemma(far(P, Direction, X, K))
    ),
    made_up(K),
    settle(From, X),
    (   made_up(X)
    ->  unify_with_occurs_check(Parent, From)
    ;   findall(Name, alias(X, Name), Names),
        sort(Names, [Parent|_])
    ).

%   A named parent is recorded by the least of its names, so that equal parents have equal children.

start(From, Parent, X) :-
    (   nonvar(From)
    ->  peek(From, X)
    ;   atom(Parent)
    ->  alias(Parent, X)
    ;   peek(Parent, X)
    ).

alias(Name, Name).
alias(Name, Other) :-
    lemma(base(owl:sameAs(Name, Other))),
    Other \== Name,
    \+ made_up(Other).

by_chain(P, Direction) :-
    findall(P,
            ( ( lemma(ends(_, Q, D)) ; lemma(owl:'TransitiveProperty'(Q)) ), lemma(above(Q, D, P, Direction)) ),
            Found),
    sort(Found, Properties),
    member(P, Properties).

peek(Term, Name) :-
    (   var(Term)
    ->  true
    ;   Term = n(Node, _)
    ->  Name = Node
    ;   Term \= far(_, _, _),
        Name = Term
    ).

settle(Term, Name) :-
    (   made_up(Name)
    ->  Term = n(Name, _)
    ;   Term = Name
    ).

%!  unnamed_lemma(+Atom, -Lemma) is det.
%
%   Lemma is the fact about nodes behind an Atom that unnamed_match/2 has proved.

unnamed_lemma(holds(P, S, O), Lemma) :-
    peek(S, X),
    peek(O, Y),
    once(( member(Lemma, [holds(P, X, Y), far(P, out, X, Y), far(P, in, Y, X)]), lemma(Lemma) )).

%!  note_hard_shapes(+Goals:list, +Shown:list, +Free:list) is det.
%
%   Notes a gap if unnamed individuals might give answers that unnamed_match/2 does not find.

note_hard_shapes(Goals, Shown, Free) :-
    phrase(uses(Goals), Uses),
    (   member(end(Variable, Atom), Uses),
        var(Variable),
        \+ among(Variable, Shown),
        \+ among(Variable, Free),
        \+ ( member(other(Other, _), Uses), Other == Variable ),
        \+ \+ ( unnamed_match(Atom, free(true, true)), Variable = n(_, _) )
    ->  note_gap(goal, limit, "a variable that is tested or negated stands only for things with a name"-[])
    ;   include(joins(Free), Uses, Joins),
        member(end(_, holds(P, _, _)), Joins),
        \+ \+ ( by_chain(P, Direction), lemma(reach(P, Direction, _, _)) ),
        \+ downward_forest(Joins)
    ->  note_gap(goal, limit, "unnamed individuals on a chain are followed only where the goal is a tree"-[])
    ;   include(joins(Free), Uses, Joins),
        select(end(Variable, holds(P, _, _)), Joins, Others),
        member(end(Other, _), Others),
        Other == Variable,
        \+ \+ ( lemma(role(Kind, P, out)), kind_guard(few_values(Kind, 2, 1000)) )
    ->  note_gap(goal, limit, "a data value that is not given has few choices, and the goal compares it"-[])
    ;   true
    ).

joins(Free, end(Variable, holds(P, _, _))) :-
    P \== rdf:type,
    among(Variable, Free).

among(Term, Variables) :-
    member(Variable, Variables),
    Variable == Term,
    !.

%   Each variable has at most one way in, and is not its own ancestor. A variable that stands
%   in just one relation is matched in either direction.

downward_forest(Joins) :-
    \+ ( select(end(Variable, holds(P, _, _)), Joins, Others),
         member(end(Other, _), Others),
         Other == Variable,
         lemma(reach(P, in, _, _))
       ),
    include(is_way_in, Joins, Ways),
    \+ \+ maplist(hang_below, Ways).

is_way_in(end(Variable, holds(_, _, Object))) :-
    Variable == Object.

hang_below(end(Variable, holds(_, Subject, _))) :-
    var(Variable),
    unify_with_occurs_check(Variable, n(_, Subject)).
