:- module(probes,
          [ probe/3,                    % +Role, +Avoided, -Core
            probe_along/3               % +Role, +Avoided, -Concept
          ]).
:- use_module(role_table).
:- use_module(concept_table).
:- use_module(path_states).
:- use_module(library(lists)).
:- use_module(library(apply)).

/** <module> Asking whether one role lies below others

A probe has a marked value of the role, and says of each other role that it does not lead to the mark.
There may be hundreds of those, so each is added only once the node has an edge that it could start with.
*/

%!  probe(+Role, +Avoided, -Core:list) is det.
%
%   Core is unsatisfiable just when each pair of Role is a pair of one of the roles in the mask Avoided.

probe(Role, Avoided, [avoid(Avoided), Probe]) :-
    concept(marker, Marker),
    concept(probe(Role, Marker), Probe).

%!  probe_along(+Role, +Avoided, -Concept) is nondet.
%
%   A probe with an edge of Role must hold Concept.

probe_along(Role, Avoided, Concept) :-
    remembered(started_by(Role), Mask, started_by(Role, Mask)),
    Due is Mask /\ Avoided,
    role_in(Due, Other),
    concept(marker, Marker),
    Unmarked is -Marker,
    only(Other, Unmarked, Concept).

started_by(Role, Mask) :-
    remembered(first_links(of_heads), Heads, findall(Head-Links, head_links(Head, Links), Heads)),
    roles_above(Role, Above),
    findall(Supers, ( member(Head-Links, Heads), Links /\ Above =\= 0, roles_above(Head, Supers) ), Masks),
    foldl(either, Masks, Above, Mask).

head_links(Head, Links) :-
    setof(Each, chain_head(Each), Heads),
    member(Head, Heads),
    findall(Link, first_link(Head, Link), Found),
    role_mask(Found, Links).

either(One, Other, Mask) :-
    Mask is One \/ Other.
