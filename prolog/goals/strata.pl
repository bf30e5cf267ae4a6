:- module(strata,
          [ settle_absences/0,
            unsettle_absences/0
          ]).
:- use_module('../terms/journal').
:- use_module('../program/program').
:- use_module('../program/absences').
:- use_module('../program/absent_atoms').
:- use_module('../program/rules').
:- use_module('../lemmas/engine').
:- use_module('../lemmas/solve').
:- use_module('../lemmas/gaps').
:- use_module(certainty).
:- use_module(rows).
:- use_module(inquiry).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(ordsets)).

/** <module> Deciding the negations of views, stratum by stratum

More input can take an absence back, so all of them are noted inside a scope of the journal. It is
opened before a question, and undone before the program changes. What a question supposes leaves the
absences as they are.

An absence is noted only if it is certain, so the lemmas stay a lower bound.
*/

:- dynamic settled/0.

%!  settle_absences is det.
%
%   Every absence that a rule can use is given to the evaluator, and the gaps of that work last.

settle_absences :-
    (   settled
    ->  true
    ;   has_negation
    ->  findall(Atom, ( negated_part(_, _, _, test(Goals, _)), member(Atom, Goals), Atom = holds(_, _, _) ), Atoms),
        prepare(Atoms),
        settle_without([])
    ;   true
    ).

settle_without(Circular) :-
    begin_scope,
    remember(settled),
    findall(Stratum, negated_part(Stratum, _, _, _), Found),
    sort(Found, Strata),
    trie_new(Tried),
    maplist(settle(Tried, Circular), Strata),
    trie_destroy(Tried),
    findall(Rule, ( negated_part(_, Rule, Absent, Test), is_contradicted(Rule, Absent, Test) ), Rules),
    (   Rules == []
    ->  forall(member(Rule, Circular), note_circle(Rule))
    ;   end_scope,
        append(Rules, Circular, More),
        settle_without(More)
    ).

%!  unsettle_absences is det.

unsettle_absences :-
    (   settled
    ->  end_scope
    ;   true
    ).

%   What a negation of this stratum denies is final. The rest of its rule may yet hold of more.

settle(Tried, Circular, Stratum) :-
    inquire_consistency,
    findall(Absent, new_absence(Tried, Circular, Stratum, Absent), New),
    (   New == []
    ->  true
    ;   maplist(note_absent, New),
        take_as_given(New),
        settle(Tried, Circular, Stratum)
    ).

new_absence(Tried, Circular, Stratum, Absent) :-
    negated_part(Level, Rule, Absent, Test),
    Level =< Stratum,
    \+ memberchk(Rule, Circular),
    findall(Absent, ( may_need(Rule, Absent), trie_insert(Tried, Absent, tried) ), Found),
    sort(Found, Candidates),
    Candidates \== [],
    present(Rule, Absent, Test, Present),
    ord_subtract(Candidates, Present, Absences),
    Absences \== [],
    (   is_decided(Absent)
    ->  member(Absent, Absences)
    ;   note_gap(goal, partly, "a view subtracts something that is undecided"-[]),
        make_gaps_last,
        fail
    ).

%   What was just not proved is not entailed: the reasoning was complete, or only tests are negated.

is_decided(Absent) :-
    (   \+ in_doubt,
        \+ noted_gap(_, _, _)
    ->  true
    ;   negates_only_tests(Absent)
    ).

may_need(Rule, Absent) :-
    once(( rule_clause(Rule, _, Body), member(Absent, Body) )),
    exclude(is_no_condition, Body, Conditions),
    lemmas_hold(Conditions).

is_no_condition(guard(_, within_budget(_))).
is_no_condition(Atom) :-
    functor(Atom, absent, _).

%   present(+Rule, +Absent, +Test, -Present) is semidet: the instances of Absent that do not hold.

present(Rule, Absent, test(Goals, Variables), Present) :-
    catch(provable(Goals, Variables, Rows), Error, undecided(Rule, Error)),
    findall(Absent, ( member(Row, Rows), canonical_terms(Row, Values), Variables = Values ), Atoms),
    sort(Atoms, Present).

undecided(Rule, Error) :-
    take_rows(_),
    (   Error = goal_error(Reason)
    ->  note_gap(rule(Rule), partly, Reason),
        make_gaps_last,
        fail
    ;   throw(Error)
    ).

%   provable(+Goals, +Variables, -Rows): the one test behind every negation. It is a user's goal, so it
%   sees all that those see, and notes the same gaps.

provable(Goals, Variables, Rows) :-
    term_variables(Goals, All),
    maplist(unnamed_variable, All, Names),
    inquire(Goals, Variables, [all, names(Names)]),
    make_gaps_last,
    take_rows(Rows).

unnamed_variable(Variable, 'a variable'=Variable).

%   The strata follow the stated axioms. An axiom that a rule derives may close a cycle after all.

is_contradicted(Rule, Absent, Test) :-
    \+ \+ is_absent(Absent),
    present(Rule, Absent, Test, Present),
    member(Atom, Present),
    is_absent(Atom),
    !.

note_circle(Rule) :-
    note_gap(rule(Rule), partly, "what it subtracts depends on the view itself, through a derived axiom"-[]),
    make_gaps_last.
