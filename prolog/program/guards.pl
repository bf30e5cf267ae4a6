:- module(guards,
          [ guard/1                     % +Guard
          ]).
:- use_module('../terms/notation').
:- use_module(limits).
:- use_module(kinds).
:- use_module(annotations).
:- use_module('../values/literals').
:- autoload('../values/ranges', [range_membership/3]).
:- autoload('../values/builtins', [builtin/2]).
:- autoload(library(lists), [member/2, nth1/3]).

/** <module> The computations that axioms, rules and goals may ask for

This table is closed: nothing that a user writes is ever called as Prolog.
*/

%!  guard(+Guard) is nondet.

guard(X = Y) :-
    X = Y.
guard(X \== Y) :-
    X \== Y.
guard(member(X, List)) :-
    is_list(List),
    ( atom(X) -> memberchk(X, List) ; member(X, List) ).
guard(sole(X, List)) :-
    List = [X].
guard(numbered(List, Group, Index, X)) :-       % Group is a short name for List
    is_list(List),
    variant_sha1(List, Group),
    nth1(Index, List, X).
guard(set_key(List, Key)) :-
    is_list(List),
    sort(List, Set),
    variant_sha1(Set, Key).
guard(count(Literal, Count)) :-
    cardinality(Literal, Count).
guard(true_value(Literal)) :-
    Literal == '"true"^^<http://www.w3.org/2001/XMLSchema#boolean>'.
guard(literal(Term)) :-
    is_literal(Term).
guard(resource(Term)) :-
    atom(Term),
    \+ is_literal(Term).
guard(named(Term)) :-
    \+ helper_name(Term).
guard(identified(Term)) :-
    \+ sub_atom(Term, 0, _, _, '_:').
guard(anonymous(Term)) :-
    sub_atom(Term, 0, _, _, '_:b').
guard(logical(Property)) :-
    \+ pure_annotation(Property).
guard(passes_values(Sub, Super)) :-
    passes_values(Sub, Super).
guard(different_values(X, Y)) :-
    is_literal(X),
    is_literal(Y),
    different_values(X, Y).
guard(in_range(Term, Range)) :-
    is_literal(Term),
    range_membership(Term, Range, Truth),
    Truth == true.
guard(out_of_range(Term, Range)) :-
    is_literal(Term),
    (   literal_status(Term, ill_typed)
    ->  true
    ;   range_membership(Term, Range, Truth),
        Truth == false
    ).
guard(undecided_in(Term, Range)) :-
    is_literal(Term),
    range_membership(Term, Range, Truth),
    Truth == unknown.
guard(local_name(Local, Namespace, Name)) :-
    atom(Name),
    sub_atom(Namespace, 1, _, 1, Address),
    atom_concat(<, Address, Start),
    atom_concat(Start, Rest, Name),
    sub_atom(Rest, 0, _, 1, Text),
    atomic_list_concat(['"', Text, '"'], Local).
guard(builtin(Name, Arguments)) :-
    builtin(Name, Arguments).
guard(within_budget(Rule)) :-
    within_budget(Rule).
guard(unless(_)).                               % these two are hints to the compiler
guard(at_leisure).
guard(Guard) :-
    kind_guard(Guard).

cardinality(Literal, Count) :-
    atom(Literal),
    atomic_list_concat(['', Digits, '^^<http://www.w3.org/2001/XMLSchema#integer>'], '"', Literal),
    atom_number(Digits, Number),
    Number >= 0,
    Count = Number.
