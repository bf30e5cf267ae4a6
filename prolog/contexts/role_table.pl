:- module(role_table,
          [ load_role_table/0,
            role/2,                     % +Property, -Role
            role_name/1,                % ?Name
            inverse/2,                  % +Role, -Inverse
            role_mask/2,                % +Roles, -Mask
            role_in/2,                  % +Mask, -Role
            roles_above/2,              % +Role, -Mask
            below/2,                    % +Role, +Super
            super_role/2,               % +Role, -Super
            chain_below/3,              % +Role, -Head, -Links
            composite/1,                % +Role
            first_link/2,               % +Role, -Link
            any_link/2,                 % +Role, -Link
            chain_head/1,               % -Head
            chain_link/1                % -Link
          ]).
:- use_module('../terms/notation').
:- use_module('../program/program').
:- use_module('../program/annotations').
:- use_module(library(lists)).
:- use_module(library(apply)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> Roles as numbers, and their hierarchy

A property is an even number and its inverse the odd one after it. A set of roles is a mask of bits.
*/

:- dynamic role_number/2, step_up/2, chain/2, known_above/2, known_chains/2.

%!  load_role_table is det.

load_role_table :-
    maplist(retractall, [role_number(_, _), step_up(_, _), chain(_, _), known_above(_, _), known_chains(_, _)]),
    set_flag(context_roles, 0),
    forall(inclusion(Sub, Super), add_chain([Sub], Super)),
    forall(stated_chain(Links, Head), add_chain(Links, Head)).

inclusion(Sub, Super) :-
    (   stated(rdfs:subPropertyOf(P, Q)),
        Q \== owl:topObjectProperty,
        Q \== owl:topDataProperty,
        passes_values(P, Q),
        Turn = 0
    ;   either_way(owl:equivalentProperty, P, Q), Turn = 0
    ;   either_way(owl:inverseOf, P, Q), Turn = 1
    ;   stated(owl:'SymmetricProperty'(P)), Q = P, Turn = 1
    ),
    role(P, Sub),
    role(Q, Role),
    Super is Role xor Turn.

either_way(Predicate, P, Q) :-
    ( stated(holds(Predicate, P, Q)) ; stated(holds(Predicate, Q, P)) ).

stated_chain(Links, Head) :-
    (   stated(owl:propertyChainAxiom(Property, Properties)),
        Properties = [_|_]
    ;   stated(owl:'TransitiveProperty'(Property)),
        Properties = [Property, Property]
    ),
    Property \== owl:topObjectProperty,
    maplist(role, [Property|Properties], [Head|Links]).

add_chain(Links, Head) :-
    maplist(inverse, [Head|Links], [Inverse|Inverses]),
    reverse(Inverses, Back),
    forall(member(Word-Role, [Links-Head, Back-Inverse]),
           ( Word = [Sub] -> assertz(step_up(Sub, Role)) ; assertz(chain(Role, Word)) )).

%!  role(+Property, -Role) is det.

role(Property, Role) :-
    (   role_number(Property, Known)
    ->  true
    ;   flag(context_roles, Known, Known+2),
        assertz(role_number(Property, Known))
    ),
    Role = Known.

%!  role_name(?Name) is nondet.

role_name(Name) :-
    role_number(Name, _).

%!  inverse(+Role, -Inverse) is det.

inverse(Role, Inverse) :-
    Inverse is Role xor 1.

%!  roles_above(+Role, -Mask) is det.
%!  below(+Role, +Super) is semidet.
%!  super_role(+Role, -Super) is multi.
%
%   Each counts Role as above itself.

roles_above(Role, Mask) :-
    (   known_above(Role, Known)
    ->  true
    ;   climb(Role, 0, Known),
        assertz(known_above(Role, Known))
    ),
    Mask = Known.

climb(Role, Mask0, Mask) :-
    (   getbit(Mask0, Role) =:= 1
    ->  Mask = Mask0
    ;   known_above(Role, Above)
    ->  Mask is Mask0 \/ Above
    ;   Mask1 is Mask0 \/ 1 << Role,
        findall(Super, step_up(Role, Super), Supers),
        foldl(climb, Supers, Mask1, Mask)
    ).

below(Role, Super) :-
    roles_above(Role, Mask),
    getbit(Mask, Super) =:= 1.

super_role(Role, Super) :-
    roles_above(Role, Mask),
    role_in(Mask, Super).

%!  role_mask(+Roles:list, -Mask) is det.
%!  role_in(+Mask, -Role) is nondet.

role_mask(Roles, Mask) :-
    foldl(with_role, Roles, 0, Mask).

with_role(Role, Mask0, Mask) :-
    Mask is Mask0 \/ 1 << Role.

role_in(Mask, Bit) :-
    Mask =\= 0,
    Lowest is lsb(Mask),
    (   Bit = Lowest
    ;   Rest is Mask xor (1 << Lowest),
        role_in(Rest, Bit)
    ).

%!  chain_below(+Role, -Head, -Links:list) is nondet.
%!  composite(+Role) is semidet.
%
%   A path along Links makes a pair of Head, and so of Role. Transitivity is the chain [Head, Head].

chain_below(Role, Head, Links) :-
    (   known_chains(Role, Chains)
    ->  true
    ;   findall(Each-Word, ( chain(Each, Word), below(Each, Role) ), Found),
        sort(Found, Chains),
        assertz(known_chains(Role, Chains))
    ),
    member(Head-Links, Chains).

composite(Role) :-
    chain_below(Role, _, _),
    !.

%!  first_link(+Role, -Link) is multi.
%!  any_link(+Role, -Link) is multi.
%
%   In a path that makes a pair of Role, the first edge, or each edge, lies below some such Link.

first_link(Role, Link) :-
    links(first, Role, 0, Mask),
    role_in(Mask, Link).

any_link(Role, Link) :-
    links(any, Role, 0, Mask),
    role_in(Mask, Link).

links(Which, Role, Mask0, Mask) :-
    (   getbit(Mask0, Role) =:= 1
    ->  Mask = Mask0
    ;   Mask1 is Mask0 \/ 1 << Role,
        findall(Link, ( chain_below(Role, _, Word), ( Which == first -> Word = [Link|_] ; member(Link, Word) ) ), Links),
        foldl(links(Which), Links, Mask1, Mask)
    ).

%!  chain_head(-Head) is nondet.
%!  chain_link(-Link) is nondet.

chain_head(Head) :-
    chain(Head, _).

chain_link(Link) :-
    chain(_, Links),
    member(Link, Links).
