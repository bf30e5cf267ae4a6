:- module(demand,
          [ install/2,                  % +Rule, +Reasons
            is_installed/1,             % +Id
            installed_for/2,            % +Id, -Reasons
            compiled_rule/3,            % +Id, -Head, -Body
            take_started/1,             % -Id
            demand/1,                   % +Key
            add_fact/2,                 % +Atom, +Origin
            note_stated/2,              % +Predicate, +Class
            load_stated/1,              % +Key
            enqueue/1,                  % +Tuple
            take_queued/1,              % -Tuples
            start_next_rule/1,          % -New
            rename_in_rules/1,          % +Name
            has_rules/1,                % +Key
            active/1                    % +Key
          ]).
:- use_module('../terms/notation').
:- use_module('../terms/journal').
:- use_module('../program/program').
:- use_module('../program/signature').
:- use_module(relations).
:- use_module(groups).
:- use_module(specialise).
:- use_module(triggers).
:- use_module(closure).
:- use_module(walking).
:- use_module(costs).
:- use_module(library(lists)).
:- use_module(library(apply)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> Which rules run

A rule waits until its head is in demand. Then the relations of its body are in demand too, their
stated facts are loaded, and the rule is started, after those that feed it. So a goal pays only for
the classes and properties that it depends on.
*/

:- dynamic
    installed/2,                        % Id, Rule
    names_rule/2,                       % Name, Id
    waiting/2,                          % Functor of the head, Id
    ready/1,                            % Id
    started/1,                          % Id
    active_functor/1,
    queued/1.

%!  install(+Rule, +Reasons) is det.
%
%   Adds a rule in the form of specialise.pl, unless it is there. Reasons is [source(Name)] for an axiom
%   or a user's rule, the rule(Id) and the tuples that led to it, or renamed(Id).

install(Rule0, Reasons) :-
    forall(( normal_rule(Rule0, Rule1), specialise(Rule1, Rule2), normal_rule(Rule2, Rule) ),
           install_step(Rule, Reasons)).

%!  is_installed(+Id) is semidet.
%!  installed_for(+Id, -Reasons:list) is semidet.
%!  take_started(-Id) is nondet.
%
%   Reasons are those that the rule was first installed for. Each rule that has started
%   is taken once. Neither is noted inside a trial.

:- dynamic installed_for/2.

is_installed(Id) :-
    \+ \+ installed(Id, _).

take_started(Id) :-
    retract(started(Id)).

normal_rule(Rule0, Rule) :-
    (   any_merged
    ->  Rule0 = rule(Head0, Body0),
        maplist(normal_term, [Head0|Body0], [Head|Body]),
        Rule = rule(Head, Body)
    ;   Rule = Rule0
    ).

install_step(Rule, Reasons) :-
    variant_sha1(Rule, Id),
    (   installed(Id, _)
    ->  true
    ;   remember(installed(Id, Rule)),
        note_source(Id, Reasons),
        ( worth_noting(Reasons) -> assertz(installed_for(Id, Reasons)) ; true ),
        Rule = rule(Head, Body),
        forall(rule_name([Head|Body], Name), remember(names_rule(Name, Id))),
        (   written_key(Head, Key),
            ground(Key)
        ->  note_in_use(Key),
            wait_for(Key, Id)
        ;   activate(Id)
        )
    ).

%   A long list would be copied for each of its members.

worth_noting(Reasons) :-
    \+ in_trial,
    Reasons \= renamed(_),
    \+ ( member(Tuple, Reasons), compound(Tuple), arg(_, Tuple, List), List = [_|_], nth0(50, List, _) ).

rule_name(Goals, Name) :-
    member(Goal, Goals),
    goal_name(Goal, Name),
    \+ reserved(Name).

goal_name(Term, Name) :-
    (   atom(Term)
    ->  Name = Term
    ;   compound(Term),
        Term \= install(_),
        Term \= [_|_],
        arg(_, Term, Argument),
        goal_name(Argument, Name)
    ).

written_key(fact(Atom), Key) :-
    atom_key(Atom, Key, _).
written_key(theorem(Atom), theorem(Key)) :-
    atom_key(Atom, Key, _).
written_key(install(rule(Head, _)), Key) :-
    written_key(Head, Key).

wait_for(Key, Id) :-
    relation(Key, Functor, _),
    (   active_functor(Functor)
    ->  activate(Id)
    ;   remember(waiting(Functor, Id))
    ).

%   The names in use are what a variable in the place of a class or property ranges over.

note_in_use(class(Class)) :-
    !,
    add_fact(class_in_use(Class), derived).
note_in_use(property(Property)) :-
    !,
    add_fact(property_in_use(Property), derived).
note_in_use(theorem(Key)) :-
    !,
    note_in_use(Key).
note_in_use(_).

%!  note_stated(+Predicate, +Class) is det.
%
%   The program has facts with this key.

note_stated(Predicate, Class) :-
    add_fact(property_in_use(Predicate), derived),
    (   Class == none
    ->  true
    ;   note_in_use(class(Class))
    ).

%!  has_rules(+Key) is semidet.

has_rules(Key) :-
    existing_relation(Key, Functor, _),
    ( active_functor(Functor) ; waiting(Functor, _) ),
    !.

%!  active(+Key) is semidet.
%!  demand(+Key) is det.
%
%   After the next saturation, an active relation holds all that can be derived for it.

active(Key) :-
    existing_relation(Key, Functor, _),
    active_functor(Functor),
    !.

demand(Key) :-
    relation(Key, Functor, _),
    (   active_functor(Functor)
    ->  true
    ;   remember(active_functor(Functor)),
        load(Key, false),
        forall(waiting(Functor, Id), activate(Id))
    ).

activate(Id) :-
    (   installed(Id, rule(_, Body))
    ->  forall(( tested_goal(Body, Goal), read_goal(Goal, stored(Key, _, _)) ), demand(Key)),
        assertz(ready(Id))
    ;   true
    ).

tested_goal(Body, Goal) :-
    member(Each, Body),
    ( Each = guard(_, unless(Tests)) -> member(Goal, Tests) ; Goal = Each ).

read_goal(guard(Needs, Guard), Goal) :-
    !,
    (   Guard = unless(Tests)
    ->  maplist(read_goal, Tests, Read),
        Goal = guard(Needs, unless(Read))
    ;   Goal = guard(Needs, Guard)
    ).
read_goal(base(Atom), Goal) :-
    !,
    atom_key(Atom, Key, Arguments),
    stored(Key, Arguments, Goal).
read_goal(Atom, Goal) :-
    atom_key(Atom, Key, Arguments),
    read_key(Key, ReadKey),
    stored(ReadKey, Arguments, Goal).

%!  compiled_rule(+Id, -Head, -Body:list) is semidet.
%
%   The rule, in the form of triggers.pl.

compiled_rule(Id, Head, Body) :-
    installed(Id, rule(Written, Goals)),
    !,
    maplist(read_goal, Goals, Body),
    (   Written = install(Rule)
    ->  stored_tuples(Body, Tuples),
        Head = call(demand:install(Rule, [rule(Id)|Tuples]))
    ;   written_key(Written, Key),
        arg(1, Written, Atom),
        atom_key(Atom, _, Arguments),
        stored(Key, Arguments, Head)
    ).

%!  start_next_rule(-New:list) is semidet.
%
%   Compiles the first rule that is ready, and applies it to what is stored.

start_next_rule(New) :-
    retract(ready(Id)),
    compiled_rule(Id, Head, Body),
    !,
    ( in_trial -> true ; assertz(started(Id)) ),
    (   transitivity(Head, Body, Key)
    ->  ( may_stay_open(Key), \+ joined_on(Key) -> leave_open(Id, Key) ; keep_closed(Id, Key) ),
        New = []
    ;   forall(( left_open(Open), \+ \+ needs_paths(Head, Body, Open) ), close_now(Open)),
        add_triggers(Id, Head, Body),
        run_rule(Id, Head, Body, New)
    ).

joined_on(property(Name)) :-
    (   reserved(Name)
    ;   names_rule(Name, Id),
        has_triggers(Id),
        compiled_rule(Id, Head, Body),
        needs_paths(Head, Body, property(Name))
    ),
    !.

%!  rename_in_rules(+Name) is det.
%
%   Name has just got another representative, so the rules that use it are installed afresh.

rename_in_rules(Name) :-
    forall(( names_rule(Name, Id), installed(Id, Rule) ),
           ( forget(installed(Id, _)),
             remove_triggers(Id),
             install(Rule, renamed(Id))
           )).

%!  add_fact(+Atom, +Origin) is det.
%
%   Stores a ground atom, and queues it for the rules.

add_fact(Written, Origin) :-
    normal_term(Written, Atom),
    atom_key(Atom, Key, Arguments),
    stored(Key, Arguments, stored(_, Trie, Tuple)),
    (   ( Atom == Written -> insert(Trie, Tuple, Origin) ; insert(Trie, Tuple, derived) )
    ->  journal_tuples([Tuple]),
        enqueue(Tuple)
    ;   true
    ).

%!  enqueue(+Tuple) is det.
%!  take_queued(-Tuples:list) is semidet.

enqueue(Tuple) :-
    assertz(queued(Tuple)).

take_queued(Tuples) :-
    \+ \+ queued(_),
    findall(Tuple, retract(queued(Tuple)), Tuples).

%!  load_stated(+Key) is det.
%
%   Stores the stated facts of an active relation again, for when its name has new aliases.

load_stated(Key) :-
    load(Key, true).

load(Key, HasReaders) :-
    (   ( HasReaders == true ; any_merged ; in_trial ; Key = own(_) )
    ->  forall(stated_atom(Key, Atom), add_fact(Atom, stated))
    ;   relation(Key, Functor, Trie),
        forall(stated_block(Key, Terms), load_block(Key, Terms, Functor, Trie))
    ).

stated_block(class(Class), Terms) :-
    stated_terms(rdf:type, Class, Terms).
stated_block(property(Predicate), Terms) :-
    stated_terms(Predicate, none, Terms).

load_block(class(_), Members, Functor, Trie) :-
    load_members(Members, Functor, Trie).
load_block(property(_), Terms, Functor, Trie) :-
    load_pairs(Terms, Functor, Trie).

load_members([], _, _).
load_members([Member|Members], Functor, Trie) :-
    Tuple =.. [Functor, Member],
    ( trie_insert(Trie, Tuple, stated) -> assertz(lemmas:Tuple) ; true ),
    load_members(Members, Functor, Trie).

load_pairs([], _, _).
load_pairs([Subject, Object|Terms], Functor, Trie) :-
    Tuple =.. [Functor, Subject, Object],
    ( trie_insert(Trie, Tuple, stated) -> assertz(lemmas:Tuple) ; true ),
    load_pairs(Terms, Functor, Trie).

stated_atom(class(Class), Atom) :-
    group_member(Class, Name),
    keyed_fact(rdf:type, Name, Atom).
stated_atom(property(Predicate), Atom) :-
    group_member(Predicate, Name),
    keyed_fact(Name, none, Atom).
stated_atom(own(Relation), Atom) :-
    key_atom(own(Relation), _, Atom),
    (   Atom = neg(_)
    ->  stated(Atom)
    ;   signature(Atom)
    ).
