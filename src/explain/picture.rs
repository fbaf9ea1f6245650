//! The parts of the dependency graph that are worth drawing.

use std::collections::{BTreeMap, BTreeSet};

use super::Explainer;
use super::{conflicts::conflicts, listing};
use crate::engine::Literals;
use crate::engine::{Found, Reading};
use crate::error::Result;
use crate::graph::Components;
use crate::logic::Value;
use crate::program::StatementId;
use crate::program::clause::{Clause, Form, Item, Pattern};
use crate::program::predicate::{Literal, Role, Signed};
use crate::syntax::ast::Sign;
use crate::words::{counted, number};

/// The instances of one head, or of one user of a literal, that are looked at.
const MOST_INSTANCES: usize = 2000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ArcKind {
    Plain,
    Not,
    Inspection,
}

#[derive(Clone, Debug)]
pub struct Vertex {
    pub label: String,
    /// Further lines.
    pub notes: Vec<String>,
    pub value: Option<Value>,
    pub focus: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Arc {
    pub from: usize,
    pub to: usize,
    pub kind: ArcKind,
    /// Whether it belongs to a conjunction that puts its rule in R⁻ of the head's loop.
    pub external: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Picture {
    pub vertices: Vec<Vertex>,
    pub arcs: Vec<Arc>,
    /// Each with its caption.
    pub loops: Vec<(String, Vec<usize>)>,
    /// What was left out, if anything.
    pub cut: Option<String>,
}

/// The literals of a clause that the user wrote, and how it uses each.
fn uses<'c>(
    clause: &'c Clause,
    is_skip: impl Fn(Signed) -> bool + 'c,
) -> impl Iterator<Item = (ArcKind, &'c Pattern)> {
    clause.items.iter().filter_map(move |item| match item {
        Item::Literal(_, pattern) if is_skip(pattern.signed) => None,
        Item::Literal(Sign::Plain, pattern) => Some((ArcKind::Plain, pattern)),
        Item::Literal(_, pattern) => Some((ArcKind::Not, pattern)),
        Item::Inspect(pattern, _) => Some((ArcKind::Inspection, pattern)),
        _ => None,
    })
}

/// A head, the arcs of one of its conjunctions, and whether those are all.
type Conjunction = (u32, Vec<(ArcKind, u32)>, bool);

/// A drawing in progress, of at most `most` literals.
struct Sketch {
    nodes: Literals<u32>,
    most: u32,
    conjunctions: BTreeSet<Conjunction>,
    omitted: BTreeSet<u32>,
    is_cut: bool,
}

impl Sketch {
    fn add(&mut self, literal: &Literal) -> Option<u32> {
        let node = self
            .nodes
            .get(literal)
            .or_else(|| ((self.nodes.len() as u32) < self.most).then(|| self.nodes.add(literal)));
        self.is_cut |= node.is_none();
        node
    }
}

impl Explainer<'_, '_> {
    fn is_drawn(&self, signed: Signed) -> bool {
        !matches!(
            self.view.program.predicates[signed].role,
            Role::Skip(_) | Role::Cost | Role::Shown | Role::Answer(_)
        )
    }

    /// The whole ground graph, if it has at most `most` literals; otherwise something useful that has.
    pub fn whole_picture(&mut self, most: usize) -> Result<Picture> {
        let (program, schedule) = (self.view.program, self.view.schedule);
        let mut sketch = sketch(most);
        for signed in listing::predicates_where(self.view, |_| true)
            .into_iter()
            .flat_map(|signed| Signed::both(signed.predicate()))
            .filter(|&signed| self.is_drawn(signed))
        {
            for entry in self
                .view
                .entries(signed)
                .filter(|&entry| self.view.in_first_round(entry))
                .take(most.saturating_add(1))
            {
                sketch.add(&self.view.literal(entry));
            }
        }
        for (id, clause) in schedule.all_clauses().map(|id| (id, program.clause(id))) {
            if self.is_drawn(clause.head.signed) && !sketch.is_cut {
                let mut walk = self.view.clause_instances(id, Reading::Graph);
                while let Some(found) = walk.next()? {
                    if sketch.add(&clause.head.ground(found.frame)).is_none() {
                        break;
                    }
                }
            }
        }
        if !sketch.is_cut {
            self.descend(&mut sketch)?;
        }
        if !sketch.is_cut {
            return self.finish(sketch, 0);
        }
        let too_large = format!(
            "the ground graph has more than {}",
            counted(most, "literal")
        );
        let conflicts = conflicts(self.view)?;
        let Some(worst) = conflicts.first() else {
            let cut = format!(
                "{too_large}, so this is the graph of predicates; name a literal to see its neighbourhood"
            );
            return Ok(Picture {
                cut: Some(cut),
                ..self.predicate_picture(most)
            });
        };
        let cut = format!(
            "{too_large}, so this is the neighbourhood of the first of {}",
            counted(conflicts.len(), "root cause")
        );
        Ok(Picture {
            cut: Some(cut),
            ..self.neighbourhood(&worst.target, most)?
        })
    }

    /// What the literal and its complement depend on, nearest first, and what uses them directly.
    pub fn neighbourhood(&mut self, literal: &Literal, most: usize) -> Result<Picture> {
        let (program, schedule) = (self.view.program, self.view.schedule);
        let mut sketch = sketch(most.max(2));
        let opposite = literal.with(literal.signed.complement());
        let mut has_rules = false;
        self.graph_instances(&opposite, |_, _| std::mem::replace(&mut has_rules, true))?;
        let has_opposite = has_rules
            || self
                .view
                .entry(&opposite)
                .is_some_and(|entry| self.view.in_first_round(entry));
        let centre = &[literal.clone(), opposite][..1 + usize::from(has_opposite)];
        centre.iter().for_each(|literal| _ = sketch.add(literal));

        let mut users = Vec::new();
        for (id, clause) in schedule
            .all_clauses()
            .map(|id| (id, program.clause(id)))
            .filter(|(_, clause)| self.is_drawn(clause.head.signed))
            .collect::<Vec<_>>()
        {
            for (position, item) in clause.items.iter().enumerate() {
                let Some((node, literal)) = (0..).zip(centre).find(|(_, literal)| {
                    item.pattern()
                        .is_some_and(|pattern| pattern.signed == literal.signed)
                }) else {
                    continue;
                };
                let kind = if item.default().is_some() {
                    ArcKind::Not
                } else if item.inspects() {
                    ArcKind::Inspection
                } else {
                    ArcKind::Plain
                };
                let mut walk =
                    self.view
                        .clause_instances_with_item(id, position, literal, Reading::Graph);
                while let Some(Found { frame, .. }) = walk.next()? {
                    users.push((clause.head.ground(frame), kind, node));
                    if users.len() >= MOST_INSTANCES {
                        break;
                    }
                }
            }
        }
        // A quarter of the room is kept for the users.
        let room = sketch.most;
        sketch.most = (room - (room / 4).min(users.len() as u32)).max(2);
        self.descend(&mut sketch)?;
        sketch.most = room;
        for (user, kind, node) in users {
            let head = sketch.add(&user);
            sketch
                .conjunctions
                .extend(head.map(|head| (head, vec![(kind, node)], false)));
        }
        let cut = sketch.is_cut.then(|| {
            format!(
                "only the {} nearest to {} are drawn",
                counted(sketch.nodes.len() as usize, "literal"),
                self.view.show(literal)
            )
        });
        Ok(Picture {
            cut,
            ..self.finish(sketch, centre.len())?
        })
    }

    /// Adds the bodies of the literals, breadth first.
    fn descend(&mut self, sketch: &mut Sketch) -> Result<()> {
        let mut next = 0;
        let program = self.view.program;
        while next < (sketch.nodes.len() as u32) {
            let (mut instances, most) = (Vec::new(), MOST_INSTANCES.max(sketch.most as usize));
            self.graph_instances(&sketch.nodes.literal(next), |id, frame| {
                instances.push((id, frame.to_vec()));
                instances.len() < most
            })?;
            for (id, frame) in instances {
                let uses = uses(program.clause(id), |signed| {
                    matches!(program.predicates[signed].role, Role::Skip(_))
                });
                let mut arcs: Vec<_> = uses
                    .map(|(kind, pattern)| Some((kind, sketch.add(&pattern.ground(&frame))?)))
                    .collect();
                for (position, item) in program.clause(id).items.iter().enumerate() {
                    let Item::Aggregate(aggregate) = item else {
                        continue;
                    };
                    let mut elements = self
                        .view
                        .aggregate_elements(id, position, aggregate, &frame);
                    while let Some(found) = elements.next()? {
                        let items = &found.element.items;
                        let frame = found.frame;
                        arcs.extend(items.iter().filter_map(Item::pattern).map(|pattern| {
                            Some((ArcKind::Inspection, sketch.add(&pattern.ground(frame))?))
                        }));
                    }
                }
                let whole = arcs.iter().all(Option::is_some);
                sketch.omitted.extend((!whole).then_some(next));
                sketch
                    .conjunctions
                    .insert((next, arcs.into_iter().flatten().collect(), whole));
            }
            next += 1;
        }
        Ok(())
    }

    /// The first `focus` literals are the ones asked about.
    fn finish(&mut self, sketch: Sketch, focus: usize) -> Result<Picture> {
        let Sketch {
            nodes,
            conjunctions,
            omitted,
            ..
        } = sketch;
        let (program, mut picture) = (self.view.program, Picture::default());
        for (node, literal) in (0..(nodes.len() as u32)).map(|node| (node, nodes.literal(node))) {
            let statement = self
                .view
                .entry(&literal)
                .and_then(|entry| self.view.deriving_statement(entry));
            let is_fact = |&id: &StatementId| {
                program.written(id).is_none_or(|written| {
                    written
                        .clauses
                        .iter()
                        .all(|id| program.clause(id).form == Form::Fact)
                })
            };
            let (value, place) = (
                self.view.value(&literal),
                statement
                    .filter(is_fact)
                    .map(|fact| format!(": fact at {}", self.location(fact))),
            );
            let (value, verdict) = match program.predicates[literal.signed].role {
                Role::Violation(statement, _) => (
                    value.designated().then_some(Value::Inconsistent),
                    format!("{}: {}", value.as_constraint(), self.location(statement)),
                ),
                _ => (Some(value), format!("{value}{}", place.unwrap_or_default())),
            };
            let notes = [verdict]
                .into_iter()
                .chain(
                    omitted
                        .contains(&node)
                        .then(|| "some premises not drawn".to_owned()),
                )
                .collect();
            picture.vertices.push(Vertex {
                label: self.view.show(&literal),
                notes,
                value,
                focus: (node as usize) < focus,
            });
        }

        let plain = conjunctions.iter().flat_map(|(head, arcs, _)| {
            arcs.iter()
                .filter(|arc| arc.0 == ArcKind::Plain)
                .map(move |arc| (*head, arc.1))
        });
        let components = Components::new(nodes.len() as usize, plain.clone());
        let mut loop_of = vec![None; nodes.len() as usize];
        for (head, _) in plain.filter(|&(from, to)| components.together(from, to)) {
            if let Some(found) = loop_of[head as usize]
                .is_none()
                .then(|| self.loop_of(&nodes.literal(head)))
                .transpose()?
                .flatten()
            {
                let members: Vec<_> = found
                    .members
                    .iter()
                    .filter_map(|member| nodes.get(member))
                    .map(|node| node as usize)
                    .collect();
                members
                    .iter()
                    .for_each(|&member| loop_of[member] = Some(picture.loops.len()));
                let part = if members.len() < found.members.len() {
                    format!(
                        " ({} of its {} literals)",
                        members.len(),
                        number(found.members.len())
                    )
                } else {
                    String::new()
                };
                let support = if found.external.is_empty() {
                    "R⁻ is empty".to_owned()
                } else {
                    format!("R⁻ has {}", counted(found.external.len(), "rule"))
                };
                picture
                    .loops
                    .push((format!("loop{part}: {support}"), members));
            }
        }
        let mut arcs = BTreeMap::new();
        for (head, own, whole) in &conjunctions {
            let own_loop = loop_of[*head as usize];
            let external = *whole
                && own_loop.is_some()
                && own
                    .iter()
                    .all(|&(kind, to)| kind != ArcKind::Plain || loop_of[to as usize] != own_loop);
            own.iter().for_each(|&(kind, to)| {
                *arcs
                    .entry((*head as usize, to as usize, kind))
                    .or_insert(false) |= external
            });
        }
        picture.arcs = arcs
            .into_iter()
            .map(|((from, to, kind), external)| Arc {
                from,
                to,
                kind,
                external,
            })
            .collect();
        Ok(picture)
    }

    /// One vertex for each predicate, with its counts.
    pub fn predicate_picture(&mut self, most: usize) -> Picture {
        let (program, schedule, view) = (self.view.program, self.view.schedule, &*self.view);
        let mut arcs = BTreeSet::new();
        for clause in schedule
            .all_clauses()
            .map(|id| program.clause(id))
            .filter(|clause| self.is_drawn(clause.head.signed))
        {
            let aggregated = clause
                .items
                .iter()
                .flat_map(|item| item.with_nested().skip(1))
                .filter_map(Item::pattern)
                .map(|pattern| (ArcKind::Inspection, pattern));
            let all = uses(clause, |signed| {
                matches!(program.predicates[signed].role, Role::Skip(_))
            })
            .chain(aggregated);
            arcs.extend(all.map(|(kind, pattern)| {
                (
                    clause.head.signed.positive(),
                    pattern.signed.positive(),
                    kind,
                )
            }));
        }
        let mut all: Vec<_> = listing::predicates_where(self.view, |role| *role == Role::Visible)
            .into_iter()
            .chain(arcs.iter().flat_map(|arc| [arc.0, arc.1]))
            .collect();
        all.sort_unstable_by_key(|&signed| (view.counts(signed).inconsistent == 0, signed));
        all.dedup();
        let cut = (all.len() > most).then(|| {
            format!(
                "only {most} of {} are drawn, those with inconsistent atoms first",
                counted(all.len(), "predicate")
            )
        });
        all.truncate(most);

        let vertex = |&signed: &Signed| {
            let spoilt = view.counts(signed).inconsistent;
            let counts = [
                (spoilt, Value::Inconsistent),
                (view.counts(signed).true_literals, Value::True),
                (view.counts(signed.complement()).true_literals, Value::False),
            ];
            let mut present: Vec<_> = counts.into_iter().filter(|count| count.0 > 0).collect();
            if let Role::Violation(statement, _) = program.predicates[signed].role {
                let mut notes: Vec<_> = present
                    .iter()
                    .map(|(count, value)| format!("{} {}", number(*count), value.as_constraint()))
                    .collect();
                notes.extend(
                    present
                        .is_empty()
                        .then(|| Value::Unknown.as_constraint().to_owned()),
                );
                let label = format!("the constraint at {}", program.location(statement));
                return Vertex {
                    label,
                    notes,
                    value: present.first().map(|_| Value::Inconsistent),
                    focus: false,
                };
            }
            let label = match program.predicates.is_visible(signed) {
                true => program.predicates.signature(signed),
                false => program.predicates.show_parts(
                    signed,
                    &vec!["…".to_owned(); program.predicates[signed].arity],
                ),
            };
            present.extend(present.is_empty().then_some((0, Value::Unknown)));
            let note = |&(count, value): &(usize, Value)| {
                format!(
                    "{} {value}",
                    if count == 0 {
                        "all".to_owned()
                    } else {
                        number(count)
                    }
                )
            };
            Vertex {
                label,
                notes: present.iter().map(note).collect(),
                value: Some(present[0].1),
                focus: false,
            }
        };
        let positions: BTreeMap<_, _> = all.iter().copied().zip(0..).collect();
        let arcs: Vec<_> = arcs
            .iter()
            .filter_map(|(from, to, kind)| {
                Some(Arc {
                    from: *positions.get(from)?,
                    to: *positions.get(to)?,
                    kind: *kind,
                    external: false,
                })
            })
            .collect();
        let components = Components::new(
            all.len(),
            arcs.iter().map(|arc| (arc.from as u32, arc.to as u32)),
        );
        let recursive = components
            .members
            .iter()
            .filter(|members| members.len() > 1);
        let loops = recursive
            .map(|members| {
                (
                    "recursive together".to_owned(),
                    members.iter().map(|&member| member as usize).collect(),
                )
            })
            .collect();
        Picture {
            vertices: all.iter().map(vertex).collect(),
            arcs,
            loops,
            cut,
        }
    }
}

fn sketch(most: usize) -> Sketch {
    Sketch {
        nodes: Literals::<u32>::default(),
        most: most.min(u32::MAX as usize) as u32,
        conjunctions: BTreeSet::new(),
        omitted: BTreeSet::new(),
        is_cut: false,
    }
}
