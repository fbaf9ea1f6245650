//! Gathers the literals and conjunctions of a picture, as far as there is room.

use std::collections::BTreeSet;

use super::helpers::literals_behind;
use super::parts::ArcKind;
use super::uses::{MOST_INSTANCES, uses};
use crate::engine::{Found, Leaf, Literals, Reading, Recursive, View};
use crate::error::Result;
use crate::id::{Id, id_type};
use crate::logic::Value;
use crate::program::clause::Item;
use crate::program::predicate::Literal;
use crate::program::term::Term;

id_type! {
    /// A literal of the sketch. It becomes the vertex at that position.
    pub struct Node;
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Premise {
    pub kind: ArcKind,
    pub node: Node,
}

/// A rule instance, as far as it is drawn.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Conjunction {
    pub head: Node,
    pub premises: Vec<Premise>,
    /// Whether those are all its premises.
    pub is_whole: bool,
}

/// A picture in the making.
pub struct Sketch {
    pub nodes: Literals<Node>,
    /// The most literals that it may have.
    pub room: usize,
    pub conjunctions: BTreeSet<Conjunction>,
    /// The heads of which some premise found no room.
    pub incomplete: BTreeSet<Node>,
    /// Whether any literal found no room.
    pub is_cut: bool,
}

impl Sketch {
    pub fn new(room: usize) -> Sketch {
        Sketch {
            nodes: Literals::default(),
            room,
            conjunctions: BTreeSet::new(),
            incomplete: BTreeSet::new(),
            is_cut: false,
        }
    }

    /// The literal's node, unless it is new and there is no room for it.
    pub fn add(&mut self, literal: &Literal) -> Option<Node> {
        if self.nodes.len() < self.room {
            return Some(self.nodes.add(literal));
        }
        let known = self.nodes.get(literal);
        if known.is_none() {
            self.is_cut = true;
        }
        known
    }

    /// Adds the bodies of the literals, then theirs, breadth first.
    pub fn descend(&mut self, view: &mut View<'_>) -> Result<()> {
        let mut next = 0;
        while next < self.nodes.len() {
            self.add_bodies(view, Node::new(next))?;
            self.add_rival(view, Node::new(next))?;
            next += 1;
        }
        Ok(())
    }

    /// Adds the complement of an inconsistent literal, since the trouble may come from that side.
    fn add_rival(&mut self, view: &mut View<'_>, node: Node) -> Result<()> {
        let literal = self.nodes.literal(node);
        let complement = literal.with(literal.signed.complement());
        if view.value(&literal) == Value::Inconsistent && could_be_concluded(view, &complement)? {
            self.add(&complement);
        }
        Ok(())
    }

    fn add_bodies(&mut self, view: &mut View<'_>, head: Node) -> Result<()> {
        let literal = self.nodes.literal(head);
        let most = MOST_INSTANCES.max(self.room);

        let mut count = 0;
        let mut walk = view.instances_with_head(&literal, Reading::Graph);
        while let Some(mut found) = walk.next()? {
            self.add_body(head, &mut found)?;
            count += 1;
            if count >= most {
                // Each later rule still shows, with one instance.
                walk.skip_clause();
            }
        }
        Ok(())
    }

    fn add_body(&mut self, head: Node, found: &mut Found<'_, '_>) -> Result<()> {
        let mut conjunction = Conjunction {
            head,
            premises: Vec::new(),
            is_whole: true,
        };

        for (kind, pattern) in uses(found.view.program, found.clause) {
            self.add_premise(
                found.view,
                &mut conjunction,
                kind,
                pattern.ground(found.frame),
            )?;
        }

        for (position, item) in found.clause.items.iter().enumerate() {
            let Item::Aggregate(aggregate) = item else {
                continue;
            };
            let view = &mut *found.view;
            if let Some(recursive) = view.recursive(found.id, position) {
                self.add_leaves(view, &mut conjunction, recursive, found.frame)?;
                continue;
            }

            let mut elements = view.aggregate_elements(found.id, position, aggregate, found.frame);
            while let Some(found) = elements.next()? {
                for pattern in found.element.items.iter().filter_map(Item::pattern) {
                    let literal = pattern.ground(found.frame);
                    self.add_premise(found.view, &mut conjunction, ArcKind::Inspection, literal)?;
                }
            }
        }

        self.conjunctions.insert(conjunction);
        Ok(())
    }

    /// Draws a recursive aggregate as the body that it stands for.
    fn add_leaves<'a>(
        &mut self,
        view: &mut View<'a>,
        conjunction: &mut Conjunction,
        recursive: Recursive<'a>,
        frame: &[Term],
    ) -> Result<()> {
        let tuples = view.sorted_tuples(recursive, frame)?;
        for condition in tuples.iter().flat_map(|tuple| &tuple.conditions) {
            for leaf in recursive.all_leaves(condition) {
                let kind = match leaf {
                    Leaf::Own(sign, _) => ArcKind::of(sign),
                    Leaf::Lower(..) => ArcKind::Inspection,
                };
                let literal = leaf.pattern().ground(&condition.frame);
                self.add_premise(view, conjunction, kind, literal)?;
            }
        }
        Ok(())
    }

    fn add_premise(
        &mut self,
        view: &mut View<'_>,
        conjunction: &mut Conjunction,
        kind: ArcKind,
        premise: Literal,
    ) -> Result<()> {
        for literal in literals_behind(view, premise)? {
            if let Some(node) = self.add(&literal) {
                conjunction.premises.push(Premise { kind, node });
            } else {
                conjunction.is_whole = false;
                self.incomplete.insert(conjunction.head);
            }
        }
        Ok(())
    }
}

/// Whether a fact or a rule instance has `literal` as its head.
pub fn could_be_concluded(view: &mut View<'_>, literal: &Literal) -> Result<bool> {
    if view
        .entry(literal)
        .is_some_and(|entry| view.in_first_round(entry))
    {
        return Ok(true);
    }
    let mut walk = view.instances_with_head(literal, Reading::Graph);
    Ok(walk.next()?.is_some())
}
