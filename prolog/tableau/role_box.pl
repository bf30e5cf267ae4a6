:- module(role_box,
          [ load_roles/0,
            role/2,                     % ?Property, ?Role
            inverse/2,                  % +Role, -Inverse
            super_roles/2,              % +Role, -Roles
            data_role/1,                % +Role
            composite/1,                % +Role
            has_chain/1,            % +Role
            composite_part/2,           % +Role, -Sub
            role_chain/2,               % ?Role, ?Links
            irregular_chain/1,          % ?Sentence
            has_inverses/0
          ]).
:- use_module('../terms/notation').
:- use_module('../program/program').
:- use_module('../program/signature').
:- use_module('../program/kinds').
:- use_module('../lemmas/engine').
:- use_module('../values/literals').
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(ordsets)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> The roles of the tableau

A role is a number. Equivalent properties share one, and a property and its inverse have one each.
The top property is the chain from everything to one hub and back.
*/

%!  role(?Property, ?Role) is nondet.
%!  inverse(+Role, -Inverse) is det.
%!  super_roles(+Role, -Roles:list) is det.
%!  data_role(+Role) is semidet.
%!  role_chain(?Role, ?Links:list) is nondet.
%!  irregular_chain(?Sentence) is nondet.
%
%   A chain that would make the hierarchy irregular is left out.

:- dynamic role/2, inverse/2, super_roles/2, data_role/1, role_chain/2, irregular_chain/1.
:- dynamic number_of/2, edge/2, above/2, sub_role/2, needs_role/2.

%!  load_roles is det.

load_roles :-
    forall(member(Fact, [ role(_, _), inverse(_, _), super_roles(_, _), data_role(_), role_chain(_, _),
                          irregular_chain(_), number_of(_, _), edge(_, _), above(_, _), sub_role(_, _),
                          needs_role(_, _)
                        ]),
           retractall(Fact)),
    findall(Property, ( signature(property_name(Property)) ; alias(_, Property) ; special_property(Property) ), Found),
    sort(Found, Properties),
    forall(nth1(Index, Properties, Property), ( Number is 2 * Index, assertz(number_of(Property, Number)) )),
    forall(inclusion(Sub, Super), add_edge(Sub, Super)),
    forall(raw_role(Number), ( reachable(edge, [Number], [Number], All), assertz(above(Number, All)) )),
    forall(( raw_role(Role), canonical(Role, Role) ), add_role(Role)),
    forall(( number_of(Property, Number), canonical(Number, Role) ), assertz(role(Property, Role))),
    forall(( role(Property, Role), has_data(Property) ), add_data_role(Role)),
    forall(chain(Property, Links, Sentence), add_chain(Property, Links, Sentence)).

special_property(Property) :-
    member(Property, [ owl:topObjectProperty, owl:topDataProperty, owl:bottomObjectProperty, owl:bottomDataProperty,
                       mo:toHub, mo:fromHub
                     ]).

alias(Property, Other) :-
    signature(property_name(Property)),
    lemma(base(owl:sameAs(Property, Other))),
    Other \== Property.

raw_role(Number) :-
    number_of(_, Forward),
    ( Number = Forward ; Number is Forward + 1 ).

inclusion(Sub, Super) :-
    (   stated(rdfs:subPropertyOf(P, Q)), Q \== owl:topObjectProperty, Q \== owl:topDataProperty, Turn = 0
    ;   ( stated(owl:equivalentProperty(P, Q)) ; stated(owl:equivalentProperty(Q, P)) ), Turn = 0
    ;   ( alias(P, Q) ; alias(Q, P) ), Turn = 0
    ;   ( inverses(P, Q) ; inverses(Q, P) ), Turn = 1
    ;   stated(owl:'SymmetricProperty'(P)), Q = P, Turn = 1
    ),
    number_of(P, Sub),
    number_of(Q, Number),
    Super is Number xor Turn.

inverses(P, Q) :- stated(owl:inverseOf(P, Q)).
inverses(mo:toHub, mo:fromHub).

add_edge(Sub, Super) :-
    Back is Sub xor 1,
    SuperBack is Super xor 1,
    assertz(edge(Sub, Super)),
    assertz(edge(Back, SuperBack)).

reachable(_, [], All, All).
reachable(Edge, [Role|Roles], Seen0, All) :-
    findall(Next, call(Edge, Role, Next), Found),
    sort(Found, Sorted),
    ord_subtract(Sorted, Seen0, New),
    ord_union(Seen0, New, Seen),
    append(New, Roles, Pending),
    reachable(Edge, Pending, Seen, All).

canonical(Number, Role) :-
    above(Number, Supers),
    once(( member(Least, Supers), above(Least, Back), memberchk(Number, Back) )),
    Role = Least.

add_role(Role) :-
    Back is Role xor 1,
    canonical(Back, Inverse),
    assertz(inverse(Role, Inverse)),
    above(Role, Numbers),
    maplist(canonical, Numbers, Found),
    sort(Found, Supers),
    assertz(super_roles(Role, Supers)),
    forall(( member(Super, Supers), Super \== Role ),
           ( assertz(sub_role(Super, Role)), assertz(needs_role(Super, Role)) )).

has_data(Property) :-
    (   kind_guard(is_data(Property, owl:'Thing'))
    ;   memberchk(Property, [owl:topDataProperty, owl:bottomDataProperty])
    ;   stated(owl:onProperty(Restriction, Property)),
        member(Part, [owl:someValuesFrom, owl:allValuesFrom, owl:onDataRange, owl:hasValue]),
        stated(holds(Part, Restriction, Filler)),
        ( is_literal(Filler) ; signature(data_range(Filler, _)) )
    ),
    !.

add_data_role(Role) :-
    (   data_role(Role)
    ->  true
    ;   assertz(data_role(Role)),
        forall(( sub_role(Role, Other) ; sub_role(Other, Role) ), add_data_role(Other))
    ).

chain(Property, Links, Sentence) :-
    (   Sentence = owl:propertyChainAxiom(Property, Links),
        stated(Sentence),
        Links = [_|_]
    ;   Sentence = owl:'TransitiveProperty'(Property),
        stated(Sentence),
        Links = [Property, Property]
    ),
    Property \== owl:topObjectProperty.
chain(owl:topObjectProperty, [mo:toHub, mo:fromHub], none).

%   A role may stand at one end of its own chain. No other link may depend on it.

add_chain(Property, Properties, Sentence) :-
    role(Property, Role),
    maplist(role, Properties, Links),
    inverse(Role, Inverse),
    once(( Links = [Role, Role], Inner = [] ; Links = [Role|Inner] ; append(Inner, [Role], Links) ; Inner = Links )),
    sort(Inner, Start),
    reachable(needs_role, Start, Start, Needed),
    (   ( memberchk(Role, Needed) ; memberchk(Inverse, Needed) )
    ->  assertz(irregular_chain(Sentence))
    ;   maplist(inverse, Links, Inverses),
        reverse(Inverses, Back),
        assertz(role_chain(Role, Links)),
        assertz(role_chain(Inverse, Back)),
        forall(( member(Link, Inner), inverse(Link, Opposite) ),
               ( assertz(needs_role(Role, Link)), assertz(needs_role(Inverse, Opposite)) ))
    ).

%!  composite(+Role) is semidet.
%!  has_chain(+Role) is semidet.
%!  composite_part(+Role, -Sub) is nondet.
%
%   A path may make an edge of a composite role. Unless it has_chain, that is by transitivity only.

composite(Role) :-
    ( Sub = Role ; sub_role(Role, Sub) ),
    role_chain(Sub, _),
    !.

has_chain(Role) :-
    ( Sub = Role ; sub_role(Role, Sub) ),
    role_chain(Sub, Links),
    Links \== [Sub, Sub],
    !.

composite_part(Role, Sub) :-
    sub_role(Role, Sub),
    \+ \+ role_chain(Sub, _).

%!  has_inverses is semidet.

has_inverses :-
    (   stated(owl:inverseOf(_, _))
    ;   stated(owl:'SymmetricProperty'(_))
    ;   stated(owl:'InverseFunctionalProperty'(_))
    ),
    !.
