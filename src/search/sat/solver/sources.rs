//! Makes literals false as soon as only a loop could support them.
//!
//! Each member of a loop that is not false keeps a *source*: a support whose body is not false, and
//! whose premises got their sources earlier. Following sources thus always leads out of the loop.
//! They stay valid on backtracking, so there is work only where the body of one becomes false.

use std::collections::VecDeque;
use std::sync::Arc;

use super::literal::Lit;
use super::trail::{Implication, Reason, Trail, UnfoundedId};
use crate::graph::Lists;
use crate::id::{Id, Ids, id_type};

id_type! {
    /// A literal that is on a loop.
    pub struct Member;
}

id_type! {
    /// A way to derive a member.
    struct Support;
}

/// The loops of a program. Clauses have to see to it that a body is false if a premise is.
#[derive(Default)]
pub struct Loops {
    literals: Vec<Lit>,
    heads: Vec<Member>,
    bodies: Vec<Lit>,
    /// Those that are on a loop with the head.
    premises: Lists<Support, Member>,
}

impl Loops {
    pub fn add_member(&mut self, literal: Lit) -> Member {
        self.literals.push(literal);
        Member::new(self.literals.len() - 1)
    }

    pub fn add_support(&mut self, head: Member, body: Lit, premises: impl Iterator<Item = Member>) {
        self.heads.push(head);
        self.bodies.push(body);
        self.premises.push(premises);
    }
}

/// Loops, with their supports indexed.
#[derive(Default)]
struct Graph {
    loops: Loops,
    by_head: Lists<Member, Support>,
    by_premise: Lists<Member, Support>,
    by_body: Lists<Lit, Support>,
}

impl Graph {
    fn new(loops: Loops) -> Graph {
        let members = loops.literals.len();
        let literals = loops.bodies.iter().max().map_or(0, |last| last.index() + 1);
        let supports = loops.premises.keys().iter();
        let uses = supports.clone().flat_map(|support| {
            let premises = loops.premises.get(support).iter();
            premises.map(move |&premise| (premise, support))
        });

        Graph {
            by_head: Lists::group(members, loops.heads.iter().copied().zip(supports.clone())),
            by_premise: Lists::group(members, uses),
            by_body: Lists::group(literals, loops.bodies.iter().copied().zip(supports)),
            loops,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Sourced(Support),
    /// It needs a source, or else has to be made false.
    Wanting,
    /// It is wanting, and belongs to the unfounded set that is being gathered.
    Gathered,
    /// It needs no source for as long as it is false.
    Resting,
}

#[derive(Clone, Copy)]
struct Rest {
    member: Member,
    /// The member is false at this level.
    level: usize,
}

/// The reason why the members of an unfounded set are false.
#[derive(Clone)]
struct Unfounded {
    /// The bodies of R⁻(L,Π), which are all false.
    external: Vec<Lit>,
    level: usize,
}

#[derive(Clone, Default)]
pub struct Sources {
    graph: Arc<Graph>,
    /// For each member.
    states: Vec<State>,
    /// For each member that has a source, when it got it. Its premises got theirs earlier.
    sourced_at: Vec<u64>,
    clock: u64,
    /// For each support, how many of its premises have no source.
    lacking: Vec<u32>,
    /// The wanting members that may yet find a source.
    wanting: Vec<Member>,
    /// Those that cannot, short of backtracking.
    hopeless: Vec<Member>,
    /// In the order of their levels.
    resting: Vec<Rest>,
    unfounded: Vec<Unfounded>,
    /// How many literals of the trail have been looked at.
    propagated: usize,
    /// Room for the members that a change has yet to spread from. Taking them in order keeps
    /// chains of sources short.
    queue: VecDeque<Member>,
}

impl Sources {
    pub fn new(loops: Loops) -> Sources {
        let members = Ids::<Member>::all(loops.literals.len());
        let lacking = loops.premises.iter().map(|all| u32::new(all.len()));
        Sources {
            states: vec![State::Wanting; members.len()],
            sourced_at: vec![0; members.len()],
            lacking: lacking.collect(),
            wanting: members.iter().collect(),
            graph: Arc::new(Graph::new(loops)),
            ..Sources::default()
        }
    }

    /// Makes one unfounded set false, if there is any. The clauses have to be fully propagated.
    pub fn propagate(&mut self, trail: &mut Trail, work: &mut u64) -> Result<(), Implication> {
        if self.states.is_empty() {
            return Ok(());
        }

        let graph = Arc::clone(&self.graph);
        for &literal in &trail.literals()[self.propagated..] {
            for &support in graph.by_body.get(!literal) {
                self.withdraw(support, &graph, trail, work);
            }
        }
        self.propagated = trail.literals().len();

        for position in 0..self.wanting.len() {
            self.find_source(self.wanting[position], &graph, trail, work);
        }
        let is_left = |&member: &Member| self.states[member] == State::Wanting;
        self.hopeless.extend(self.wanting.drain(..).filter(is_left));

        while let Some(&member) = self.hopeless.last() {
            if !trail.is_false(graph.loops.literals[member]) {
                return self.falsify(member, &graph, trail, work);
            }
            self.hopeless.pop();
            self.states[member] = State::Resting;
            let level = trail.level();
            self.resting.push(Rest { member, level });
        }
        Ok(())
    }

    /// If the support is a source, takes it from its head, and so on from all that rests on that.
    #[inline]
    fn withdraw(&mut self, support: Support, graph: &Graph, trail: &Trail, work: &mut u64) {
        self.lose_source(support, graph, trail);
        while let Some(member) = self.queue.pop_front() {
            let users = graph.by_premise.get(member);
            *work += 2 * users.len() as u64;
            for &user in users {
                self.lacking[user] += 1;
                self.lose_source(user, graph, trail);
            }
        }
    }

    #[inline]
    fn lose_source(&mut self, support: Support, graph: &Graph, trail: &Trail) {
        let head = graph.loops.heads[support];
        if self.states[head] != State::Sourced(support) {
            return;
        }

        // What is older than the head cannot rest on it, and so can step in with nothing else changed.
        let is_older = |&premise: &Member| self.sourced_at[premise] < self.sourced_at[head];
        for &other in graph.by_head.get(head) {
            if self.can_fire(other, graph, trail)
                && graph.loops.premises.get(other).iter().all(is_older)
            {
                self.states[head] = State::Sourced(other);
                return;
            }
        }

        self.states[head] = State::Wanting;
        self.wanting.push(head);
        self.queue.push_back(head);
    }

    #[inline]
    fn can_fire(&self, support: Support, graph: &Graph, trail: &Trail) -> bool {
        self.lacking[support] == 0 && !trail.is_false(graph.loops.bodies[support])
    }

    /// Gives a wanting member a source if it can have one, and so on to all that can rest on that.
    fn find_source(&mut self, member: Member, graph: &Graph, trail: &Trail, work: &mut u64) {
        *work += 2;
        if self.states[member] != State::Wanting || trail.is_false(graph.loops.literals[member]) {
            return;
        }

        let supports = graph.by_head.get(member);
        *work += supports.len() as u64;
        for &support in supports {
            self.try_source(support, graph, trail);
        }

        while let Some(sourced) = self.queue.pop_front() {
            let users = graph.by_premise.get(sourced);
            *work += 2 * users.len() as u64;
            for &user in users {
                self.lacking[user] -= 1;
                self.try_source(user, graph, trail);
            }
        }
    }

    #[inline]
    fn try_source(&mut self, support: Support, graph: &Graph, trail: &Trail) {
        let head = graph.loops.heads[support];
        if self.states[head] == State::Wanting && self.can_fire(support, graph, trail) {
            self.states[head] = State::Sourced(support);
            self.clock += 1;
            self.sourced_at[head] = self.clock;
            self.queue.push_back(head);
        }
    }

    /// Makes false a small unfounded set around a member for which there is no source.
    fn falsify(
        &mut self,
        first: Member,
        graph: &Graph,
        trail: &mut Trail,
        work: &mut u64,
    ) -> Result<(), Implication> {
        let members = self.gather(first, graph, trail);

        let mut external = Vec::new();
        for &member in &members {
            let supports = graph.by_head.get(member);
            *work += 4 * supports.len() as u64;
            for &support in supports {
                let body = graph.loops.bodies[support];
                if !self.is_internal(support, graph) && trail.level_of(body) > 0 {
                    debug_assert!(trail.is_false(body));
                    external.push(body);
                }
            }
        }
        for &member in &members {
            self.states[member] = State::Wanting;
        }

        let reason = Reason::Unfounded(UnfoundedId::new(self.unfounded.len()));
        let level = trail.level();
        self.unfounded.push(Unfounded { external, level });
        for member in members {
            trail.imply(!graph.loops.literals[member], reason)?;
        }
        Ok(())
    }

    /// Takes in a premise of each support that could still fire, until all of those are internal.
    fn gather(&mut self, first: Member, graph: &Graph, trail: &Trail) -> Vec<Member> {
        let mut members = vec![first];
        self.states[first] = State::Gathered;

        let mut done = 0;
        while let Some(&member) = members.get(done) {
            done += 1;
            for &support in graph.by_head.get(member) {
                if trail.is_false(graph.loops.bodies[support]) || self.is_internal(support, graph) {
                    continue;
                }

                let mut premises = graph.loops.premises.get(support).iter();
                let wanting = premises.find(|&&premise| self.states[premise] == State::Wanting);
                let &premise = wanting.expect("the support would be a source otherwise");
                self.states[premise] = State::Gathered;
                members.push(premise);
            }
        }
        members
    }

    fn is_internal(&self, support: Support, graph: &Graph) -> bool {
        let mut premises = graph.loops.premises.get(support).iter();
        premises.any(|&premise| self.states[premise] == State::Gathered)
    }

    /// The false bodies that leave a set unfounded.
    pub fn external_bodies(&self, id: UnfoundedId) -> &[Lit] {
        &self.unfounded[id].external
    }

    /// Takes note that the trail goes back to `level`, where it has `kept` literals.
    pub fn backtrack(&mut self, level: usize, kept: usize) {
        self.propagated = self.propagated.min(kept);
        while self.unfounded.pop_if(|set| set.level > level).is_some() {}

        self.wanting.append(&mut self.hopeless);
        while let Some(rest) = self.resting.pop_if(|rest| rest.level > level) {
            self.states[rest.member] = State::Wanting;
            self.wanting.push(rest.member);
        }
    }
}
