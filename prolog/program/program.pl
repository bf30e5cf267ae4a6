:- module(program,
          [ add_block/3,                % +Predicate, +Class, +Terms
            add_written_block/2,        % +Predicate, +Terms
            add_sentence/1,             % +Sentence
            remove_fact/2,              % +Written, -Atom
            take_arrivals/1,            % -Arrivals
            waiting/1,                  % ?Arrival
            block_fact/2,               % +Block, -Atom
            stated/1,                   % ?Sentence
            user_axiom/1,               % ?Id
            stated_key/2,               % ?Predicate, ?Class
            stated_terms/3,             % +Predicate, +Class, -Terms
            keyed_fact/3,               % +Predicate, +Class, -Atom
            program_edition/1,          % -Edition
            stated_count/1,             % -Count
            as_written/2,               % +Atom, -Written
            as_stated/2,                % +Atom, -Spelling
            has_other_spelling/1,       % +Literal
            doubtful_literal/2,         % ?Atom, ?Status
            canonical_terms/2           % +Written, -Canonical
          ]).
:- use_module('../terms/notation').
:- use_module('../terms/journal').
:- use_module('../values/literals').
:- use_module(library(lists)).
:- use_module(library(apply)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> The input, as stated

Facts arrive in blocks that share a key: a predicate, and for rdf:type a class, which is `none`
for other predicates. Terms lists subjects and objects in turn, or the members of the class.
A block stays packed until stated/1 needs an index on it.

Literals are stored in their canonical spelling, so that equal values unify.
*/

:- dynamic
    block/4,                            % Number, Predicate, Class, Terms
    packed/3,                           % Predicate, Class, Number
    told/3,                             % Predicate, Subject, Object
    denied/3,                           % Predicate, Subject, Object
    written_rule/3,                     % Id, Head, Body
    spelling/4,                         % Subject, Canonical, Predicate, Written
    arrival/1.

%!  stated_key(?Predicate, ?Class) is nondet.
%!  doubtful_literal(?Atom, ?Status) is nondet.
%
%   The object of the stated Atom is a literal that is `ill_typed`, or has an `unknown_datatype`.

:- dynamic stated_key/2, doubtful_literal/2.

%!  user_axiom(?Id) is nondet.
%
%   The stated rule with this Id extends AMP: it speaks of everything, not only of what has a name.

:- dynamic user_axiom/1.

%!  add_block(+Predicate, +Class, +Terms:list) is det.

add_block(Predicate, Class, Terms) :-
    new_edition,
    flag(blocks, Number, Number+1),
    length(Terms, Length),
    flag(stated_terms, Count, Count+Length),
    assertz(block(Number, Predicate, Class, Terms), Reference),
    on_undo(erase(Reference)),
    remember(packed(Predicate, Class, Number)),
    (   stated_key(Predicate, Class)
    ->  true
    ;   remember(stated_key(Predicate, Class))
    ),
    assertz(arrival(block(Number, Predicate, Class))).

%!  add_written_block(+Predicate, +Terms:list) is det.
%
%   As add_block/3, for objects whose spelling may not be canonical.

add_written_block(Predicate, Written) :-
    canonical_objects(Written, Predicate, Terms),
    add_block(Predicate, none, Terms).

canonical_objects([], _, []).
canonical_objects([Subject, Written|Rest0], Predicate, [Subject, Object|Rest]) :-
    canonical_terms(Written, Object),
    (   Object == Written
    ->  note_doubts(Written, holds(Predicate, Subject, Object))
    ;   remember(spelling(Subject, Object, Predicate, Written))
    ),
    canonical_objects(Rest0, Predicate, Rest).

note_doubts(Term, Atom) :-
    (   is_literal(Term),
        sub_atom(Term, _, _, 0, >),
        literal_status(Term, Status),
        Status \== valid
    ->  remember(doubtful_literal(Atom, Status))
    ;   is_list(Term)
    ->  forall(member(Member, Term), note_doubts(Member, Atom))
    ;   true
    ).

%!  canonical_terms(+Written, -Canonical) is det.
%
%   Canonical is Written with each literal in it respelled.

canonical_terms(Written, Canonical) :-
    (   compound(Written)
    ->  mapargs(canonical_terms, Written, Canonical)
    ;   is_literal(Written)
    ->  canonical_literal(Written, Canonical)
    ;   Canonical = Written
    ).

%!  add_sentence(+Sentence) is det.
%
%   Sentence is a ground holds/3, its neg/1, or rule(Id, Head, Body) over lists of atoms.
%   An axiom(Id, Head, Body) is stated as a rule, and noted by user_axiom/1.

add_sentence(rdf:type(Member, Class)) :-
    atom(Class),
    !,
    add_block(rdf:type, Class, [Member]).
add_sentence(holds(Predicate, Subject, Object)) :-
    add_written_block(Predicate, [Subject, Object]).
add_sentence(neg(holds(Predicate, Subject, Written))) :-
    canonical_objects([Subject, Written], Predicate, [_, Object]),
    new_edition,
    remember(denied(Predicate, Subject, Object)),
    assertz(arrival(neg(holds(Predicate, Subject, Object)))).
add_sentence(axiom(Id, Head, Body)) :-
    ( user_axiom(Id) -> true ; remember(user_axiom(Id)) ),
    add_sentence(rule(Id, Head, Body)).
add_sentence(rule(Id, Head0, Body0)) :-
    canonical_terms(Head0-Body0, Head-Body),
    new_edition,
    assertz(written_rule(Id, Head, Body), Reference),
    on_undo(erase(Reference)),
    assertz(arrival(rule(Id, Head, Body))).

%!  remove_fact(+Written, -Atom) is semidet.
%
%   Removes a fact for good. Atom is its canonical form. Fails, perhaps half done, if the fact is
%   also stated in another spelling or is the last with its key.

remove_fact(holds(Predicate, Subject, Written), Atom) :-
    new_edition,
    canonical_terms(Written, Object),
    Atom = holds(Predicate, Subject, Object),
    ( Predicate == rdf:type -> Class = Object, Run = [Subject] ; Class = none, Run = [Subject, Object] ),
    findall(Count, remove_run(Predicate, Class, Run, Count), Counts),
    sum_list(Counts, Copies),
    findall(Each, retract(spelling(Subject, Object, Predicate, Each)), Spellings),
    (   Object == Written
    ->  Spellings == []
    ;   length(Spellings, Copies),
        maplist(==(Written), Spellings)
    ),
    \+ \+ block(_, Predicate, Class, [_|_]),
    retractall(told(Predicate, Subject, Object)),
    retractall(doubtful_literal(Atom, _)).

remove_run(Predicate, Class, Run, Count) :-
    block(Number, Predicate, Class, Terms),
    forall(member(Term, Run), memberchk(Term, Terms)),
    without_run(Terms, Run, Rest, 0, Count),
    Count > 0,
    retractall(block(Number, _, _, _)),
    assertz(block(Number, Predicate, Class, Rest)).

without_run([], _, [], Count, Count).
without_run([Term|Terms], Run, Rest, Count0, Count) :-
    (   Run = [_]
    ->  Next = [Term], More = Terms
    ;   Terms = [Object|More], Next = [Term, Object]
    ),
    (   Next == Run
    ->  Count1 is Count0 + 1, Rest = Tail
    ;   Count1 = Count0, append(Next, Tail, Rest)
    ),
    without_run(More, Run, Tail, Count1, Count).

%!  take_arrivals(-Arrivals:list) is det.
%
%   What was added since the last call: block(Number, Predicate, Class), neg/1 and rule/3.

take_arrivals(Arrivals) :-
    findall(Arrival, retract(arrival(Arrival)), Arrivals).

%!  waiting(?Arrival) is nondet.
%
%   Arrival has not been taken yet.

waiting(Arrival) :-
    arrival(Arrival).

%!  block_fact(+Block, -Atom) is nondet.

block_fact(block(Number, Predicate, Class), Atom) :-
    block(Number, _, _, Terms),
    terms_fact(Predicate, Class, Terms, Atom).

terms_fact(Predicate, Class, Terms, holds(Predicate, Subject, Object)) :-
    (   Class == none
    ->  pair(Terms, Subject, Object)
    ;   Object = Class,
        member(Subject, Terms)
    ).

pair([Subject0, Object0|Terms], Subject, Object) :-
    (   Subject = Subject0,
        Object = Object0
    ;   pair(Terms, Subject, Object)
    ).

%!  stated(?Sentence) is nondet.
%
%   Sentence is in the input. What is stated twice is found twice.

stated(holds(Predicate, Subject, Object)) :-
    ( Predicate == rdf:type, atom(Object) -> Class = Object ; true ),
    ( \+ packed(Predicate, Class, _) -> true ; unpack(Predicate, Class) ),
    told(Predicate, Subject, Object).
stated(neg(holds(Predicate, Subject, Object))) :-
    denied(Predicate, Subject, Object).
stated(rule(Id, Head, Body)) :-
    written_rule(Id, Head, Body).

unpack(Predicate, Class) :-
    forall(packed(Predicate, Class, Number),
           ( ( in_trial -> Add = remember ; Add = assertz ),
             forall(block_fact(block(Number, Predicate, Class), holds(_, Subject, Object)),
                    call(Add, told(Predicate, Subject, Object))),
             forget(packed(Predicate, Class, Number))
           )).

%!  stated_terms(+Predicate, +Class, -Terms:list) is nondet.
%
%   Terms is the content of a block with this key.

stated_terms(Predicate, Class, Terms) :-
    block(_, Predicate, Class, Terms).

%!  keyed_fact(+Predicate, +Class, -Atom) is nondet.
%
%   Atom is stated, and has this key. Its block stays packed.

keyed_fact(Predicate, Class, Atom) :-
    block(_, Predicate, Class, Terms),
    terms_fact(Predicate, Class, Terms, Atom).

%!  program_edition(-Edition) is det.
%
%   Edition is the same only while the same sentences are stated.

program_edition(Edition) :-
    get_flag(edition, Edition).

new_edition :-
    flag(editions, Last, Last+1),
    flag(edition, Old, Last+1),
    on_undo(set_flag(edition, Old)).

%!  stated_count(-Count) is det.
%
%   The size of the input, in terms.

stated_count(Count) :-
    get_flag(stated_terms, Count).

%!  as_written(+Atom, -Written) is det.
%
%   Written is Atom with its object spelled as the input has it for that subject.

as_written(holds(Predicate, Subject, Object), holds(Predicate, Subject, Written)) :-
    (   spelling(Subject, Object, Predicate, _)
    ->  least_spelling(Subject, Object, Predicate, Written)
    ;   spelling(Subject, Object, _, _),
        \+ stated(holds(Predicate, Subject, Object))
    ->  least_spelling(Subject, Object, _, Written)
    ;   Written = Object
    ).

%!  as_stated(+Atom, -Spelling) is semidet.
%
%   Atom is stated, with its object in that Spelling.

as_stated(holds(Predicate, Subject, Object), Spelling) :-
    (   least_spelling(Subject, Object, Predicate, Least)
    ->  Spelling = Least
    ;   stated(holds(Predicate, Subject, Object))
    ->  Spelling = Object
    ).

%!  has_other_spelling(+Literal) is semidet.

has_other_spelling(Literal) :-
    \+ \+ spelling(_, Literal, _, _).

least_spelling(Subject, Object, Predicate, Written) :-
    findall(Each, spelling(Subject, Object, Predicate, Each), Spellings),
    sort(Spellings, [Written|_]).
