:- module(amp,
          [ amp_axiom/4,                % ?Name, ?Strategy, ?Head, ?Body
            axiom_topic/2,              % ?Name, ?Topic
            schema_relation/1,          % ?Atom
            list_helper/1               % +Atom
          ]).
:- use_module(terms/notation).
:- use_module(library(lists)).
:- use_module(amp/classes, []).
:- use_module(amp/properties, []).
:- use_module(amp/schema, []).
:- use_module(amp/equality, []).
:- use_module(amp/clashes, []).
:- use_module(amp/individuals, []).
:- use_module(amp/roles, []).
:- use_module(amp/existentials, []).
:- use_module(amp/merging, []).
:- use_module(amp/paths, []).
:- use_module(amp/lists, []).
:- use_module(amp/congruence, []).
:- use_module(amp/theorems, []).
:- use_module(amp/negation, []).

/** <module> AMP: the one table of axioms

Each file in amp/ holds the rows of one topic, as axiom(Name, Head <- Body). Head is an atom or
a list of them, and Body is a list of atoms and {Guard}s, in an order that binds what each guard
needs. A name is the W3C's where there is one, with _ for -.

The vanilla interpreter treats all rows alike, and leaves out those that cannot fire.
For the compiler, each topic states a strategy/1:

  - forward: run from the facts, against the schema as stated;
  - theorem: run forward when a goal or rule asks for the head. The forward axioms need none of
    these conclusions, and so do not read them;
  - backward: too many to store, so proved at each request. These are not recursive;
  - unfolded: defines a helper over lists, which disappears when the list is known;
  - native: the compiler has its own means, which is one representative for equal names.
*/

topic(amp_classes).
topic(amp_properties).
topic(amp_schema).
topic(amp_equality).
topic(amp_clashes).
topic(amp_individuals).
topic(amp_roles).
topic(amp_existentials).
topic(amp_merging).
topic(amp_paths).
topic(amp_lists).
topic(amp_congruence).
topic(amp_theorems).
topic(amp_negation).

%!  amp_axiom(?Name, ?Strategy, ?Head, ?Body:list) is nondet.
%
%   A row of the table with its names in full and one head. A guard is guard(Needs, Guard).

:- dynamic amp_axiom/4, helper_functor/2.

add_axioms :-
    retractall(amp_axiom(_, _, _, _)),
    forall(( topic(Topic), Topic:strategy(Strategy), Topic:axiom(Name, Written) ),
           add_axiom(Name, Strategy, Written)),
    retractall(helper_functor(_, _)),
    forall(( amp_axiom(_, unfolded, Head, _), \+ list_helper(Head), functor(Head, Functor, Arity) ),
           assertz(helper_functor(Functor, Arity))).

add_axiom(Name, Strategy, Written) :-
    expand_names(Written, Heads <- Atoms),
    with_needs(Atoms, [], Body),
    forall(( is_list(Heads) -> member(Head, Heads) ; Head = Heads ),
           assertz(amp_axiom(Name, Strategy, Head, Body))).

with_needs([], _, []).
with_needs([Atom|Atoms], Seen0, [Goal|Goals]) :-
    term_variables(Seen0-Atom, Seen),
    append(Seen0, New, Seen),
    term_variables(New-Atom, Own),
    append(New, Needs, Own),
    (   Atom = {Guard}
    ->  Goal = guard(Needs, Guard), Known = Seen
    ;   Atom = unless(Inner)
    ->  with_needs(Inner, Seen0, Tests),
        Goal = guard(Needs, unless(Tests)), Known = Seen0
    ;   Goal = Atom, Known = Seen
    ),
    with_needs(Atoms, Known, Goals).

%!  axiom_topic(?Name, ?Topic) is nondet.
%
%   The module Topic has a row with this Name.

axiom_topic(Name, Topic) :-
    topic(Topic),
    Topic:axiom(Name, _).

%!  schema_relation(?Atom) is nondet.
%
%   Atom is a relation of AMP's own that depends on the schema alone. The compiler unfolds it.

schema_relation(Atom) :-
    member(Atom, [ some(_, _, _), at_most(_, _, _, _), distinct_property(_, _, _), needs(_, _, _, _),
                   above(_, _, _, _), unnamed(_, _), only(_, _, _, _), carries(_, _, _, _), one(_, _, _, _),
                   filler(_), valued(_), anchored, hop(_, _, _, _, _), ends(_, _, _)
                 ]).

%!  list_helper(+Atom) is semidet.
%
%   Atom is defined by the unfolded axioms, by cases on its first argument.

list_helper(Atom) :-
    compound(Atom),
    functor(Atom, Name, Arity),
    helper_functor(Name, Arity).

:- initialization(add_axioms, now).
