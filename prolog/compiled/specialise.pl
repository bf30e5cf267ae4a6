:- module(specialise,
          [ amp_rule/2,                 % -Name, -Rule
            user_rule/2,                % ?Id, -Rule
            specialise/2,               % +Rule, -Step
            read_key/2,                 % +Key, -ReadKey
            backward_key/1,             % ?Key
            backward_axiom/2,           % ?Head, -Body
            theorem_key/1,              % ?Key
            classify_axioms/0
          ]).
:- use_module('../terms/notation').
:- use_module('../amp').
:- use_module('../program/rules').
:- use_module('../program/signature').
:- use_module('../terms/owl_vocabulary').
:- use_module(relations).
:- use_module(reshaping).
:- use_module('../program/planner').
:- use_module(library(lists)).
:- use_module(library(apply)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> Partial evaluation of demo/1

An axiom such as cax_sco has variables where a class or a property should be. It is split in
two: the atoms that bind those variables become a rule whose conclusion is to install the rest,
with the names filled in. So a schema fact that is derived late compiles new rules like any other.

A rule is rule(Head, Body). Head is fact(Atom), theorem(Atom) or install(Rule). In Body,
base(Atom) reads only what is stated or derived forward, and a bare atom reads theorems too.
*/

%!  theorem_key(?Key) is nondet.
%!  backward_key(?Key) is nondet.
%!  backward_axiom(?Head, -Body:list) is nondet.

:- dynamic theorem_key/1, backward_key/1, backward_axiom/2.

%!  classify_axioms is det.
%
%   Finds which keys have theorems, and which are proved backward.

classify_axioms :-
    retractall(theorem_key(_)),
    retractall(backward_key(_)),
    retractall(backward_axiom(_, _)),
    forall(distinct_key(theorem, Key), assertz(theorem_key(Key))),
    forall(distinct_key(backward, Key), assertz(backward_key(Key))),
    forall(amp_axiom(_, backward, Head, Body0),
           ( atom_key(Head, Key, _),
             maplist(base_if(==(Key)), Body0, Body),
             assertz(backward_axiom(Head, Body))
           )).

distinct_key(Strategy, Key) :-
    findall(Each, ( amp_axiom(_, Strategy, Head, _), atom_key(Head, Each, _) ), Keys),
    sort(Keys, Distinct),
    member(Key, Distinct).

base_if(Test, Atom, Goal) :-
    (   Atom \= guard(_, _),
        atom_key(Atom, Key, _),
        call(Test, Key)
    ->  Goal = base(Atom)
    ;   Goal = Atom
    ).

has_more_than_base(Key) :-
    ground(Key),
    ( theorem_key(Key) ; backward_key(Key) ).

%!  read_key(+Key, -ReadKey) is det.
%
%   ReadKey holds all that is stored for Key.

read_key(Key, ReadKey) :-
    (   theorem_key(Key)
    ->  ReadKey = theorem(Key)
    ;   ReadKey = Key
    ).

%!  amp_rule(-Name, -Rule) is nondet.
%!  user_rule(?Id, -Rule) is nondet.

amp_rule(Name, rule(fact(Head), Body)) :-
    amp_axiom(Name, forward, Head, Body0),
    maplist(base_if(has_more_than_base), Body0, Body).
amp_rule(Name, rule(theorem(Head), Body)) :-
    amp_axiom(Name, theorem, Head, Body).
amp_rule(theorems, rule(theorem(Atom), [base(Atom)])) :-
    theorem_key(Key),
    key_atom(Key, _, Atom).

user_rule(Id, rule(fact(Head), Body)) :-
    rule_clause(Id, Head, Body).

%!  specialise(+Rule, -Step) is nondet.
%
%   Step is a rule whose own atoms all have ground keys. There is none if Rule can never apply.

specialise(rule(Head, Body0), Step) :-
    foldl(unfold, Body0, Body, []),
    open_names([Head|Body], Open),
    (   Open == [],
        \+ reads_schema_and_data(Body)
    ->  Rule = rule(Head, Body)
    ;   first_stage(Body, Open, First, Rest),
        Rule = rule(install(rule(Head, Rest)), First)
    ),
    (   (   on_request(Rule, Rules)
        ->  true
        ;   reshaped(Rule, Rules)
        )
    ->  member(Each, Rules),
        specialise(Each, Step)
    ;   Step = Rule
    ).

%   An atom that is proved backward is derived for just the values that the rest of the body finds:
%   one relation holds those requests, and another the ones that the backward axioms grant.

on_request(rule(Head, Body), [rule(Head, Granting), rule(fact(Request), Givers)|Grants]) :-
    append(Before, [Atom|After], Body),
    is_backward(Atom),
    !,
    append(Before, After, Rest),
    exclude(gives_nothing, Rest, Givers),
    term_variables(Givers, Known),
    term_variables(Atom, Variables),
    include(is_among(Known), Variables, Given),
    variant_sha1(Atom-Given, Hash),
    helper_atom(request, Hash, Given, Request),
    helper_atom(granted, Hash, Variables, Granted),
    append(Before, [Granted|After], Granting),
    findall(rule(fact(Granted), [Request|Reasons]), backward_reasons(Atom, Reasons, []), Grants).

is_backward(Goal) :-
    Goal \= guard(_, _),
    Goal \= base(_),
    atom_key(Goal, Key, _),
    ground(Key),
    backward_key(Key).

gives_nothing(guard(_, _)).
gives_nothing(Goal) :-
    is_backward(Goal).

backward_reasons(Goal, Reasons, Tail) :-
    (   is_backward(Goal)
    ->  (   Reasons = [base(Goal)|Tail]
        ;   backward_axiom(Goal, Body),
            foldl(backward_reasons, Body, Reasons, Tail)
        )
    ;   Reasons = [Goal|Tail]
    ).

reads_schema_and_data(Body) :-
    once(( member(Goal, Body), schema_relation(Goal) )),
    once(( member(Other, Body), \+ about_schema(Other), Other \= guard(_, _) )).

about_schema(Goal) :-
    (   schema_relation(Goal)
    ;   signature_relation(Goal)
    ;   goal_atom(Goal, Atom),
        (   Atom = holds(Predicate, _, Object)
        ->  ( Predicate == rdf:type -> atom(Object), characteristic(Object) ; reserved(Predicate), Predicate \== owl:sameAs )
        ;   functor(Atom, Name, _), memberchk(Name, [implies, link, chain, unnamed_chain, counted, exactly, at_least])
        )
    ),
    !.

unfold(Goal, Goals, Tail) :-
    (   list_helper(Goal),
        arg(1, Goal, First),
        nonvar(First)
    ->  amp_axiom(_, unfolded, Goal, Body),
        foldl(unfold, Body, Goals, Tail)
    ;   Goal = guard(_, X \== Y),
        ground(X-Y)
    ->  X \== Y,
        Goals = Tail
    ;   Goal = guard(Needs, unless(Tests0))
    ->  once(foldl(unfold, Tests0, Tests, [])),
        Goals = [guard(Needs, unless(Tests))|Tail]
    ;   Goals = [Goal|Tail]
    ).

open_names(Goals, Open) :-
    maplist(names_needed, Goals, Names),
    term_variables(Names, Open).

names_needed(guard(_, unless(Tests)), Names) :- !, maplist(names_needed, Tests, Names).
names_needed(guard(_, _), []) :- !.
names_needed(install(_), []) :- !.
names_needed(Goal, First) :- list_helper(Goal), !, arg(1, Goal, First).
names_needed(Goal, Key) :- goal_atom(Goal, Atom), atom_key(Atom, Key, _).

goal_atom(fact(Atom), Atom) :- !.
goal_atom(theorem(Atom), Atom) :- !.
goal_atom(base(Atom), Atom) :- !.
goal_atom(Atom, Atom).

%   The first stage is the atoms that bind open names; failing that, a run through all the names
%   in use; failing that, the whole body.

first_stage(Body, Open, First, Rest) :-
    take_binders(Body, Open, [], First0, Rest0),
    (   First0 \== []
    ->  First = First0, Rest = Rest0
    ;   member(Goal, Body),
        names_needed(Goal, Key),
        name_in_use(Key, Atom)
    ->  First = [Atom], Rest = Body
    ;   First = Body, Rest = []
    ).

name_in_use(class(Class), class_in_use(Class)) :- \+ ground(Class).
name_in_use(property(Property), property_in_use(Property)) :- \+ ground(Property).

take_binders([], _, _, [], []).
take_binders([Goal|Goals], Open, Taken, First, Rest) :-
    (   binder(Goal, Open, Taken)
    ->  First = [Goal|First1],
        take_binders(Goals, Open, [Goal|Taken], First1, Rest)
    ;   Rest = [Goal|Rest1],
        take_binders(Goals, Open, Taken, First, Rest1)
    ).

binder(guard(Needs, Guard), _, Taken) :-
    !,
    Taken \== [],
    Guard \= within_budget(_),
    Guard \= unless(_),
    Guard \== at_leisure,
    term_variables(Taken, Known),
    term_variables(Known-Needs, All),
    All == Known.
binder(Goal, _, _) :-
    ( signature_relation(Goal) ; schema_relation(Goal) ),
    !.
binder(Goal, _, [Taken|_]) :-
    schema_relation(Taken),
    about_schema(Goal),
    !.
binder(Goal, Open, Taken) :-
    \+ list_helper(Goal),
    names_needed(Goal, Key),
    ground(Key),
    term_variables(Taken, Known),
    term_variables(Goal, Variables),
    member(Variable, Variables),
    is_among(Open, Variable),
    \+ is_among(Known, Variable),
    !.
