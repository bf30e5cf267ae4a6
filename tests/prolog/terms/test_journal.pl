:- module(test_journal, []).
:- use_module(library(plunit)).
:- use_module('../../../prolog/terms/journal').

:- dynamic item/1.

items(Items) :-
    findall(Item, item(Item), Found),
    msort(Found, Items).

start_with(Items) :-
    retractall(item(_)),
    forall(member(Item, Items), remember(item(Item))).

:- begin_tests(journal).

test(changes_outside_a_trial_stay, Items == [b]) :-
    start_with([a, b]),
    forget(test_journal:item(a)),
    \+ in_trial,
    items(Items).

test(a_trial_keeps_only_its_bindings, During-After == [c]-[a, b]) :-
    start_with([a, b]),
    trial(( forget(test_journal:item(_)), remember(test_journal:item(c)), items(During) )),
    items(After).

test(a_failed_trial_is_undone, Items == [a]) :-
    start_with([a]),
    \+ trial(( remember(test_journal:item(b)), fail )),
    \+ in_trial,
    items(Items).

test(trials_nest, Between-After == [a, b]-[a]) :-
    start_with([a]),
    trial(( remember(test_journal:item(b)), trial(forget(test_journal:item(_))), items(Between) )),
    items(After).

test(the_latest_change_is_undone_first, Items == []) :-
    start_with([]),
    trial(( remember(test_journal:item(a)), forget(test_journal:item(a)) )),
    items(Items).

test(an_exception_marks_the_trial_as_cut, cleanup(( undo_trial, retractall(journal:trial_was_cut) ))) :-
    \+ trial_was_cut,
    catch(trial(throw(stop)), stop, true),
    trial_was_cut.

:- end_tests(journal).
