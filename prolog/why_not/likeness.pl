:- module(why_not_likeness,
          [ like_name/3,                % +Name, -Other, :Candidates
            reads_alike/2,              % +Literal, +Other
            retyped/3,                  % +Literal, +Datatype, -Retyped
            value_kind/2                % @Term, -Kind
          ]).
:- use_module('../terms/notation').
:- use_module('../values/literals').
:- use_module(library(lists)).
:- use_module(library(apply)).

/** <module> Names and literals that are easily taken for each other
*/

:- meta_predicate like_name(+, -, 0).

%!  like_name(+Name, -Other, :Candidates) is nondet.
%
%   Candidates gives an IRI that differs from Name by its namespace, its case or a slip of the keys.
%   Names that are only numbered differently are not alike.

like_name(Name, Other, Candidates) :-
    \+ reserved(Name),
    spelling(Name, Letters, Length, Numbers),
    findall(Other,
            ( call(Candidates),
              Other \== Name,
              spelling(Other, OtherLetters, OtherLength, OtherNumbers),
              slips_allowed(min(Length, OtherLength), Slips),
              abs(Length - OtherLength) =< Slips,
              \+ numbered_apart(Numbers, OtherNumbers),
              once(within(Letters, OtherLetters, Slips))
            ),
            Found),
    sort(Found, Others),
    member(Other, Others).

slips_allowed(Length, Slips) :-
    ( Length >= 10 -> Slips = 2 ; Length >= 3 -> Slips = 1 ; Slips = 0 ).

numbered_apart(Numbers, Others) :-
    Numbers \== Others,
    same_length(Numbers, Others).

%   spelling(+Name, -Letters, -Length, -Numbers) is semidet: of its local part, and in all of it.

:- dynamic known_spelling/4.

spelling(Name, Letters, Length, Numbers) :-
    atom(Name),
    (   known_spelling(Name, Letters, Length, Numbers)
    ->  true
    ;   sub_atom(Name, 0, 1, _, <),
        string_lower(Name, Lower),
        split_string(Lower, "#/:", ">", Parts),
        last(Parts, Local),
        split_string(Local, "_-0123456789", "", Words),
        atomic_list_concat(Words, Joined),
        atom_codes(Joined, Letters),
        atom_length(Joined, Length),
        split_string(Lower, "<>#/:._-abcdefghijklmnopqrstuvwxyz", "<>#/:._-abcdefghijklmnopqrstuvwxyz", Runs),
        convlist(digits_value, Runs, Numbers),
        assertz(known_spelling(Name, Letters, Length, Numbers))
    ).

digits_value(Text, Number) :-
    atom_number(Text, Number).

%   within(+Letters, +Others, +Slips): a slip drops, adds or changes a letter, or swaps two.

within([], [], _).
within([Letter|Letters], [Letter|Others], Slips) :-
    !,
    within(Letters, Others, Slips).
within(Letters0, Others0, Slips) :-
    Slips > 0,
    Fewer is Slips - 1,
    slip(Letters0, Others0, Letters, Others),
    within(Letters, Others, Fewer).

slip([_|Letters], Others, Letters, Others).
slip(Letters, [_|Others], Letters, Others).
slip([_|Letters], [_|Others], Letters, Others).
slip([A, B|Letters], [B, A|Others], Letters, Others).

%!  reads_alike(+Literal, +Other) is semidet.
%
%   The two would be the same if they had the same datatype and language.

reads_alike(Literal, Other) :-
    literal_lexical(Literal, Text, Suffix),
    literal_lexical(Other, OtherText, OtherSuffix),
    Suffix \== OtherSuffix,
    (   Text == OtherText
    ->  true
    ;   member(This-That, [Literal-Other, Other-Literal]),
        atomic_list_concat(Parts, '"^^', That),
        last(Parts, Datatype),
        retyped(This, Datatype, Same),
        canonical_literal(That, Same)
    ->  true
    ).

%!  retyped(+Literal, +Datatype, -Retyped) is semidet.
%
%   The text of Literal is a value of Datatype, whose canonical spelling is Retyped.

retyped(Literal, Datatype, Retyped) :-
    known_datatype(Datatype),
    atomic_list_concat(Parts, '"', Literal),
    once(append(Quoted, [_], Parts)),
    atom_concat(^^, Datatype, Suffix),
    append(Quoted, [Suffix], Changed),
    atomic_list_concat(Changed, '"', Written),
    literal_value(Written, _),
    canonical_literal(Written, Retyped).

%!  value_kind(@Term, -Kind) is semidet.
%
%   Term is a literal. Those of one Kind can be compared.

value_kind(Term, Kind) :-
    is_literal(Term),
    (   literal_value(Term, Value)
    ->  kind(Value, Kind)
    ;   Kind = unknown
    ).

kind(real(_), number) :- !.
kind(float(_), number) :- !.
kind(double(_), number) :- !.
kind(string(_), text(none)) :- !.
kind(tagged(_, Language), text(Language)) :- !.
kind(Value, Space) :-
    space_of_value(Value, Space).
