:- module(live_axioms,
          [ live_axioms/1,              % -Rows
            live_axioms/2,              % +Later, -Rows
            live_now/1,                 % -Rows
            serving/3                   % +Goals, +Rows, -Serving
          ]).
:- use_module('../terms/notation').
:- use_module('../terms/owl_vocabulary').
:- use_module('../program/program').
:- use_module('../program/signature').
:- use_module('../program/rules').
:- use_module('../program/guards').
:- use_module('../amp').
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(occurs)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> The axioms that can fire

AMP is run forward on an outline of the program. An outline keeps the terms of OWL that the axioms
speak of, and has plain(_) for any other name or value, so a few dozen atoms stand for all the input.
A variable stands for anything. Whatever follows from the program matches an atom that follows from
its outline, so an axiom whose body fails there cannot fire.

A plain fact gives a class or a property to names and values, and has none of those terms of OWL but
owl:Thing and owl:Nothing as its class. All plain facts are in every outline.
*/

:- dynamic
    keyword/1,                          % Term
    possible/1,                         % Outline
    known/2,                            % Hash of what is given, Indexes
    fired/1.                            % Index

%!  live_axioms(-Rows:list) is det.
%!  live_axioms(+Later:list, -Rows:list) is det.
%
%   Rows has axiom(Name, Strategy, Head, Body) for each row of amp_axiom/4, in its order, that can
%   fire on the program with any plain facts added. Later lists other atoms that may be added, such
%   as owl:sameAs(_, _) in full, with variables for names. Rules must have been admitted.

live_axioms(Rows) :-
    live_axioms([], Rows).

live_axioms(Later, Rows) :-
    findall(Outline, ( member(Atom, [owl:'Nothing'(_)|Later]), to_come(Atom, Outline) ), Outlines),
    ( Later == [] -> More = Outlines ; More = [mentioned_individual(plain(_))|Outlines] ),
    live_rows(More, Live),
    findall(Head, ( member(axiom(_, _, Head, _), Live), \+ list_helper(Head) ), Heads),
    serving(Heads, Live, Rows).

to_come(Atom, Outline) :-
    outline(Atom, Outline),
    term_variables(Outline, Names),
    maplist(plain, Names).

%!  live_now(-Rows:list) is det.
%
%   As live_axioms/1, but only for the program as it stands, and with all the helpers over lists.

live_now(Rows) :-
    live_rows([], Rows).

%   Most suppositions leave the outline as it was, so the last few results are kept.

live_rows(More, Rows) :-
    findall(axiom(Name, Strategy, Head, Body), amp_axiom(Name, Strategy, Head, Body), Table),
    retractall(possible(_)),
    forall(( member(Outline, More) ; given(Outline) ), ignore(admit(Outline))),
    findall(Outline, possible(Outline), Given),
    findall(Head-Body, rule_clause(_, Head, Body), Rules),
    variant_sha1(Table-Given-Rules, Hash),
    (   known(Hash, Known)
    ->  Indexes = Known
    ;   fired_rows(Table, Indexes),
        ( predicate_property(known(_, _), number_of_clauses(200)) -> retractall(known(_, _)) ; true ),
        assertz(known(Hash, Indexes))
    ),
    Array =.. [rows|Table],
    findall(Row, ( member(Index, Indexes), arg(Index, Array, Row) ), Rows).

fired_rows(Table, Indexes) :-
    retractall(fired(_)),
    findall(Clause, outlined_clause(Table, Clause), Clauses),
    call_with_inference_limit(saturate(Clauses), 5 000 000, Outcome),
    (   Outcome == inference_limit_exceeded     % the input says much about OWL itself
    ->  findall(Index, nth1(Index, Table, _), Indexes)
    ;   findall(Index, ( nth1(Index, Table, Row), ( fired(Index) -> true ; arg(2, Row, unfolded) ) ), Indexes)
    ).

%!  serving(+Goals:list, +Rows:list, -Serving:list) is det.
%
%   Serving has the Rows that conclude the relation of one of the Goals, or one that those rows or
%   the user's rules ask for. All of holds/3 counts as one relation.

serving(Goals, Rows, Serving) :-
    findall(Atom, ( rule_clause(_, _, Body), member(Atom, Body) ; member(Atom, Goals) ), Atoms),
    maplist(relation, Atoms, Relations),
    sort(Relations, Asked),
    asked_for(Asked, Rows, All),
    include(concludes(All), Rows, Serving).

asked_for(Asked, Rows, All) :-
    findall(Relation,
            ( member(Row, Rows), concludes(Asked, Row), arg(4, Row, Body), member(Atom, Body), relation(Atom, Relation) ),
            Found, Asked),
    sort(Found, More),
    ( More == Asked -> All = Asked ; asked_for(More, Rows, All) ).

concludes(Relations, axiom(_, _, Head, _)) :-
    relation(Head, Relation),
    memberchk(Relation, Relations).

relation(Atom, Name/Arity) :-
    functor(Atom, Name, Arity).

%   Outlines of what is given

note_keywords :-
    findall(Term, ( amp_axiom(_, _, Head, Body), sub_term(Term, Head-Body), reserved(Term) ), Found),
    sort(Found, Terms),
    retractall(keyword(_)),
    forall(member(Term, Terms), assertz(keyword(Term))).

given(holds(plain(_), plain(_), plain(_))).
given(rdf:type(plain(_), plain(_))).
given(owl:'Thing'(plain(_))).
given(Outline) :-
    member(Relation, [class_name, property_name, stated_class, stated_relation, stated_link]),
    Outline =.. [Relation, plain(_)].
given(Outline) :-
    stated_terms(Predicate, Class, Terms),
    block_outline(Predicate, Class, Terms, Outline).
given(neg(holds(P, S, O))) :-
    stated(neg(holds(Predicate, Subject, Object))),
    maplist(blurred, [Predicate, Subject, Object], [P, S, O]).
given(Outline) :-
    signature(Atom),
    (   Atom = data_range(Name, _)
    ->  blurred(Name, Blurred),
        Outline = data_range(Blurred, _)
    ;   Atom =.. [Relation|Arguments],
        maplist(blurred, Arguments, Blurred),
        Outline =.. [Relation|Blurred]
    ).

block_outline(Predicate, Class, Terms, holds(P, S, O)) :-
    blurred(Predicate, P),
    (   Class \== none
    ->  blurred(Class, O),
        ( all_plain(Terms) -> plain(S) ; member(Subject, Terms), blurred(Subject, S) )
    ;   \+ cardinality(Predicate, _, _),
        all_plain(Terms)
    ->  plain(S),
        plain(O)
    ;   pair(Terms, Subject, Object),
        blurred(Subject, S),
        ( cardinality(Predicate, _, _) -> term_outline(Object, O) ; blurred(Object, O) )
    ).

all_plain([]).
all_plain([Term|Terms]) :-
    atom(Term),
    \+ keyword(Term),
    all_plain(Terms).

pair([First, Second|Terms], Subject, Object) :-
    ( Subject = First, Object = Second ; pair(Terms, Subject, Object) ).

plain(plain(_)).

blurred(Term, Outline) :-
    (   is_list(Term)
    ->  maplist(blurred, Term, Outline)
    ;   keyword(Term)
    ->  Outline = Term
    ;   plain(Outline)
    ).

%   Outlines of clauses, whose constants are few enough to keep

outlined_clause(Table, clause(Index, Head, Body)) :-
    (   nth1(Index, Table, axiom(_, Strategy, Written, Atoms)),
        Strategy \== unfolded
    ;   Index = rule,
        rule_clause(_, Written, Atoms)
    ),
    outline(Written, Built),
    Built =.. [Relation|Arguments],
    ( Relation == neg -> Head = Built ; maplist(bounded, Arguments, Bounded), Head =.. [Relation|Bounded] ),
    maplist(outline, Atoms, Body).

%   A head that builds a list could go on for ever.

bounded(Argument, Bounded) :-
    ( subsumes_term([_|_], Argument), \+ ground(Argument) -> true ; Bounded = Argument ).

outline(guard(Needs, Guard), Outline) =>
    term_outline(Needs, Inputs),
    outline(Guard, Test),
    Outline = guard(Inputs, Test).
outline(neg(Atom), Outline) =>
    outline(Atom, Positive),
    Outline = neg(Positive).
outline(Atom, Outline) =>
    Atom =.. [Relation|Arguments],
    maplist(term_outline, Arguments, Outlines),
    Outline =.. [Relation|Outlines].

term_outline(Term, Outline) :-
    (   ( var(Term) ; Term == [] ; atom(Term), keyword(Term) )
    ->  Outline = Term
    ;   Term = [First|Rest]
    ->  Outline = [Head|Tail],
        term_outline(First, Head),
        term_outline(Rest, Tail)
    ;   atomic(Term)
    ->  Outline = plain(Term)
    ;   true
    ).

%   Running forward

saturate(Clauses) :-
    findall(new,
            ( member(clause(Index, Head, Body), Clauses),
              all_possible(Body),
              \+ ( member(Premise, Body), Premise == Head ),    % that would give nothing new
              ( fired(Index) -> true ; assertz(fired(Index)) ),
              admit(Head)
            ),
            News),
    ( News == [] -> true ; saturate(Clauses) ).

admit(Outline) :-
    \+ ( numbervars(Outline, 0, _), possible(Outline) ),
    forall(( copy_term(Outline, Match), clause(possible(Match), true, Reference),
             clause(possible(Old), true, Reference), subsumes_term(Outline, Old)
           ),
           erase(Reference)),
    assertz(possible(Outline)).

all_possible([]).
all_possible([Atom|Atoms]) :-
    may_hold(Atom),
    all_possible(Atoms).

may_hold(guard(Inputs, Guard)) =>
    may_pass(Guard, Inputs).
may_hold(Atom), functor(Atom, absent, _) =>
    true.
may_hold(Atom), list_helper(Atom) =>
    arg(1, Atom, Cases),
    (   var(Cases)
    ->  true
    ;   findall(Atom, unfolds(Atom), Found),
        foldl(add_unless_covered, Found, [], Distinct),
        member(Atom, Distinct)
    ).
may_hold(Atom) =>
    possible(Atom).

unfolds(Atom) :-
    functor(Atom, Name, Arity),
    functor(Head, Name, Arity),
    amp_axiom(_, unfolded, Head, Atoms),
    maplist(outline, [Head|Atoms], [Outline|Body]),
    Atom = Outline,
    all_possible(Body).

add_unless_covered(Atom, Atoms, More) :-
    ( member(Other, Atoms), subsumes_term(Other, Atom) -> More = Atoms ; More = [Atom|Atoms] ).

%   A guard that is not listed may pass, and give anything.

may_pass(X = Y, _) => X = Y.
may_pass(X \== Y, _) => X \== Y.
may_pass(different_values(X, Y), _) => X \== Y.
may_pass(member(X, List), _) => may_be_in(List, X).
may_pass(numbered(List, _, _, X), _) => may_be_in(List, X).
may_pass(sole(X, List), _) => List = [X].
may_pass(reversed(List, Back), _), is_list(List) => reverse(List, Back).
may_pass(hop(_, _, Links, _, Before, Link, _), _), is_list(Links) => append(Before, [Link|_], Links).
may_pass(count(plain(Literal), Count), _), atom(Literal) => guard(count(Literal, Number)), Count = plain(Number).
may_pass(opposite(D, E), _) => member(D-E, [plain(out)-plain(in), plain(in)-plain(out)]).
may_pass(node_of(_, Node), _) => plain(Node).
may_pass(just(_, Class), _) => plain(Class).
may_pass(carrier(_, _, _, Class), _) => plain(Class).
may_pass(only_value(_, Value), _) => plain(Value).
may_pass(local_name(Local, _, _), _) => plain(Local).
may_pass(builtin(_, Arguments), Inputs), forall(member(Input, Inputs), subsumes_term(plain(_), Input)) =>
    include(var, Arguments, Results),
    maplist(plain, Results).
may_pass(_, _) => true.

may_be_in(List, X) :-
    (   is_list(List)
    ->  member(X, List)
    ;   true
    ).

:- initialization(note_keywords, now).
