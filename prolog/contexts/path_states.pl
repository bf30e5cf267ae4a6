:- module(path_states,
          [ only/3,                     % +Role, +Filler, -Concept
            only_along/3,               % +Links, +Filler, -Concept
            state_implies/2,            % +Shape, -Concept
            doubt/1                     % -Concept
          ]).
:- use_module(role_table).
:- use_module(concept_table).
:- use_module(library(lists)).
:- use_module(library(apply)).

/** <module> `only` along chains, as the states of an automaton

step(Role, Next) gives Next to whatever one edge of Role leads to. Along a composite role, `only` is
the state start(Role, Filler), and end(Role, Filler) is what it reaches. These are the automata of
Horrocks, Kutz and Sattler, "The Even More Irresistible SROIQ", unfolded as far as reasoning goes.
A chain that the automaton of a role accepts anyway, as a transitive role's accepts every chain of its
subroles, is left out of it.
*/

%!  only(+Role, +Filler, -Concept) is det.
%!  only_along(+Links:list, +Filler, -Concept) is det.

only(Role, Filler, Concept) :-
    (   Filler =:= 1
    ->  Concept = 1
    ;   \+ composite(Role)
    ->  concept(step(Role, Filler), Concept)
    ;   irregular(Role),
        irregular_depth(Filler, Depth),
        Depth >= 2
    ->  concept(cut(Role, Filler), Concept)
    ;   state(start, Role, Filler, Concept)
    ).

only_along(Links, Filler, Concept) :-
    reverse(Links, Back),
    foldl(only, Back, Filler, Concept).

%!  doubt(-Concept) is det.
%
%   A label with Concept may not describe a model.

doubt(Concept) :-
    concept(noted(doubt), Concept).

%!  state_implies(+Shape, -Concept) is nondet.

state_implies(start(Role, Filler), Concept) :-
    automaton(Role, Moves, Parts),
    (   state(end, Role, Filler, End),
        (   concept(step(Role, End), Concept)
        ;   member(Part, Parts),
            only(Part, End, Concept)
        )
    ;   moved(start, Moves, Role, Filler, Concept)
    ).
state_implies(end(Role, Filler), Concept) :-
    (   Concept = Filler
    ;   automaton(Role, Moves, _),
        moved(end, Moves, Role, Filler, Concept)
    ).
state_implies(some(Inverse, Sign), Concept) :-
    Sign > 1,
    inverse(Inverse, Role),
    composite(Role),
    \+ irregular(Role),
    automaton(Role, Moves, _),
    concept(some(Inverse, Sign), Filler),
    moved(end, Moves, Role, Filler, Concept).
state_implies(cut(Role, Filler), Concept) :-
    (   concept(step(Role, Filler), Concept)
    ;   doubt(Doubt),
        first_link(Role, Link),
        concept(step(Link, Doubt), Concept)
    ).

moved(From, Moves, Role, Filler, Concept) :-
    member(move(From, Links, To), Moves),
    state(To, Role, Filler, Next),
    only_along(Links, Next, Concept).

%   A start with one way out is that step. What has some value along a role is its own end state.

state(start, Role, Filler, State) :-
    (   automaton(Role, Moves, []),
        \+ memberchk(move(start, _, _), Moves)
    ->  state(end, Role, Filler, End),
        concept(step(Role, End), State)
    ;   concept(start(Role, Filler), State)
    ).
state(end, Role, Filler, State) :-
    automaton(Role, Moves, _),
    (   (   irregular(Role)
        ;   memberchk(move(end, _, _), Moves),
            \+ ( inverse(Role, Inverse), shape(Filler, some(Inverse, Sign)), Sign > 1 )
        )
    ->  concept(end(Role, Filler), State)
    ;   State = Filler
    ).

%   Moves come from the role's own chains. Parts are the subroles that need an automaton of their own.

automaton(Role, Moves, Parts) :-
    remembered(automaton(Role), Moves-Parts, new_automaton(Role, Moves, Parts)).

new_automaton(Role, Moves, Parts) :-
    findall(Move, ( chain_below(Role, Head, Links), below(Role, Head), move(Role, Links, Move) ), Found),
    sort(Found, All),
    foldl(unless_accepted(Role), All, All, Moves),
    findall(Head,
            ( chain_below(Role, Head, Links), \+ below(Role, Head), \+ accepted(start, Links, end, Role, Moves) ),
            Heads),
    sort(Heads, Distinct),
    exclude(below_another(Distinct), Distinct, Parts).

move(Role, Links, Move) :-
    (   Links = [First, Last], same_role(First, Role), same_role(Last, Role)
    ->  Move = move(end, [], start)
    ;   Links = [First|Rest], same_role(First, Role)
    ->  Move = move(end, Rest, end)
    ;   append(Rest, [Last], Links), same_role(Last, Role)
    ->  Move = move(start, Rest, start)
    ;   Move = move(start, Links, end)
    ).

same_role(One, Other) :-
    below(One, Other),
    below(Other, One).

unless_accepted(Role, Move, Moves0, Moves) :-
    selectchk(Move, Moves0, Others),
    Move = move(From, Links, To),
    ( accepted(From, Links, To, Role, Others) -> Moves = Others ; Moves = Moves0 ).

accepted(State, [], State, _, _).
accepted(From, Word, To, Role, Moves) :-
    member(move(From, Links, Next), [move(start, [Role], end)|Moves]),
    spelt(Links, Word, Rest),
    accepted(Next, Rest, To, Role, Moves).

spelt([], Rest, Rest).
spelt([Link|Links], [Letter|Word], Rest) :-
    below(Letter, Link),
    spelt(Links, Word, Rest).

below_another(Roles, Role) :-
    member(Other, Roles),
    below(Role, Other),
    ( below(Other, Role) -> Other < Role ; true ).

%   OWL 2 DL lets no automaton contain itself. One that does is unfolded twice, and then cut off.

irregular(Role) :-
    remembered(irregular(Role), Truth, ( contained(Role, 0, Mask), Truth is getbit(Mask, Role) )),
    Truth =:= 1.

contained(Role, Mask0, Mask) :-
    automaton(Role, Moves, Parts),
    findall(Inner, ( member(Inner, Parts) ; member(move(_, Links, _), Moves), member(Inner, Links) ), Inners),
    foldl(contains, Inners, Mask0, Mask).

contains(Role, Mask0, Mask) :-
    (   getbit(Mask0, Role) =:= 1
    ->  Mask = Mask0
    ;   Mask1 is Mask0 \/ 1 << Role,
        contained(Role, Mask1, Mask)
    ).

irregular_depth(Concept, Depth) :-
    (   shape(Concept, Shape),
        Shape =.. [Kind, Role, Filler],
        memberchk(Kind, [step, start, end, cut])
    ->  irregular_depth(Filler, Inner),
        ( Kind \== step, irregular(Role) -> Depth is Inner + 1 ; Depth = Inner )
    ;   Depth = 0
    ).
