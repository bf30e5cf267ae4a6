:- module(why_not_mending,
          [ suggestion/4                % +Bodies, +Question, -Facts, -Clashes
          ]).
:- use_module('../terms/notation').
:- use_module('../lemmas/engine').
:- use_module('../goals/answers').
:- use_module('../goals/rows').
:- use_module('../lemmas/clashes').
:- use_module('../terms/owl_vocabulary').
:- use_module('../values/literals').
:- use_module('../program/program', [stated/1]).
:- use_module(trying).
:- use_module(ways).
:- use_module(progress).
:- use_module(samples).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(occurs)).
:- use_module(library(solution_sequences)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> The fewest facts that make a question hold
*/

%!  suggestion(+Bodies:list, +Question, -Facts:list, -Clashes:list) is det.
%
%   Facts complete one of Bodies, and were seen to give the Question an answer; none of them can be
%   spared. They are [] if nothing was found. Of as many facts, those with no Clashes are preferred.
%   Question is question(Goals, Variables, Options, NewNames), as for collect_answers/3.

suggestion(Bodies, Question, Facts, Clashes) :-
    arg(4, Question, NewNames),
    Best = best(found([], [])),
    (   limit(4, distinct(Candidate, candidate(Bodies, NewNames, Candidate))),
        settles(Candidate, Question, Best)
    ->  true
    ;   true
    ),
    Best = best(Found),
    fewest(Found, Question, [], found(Facts, Any)),
    ( Any \== [], supposing(Facts, nearest_clash(Facts, Nearest)) -> Clashes = [Nearest] ; Clashes = Any ).

%   One clash brings on others. That which shares most names with the facts is shown, in the input's own words.

nearest_clash(Facts, Nearest) :-
    clashes(100, Clashes),
    findall(Rank-[Reason, Shown],
            ( member(Clash, Clashes), arg(1, Clash, Reason), clash_facts(Clash, Shown), remoteness(Facts, Shown, Rank) ),
            Ranked),
    keysort(Ranked, [_-Nearest|_]).

remoteness(Facts, Shown, Strangeness-Derived) :-
    findall(Name, ( sub_term(Name, Facts), atom(Name), \+ reserved(Name), contains_term(Name, Shown) ), Shared),
    length(Shared, Count),
    Strangeness is -Count,
    ( member(Fact, Shown), stated(Fact) -> Derived = 0 ; Derived = 1 ).

settles(Candidate, Question, Best) :-
    Best = best(found(Clashing, _)),
    (   Clashing \== [],
        \+ same_length(Clashing, Candidate)
    ->  true
    ;   answers_with(Candidate, Question, Clashes),
        ( Clashing == [] ; Clashes == [] )
    ->  nb_setarg(1, Best, found(Candidate, Clashes)),
        Clashes == []
    ).

fewest(found(Facts, Clashes), Question, Needed, Fewest) :-
    (   select(Fact, Facts, Others),
        Others \== [],
        \+ memberchk(Fact, Needed)
    ->  (   answers_with(Others, Question, Brought)
        ->  fewest(found(Others, Brought), Question, Needed, Fewest)
        ;   fewest(found(Facts, Clashes), Question, [Fact|Needed], Fewest)
        )
    ;   Fewest = found(Facts, Clashes)
    ).

answers_with(Facts, Question, Clashes) :-
    copy_term(Question, question(Goals, Variables, Given, _)),
    ( lemmas_suffice(Goals) -> Options = [so_far|Given] ; Options = Given ),
    supposing(Facts, ( collect_answers(Goals, Variables, Options), take_rows(Rows, Hidden), Rows-Hidden \== []-false, brought(Clashes) )).

%   Then an answer is an answer, with no trials and no costly look at the ledger.

lemmas_suffice(Goals) :-
    monotonic(Goals),
    \+ ( branch(Goals, Conjunction), member(Goal, Conjunction), needs_trials(Goal) ).

brought(Shown) :-
    clashes(1, Clashes),
    findall([Reason, Facts], ( member(Clash, Clashes), arg(1, Clash, Reason), clash_facts(Clash, Facts) ), Shown).

%   Candidates come in order of size: some atoms are assumed, and the rest must hold already.

candidate(Bodies, NewNames, Facts) :-
    findall(Problem,
            ( member(Body, Bodies), limit(6, spelled_out(Body, 6, [], Goals)), problem(Goals, Problem) ),
            Problems),
    limit(150, ( between(1, 12, Size), member(Problem, Problems), choice(Problem, Size, Assumed, Kept, Tests) )),
    exclude(is_unprovable, Tests, Early),
    append(Kept, Early, Goals),
    maplist(plain, Assumed, Atoms),
    findall(Loops-(Atoms-Tests),
            ( solution(4, Goals), maplist(can_be_stated, Atoms), include(is_loop, Atoms, Loops) ),
            Solutions),
    keysort(Solutions, Sorted),
    member(_-(Atoms-Tests), Sorted),
    made_up(Atoms, Tests, NewNames),
    exclude(already_holds, Atoms, Missing),
    list_to_set(Missing, Facts),
    Facts \== [].

already_holds(Atom) :-
    Atom = holds(_, _, _),
    lemma(Atom).

is_loop(holds(_, Subject, Object)) :-
    Subject == Object.

is_unprovable(Goal) :-
    plain(Goal, unprovable(_)).

problem(Goals, problem(Missing, Open, Tests)) :-
    partition(is_test, Goals, Tests, Atoms0),
    exclude(goes_without_saying, Atoms0, Atoms),
    partition(ground, Atoms, Missing, Open),
    forall(( member(Test, Tests), ground(Test) ), goal_holds(Test)),
    forall(( member(Goal, Missing), plain(Goal, Atom) ), can_be_stated(Atom)).

goes_without_saying(Goal) :-
    (   ground(Goal)
    ->  once(goal_holds(Goal))
    ;   subsumes_term(owl:'Thing'(_), Goal)
    ).

%   Beyond three open atoms, only assuming them all is tried.

choice(problem(Missing, Open, Tests), Size, Assumed, Kept, Tests) :-
    length(Missing, Forced),
    Count is Size - Forced,
    ( between(0, 3, Count) -> true ; Count > 3, length(Open, Count) ),
    length(Chosen, Count),
    split(Open, Chosen, Kept),
    append(Missing, Chosen, Assumed).

split([], [], []).
split([Goal|Goals], Chosen, [Goal|Kept]) :-
    split(Goals, Chosen, Kept).
split([Goal|Goals], [Goal|Chosen], Kept) :-
    split(Goals, Chosen, Kept).

can_be_stated(neg(Atom)) :-
    can_be_stated(Atom).
can_be_stated(Atom) :-
    Atom = holds(Predicate, Subject, Object),
    atom(Predicate),
    sub_atom(Predicate, 0, 1, _, <),
    \+ mentions_helper(Atom),
    \+ is_literal(Subject),
    \+ is_list(Subject),
    (   Predicate == rdf:type
    ->  atom(Object),
        \+ is_literal(Object)
    ;   schema_property(Predicate, _, Kind)
    ->  ( Kind = list(_) -> is_list(Object) ; Kind \== other, \+ is_literal(Object) )
    ;   \+ is_list(Object)
    ).

%   spelled_out(+Body, +Depth, +Above, -Goals) is nondet: class expressions give way to what would
%   satisfy them.

spelled_out([], _, _, []).
spelled_out([Goal|Body], Depth, Above, Goals) :-
    (   anonymous(Goal),
        \+ ( ground(Goal), goal_holds(Goal) )
    ->  (   Depth > 0,
            plain(Goal, Atom),
            \+ ( member(Outer, Above), Outer == Atom ),
            Deeper is Depth - 1,
            limit(6, ( first_step(Atom, _, Parts), spelled_out(Parts, Deeper, [Atom|Above], First) ))
        ;   \+ ground(Goal),
            First = [Goal]
        )
    ;   without_inverse(Goal, Named),
        First = [Named]
    ),
    append(First, Rest, Goals),
    spelled_out(Body, Depth, Above, Rest).
