:- module(kinds,
          [ kind_guard/1,               % +Guard
            data_range_of/2,            % +Class, -Range
            made_up/1                   % @Term
          ]).
:- use_module('../terms/notation').
:- use_module(program).
:- use_module(signature).
:- autoload('../values/extents', [range_extent/3, range_is_vast/1, range_subsumed/2]).
:- use_module('../values/literals').
:- use_module(library(lists)).
:- use_module(library(ordsets)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> The kinds of unnamed individuals, for the guards of amp/existentials.pl

A kind is named by a hash of its roles and classes, so the table of names is a pure function.
*/

:- dynamic kind/4.                      % Kind, Roles, Classes, Node

%!  made_up(@Term) is semidet.
%
%   Term is the node of a kind.

made_up(Term) :-
    atom(Term),
    sub_atom(Term, 0, _, _, '_:xk').

%!  kind_guard(+Guard) is nondet.

kind_guard(first_kind(Property, Class, Kind)) :-
    (   Class == owl:'Thing'
    ->  ( is_data(Property, Class) -> Classes = [rdfs:'Literal'] ; Classes = [] )
    ;   Classes = [Class]
    ),
    kind_named([Property-out], Classes, Kind).
kind_guard(with_class(Kind, Class, Larger)) :-
    enlarged(Kind, [], [Class], Larger).
kind_guard(joined(Kind, Other, Larger)) :-
    kind(Other, Roles, Classes, _),
    enlarged(Kind, Roles, Classes, Larger).
kind_guard(with_way_back(Kind, Back, Larger)) :-
    findall(Property-Direction, ( kind_guard(core_role(Back, Property, Other)), opposite(Other, Direction) ), Found),
    sort(Found, Roles),
    enlarged(Kind, Roles, [], Larger).
kind_guard(node_of(Kind, Node)) :-
    kind(Kind, _, _, Node).
kind_guard(core_class(Kind, Class)) :-
    kind(Kind, _, Classes, _),
    member(Class, Classes).
kind_guard(core_role(Kind, Property, Direction)) :-
    kind(Kind, Roles, _, _),
    member(Property-Direction, Roles).
kind_guard(opposite(Direction, Other)) :-
    opposite(Direction, Other).
kind_guard(made_up(Term)) :-
    made_up(Term).
kind_guard(particular(Term)) :-                 % no node of a kind, and no class that AMP makes up
    \+ ( atom(Term), member(Start, ['_:xk', '_:xz', '_:xj']), sub_atom(Term, 0, _, _, Start) ).
kind_guard(actual(Term)) :-
    \+ made_up(Term).
kind_guard(reversed(List, Back)) :-
    is_list(List),
    reverse(List, Back).
kind_guard(carrier(Property, Direction, Class, Carrier)) :-
    \+ sub_atom(Class, 0, _, _, '_:xz'),
    hashed('_:xz', Property-Direction-Class, Carrier).
kind_guard(just(Individual, Class)) :-
    hashed('_:xj', Individual, Class).
kind_guard(hop(Property, Direction, Links, From, Before, Link, To)) :-
    append(Before, [Link|After], Links),
    hashed(state, Property-Direction-[Link|After], From),
    hashed(state, Property-Direction-After, To).
kind_guard(end_state(Property, Direction, State)) :-
    hashed(state, Property-Direction-[], State).
kind_guard(is_data(Property, Class)) :-
    is_data(Property, Class).
kind_guard(object_kind(Kind)) :-
    \+ kind_range(Kind, _).
kind_guard(always_in(Kind, Range)) :-
    kind_range(Kind, Own),
    range_subsumed(Own, Range).
kind_guard(kind_range(Kind, Range)) :-
    kind_range(Kind, Range).
kind_guard(vast(Range)) :-
    range_is_vast(Range).
kind_guard(only_value(Kind, Value)) :-
    kind_extent(Kind, 1, values([Value])).
kind_guard(no_value(Kind)) :-
    kind_extent(Kind, 0, values([])).
kind_guard(few_values(Kind, Least, Most)) :-
    kind_extent(Kind, Most, Extent),
    ( Extent = values(Values) -> length(Values, Count), Count >= Least ; Extent == unknown ).
kind_guard(undecided_values(Kind)) :-
    kind_extent(Kind, 1, unknown).
kind_guard(torn(Kind)) :-                       % each of its values is in some range that not all are in
    plain_values(Kind, _, Plain),
    range_extent(Plain, 0, Extent),
    Extent \== more.
kind_guard(narrowed(Kind)) :-                   % so are some, and the rest may be too few
    plain_values(Kind, Own, Plain),
    \+ range_is_vast(Plain),
    \+ range_subsumed(Own, Plain).

plain_values(Kind, Own, and([Own|Outside])) :-
    kind_range(Kind, Own),
    findall(not(Range), ( signature(data_range(_, Range)), \+ range_subsumed(Own, Range) ), Outside).

opposite(out, in).
opposite(in, out).

enlarged(Kind, MoreRoles, MoreClasses, Larger) :-
    kind(Kind, Roles0, Classes0, _),
    ord_union(Roles0, MoreRoles, Roles),
    ord_union(Classes0, MoreClasses, Classes),
    Roles-Classes \== Roles0-Classes0,
    kind_named(Roles, Classes, Larger).

kind_named(Roles, Classes, Kind) :-
    variant_sha1(Roles-Classes, Name),
    (   kind(Name, _, _, _)
    ->  true
    ;   atom_concat('_:xk', Name, Node),
        assertz(kind(Name, Roles, Classes, Node))
    ),
    Kind = Name.

hashed(Prefix, Term, Name) :-
    variant_sha1(Term, Hash),
    atom_concat(Prefix, Hash, Name).

is_data(Property, Class) :-
    (   data_range_of(Class, _)
    ;   stated(owl:'DatatypeProperty'(Property))
    ;   stated(rdfs:range(Property, Range)),
        data_range_of(Range, _)
    ),
    !.

%!  data_range_of(+Class, -Range) is semidet.

data_range_of(Class, Range) :-
    (   signature(data_range(Class, Range))
    ->  true
    ;   known_datatype(Class),
        Range = datatype(Class)
    ).

kind_range(Kind, and([Range|Ranges])) :-
    findall(Each, ( kind_guard(core_class(Kind, Class)), data_range_of(Class, Each) ), [Range|Ranges]).

kind_extent(Kind, Most, Extent) :-
    kind_range(Kind, Range),
    range_extent(Range, Most, Found),
    Extent = Found.
