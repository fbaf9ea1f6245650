//! Finds literals that only each other could derive: in the paper's words, loops that have no
//! external support, and what hangs on them.

use super::rules::{Conjunction, Node, Rules};

/// Room for [`Unfounded::among`] to work in, so that a call costs only as much as its suspects.
#[derive(Clone, Default)]
pub struct Unfounded {
    /// For each node, whether it still lacks support. All false between calls.
    is_suspect: Vec<bool>,
    /// For each conjunction of a suspect that can fire, how many of its positives are suspects.
    suspect_premises: Vec<u32>,
    /// Suspects that have turned out to have support.
    supported: Vec<Node>,
}

impl Unfounded {
    /// The greatest unfounded set among `suspects`, in their order. All other nodes are taken to
    /// have support, and only a conjunction that `can_fire` gives any.
    pub fn among(
        &mut self,
        rules: &Rules,
        suspects: impl Iterator<Item = Node> + Clone,
        can_fire: impl Fn(Conjunction) -> bool,
    ) -> Vec<Node> {
        self.is_suspect.resize(rules.nodes().len(), false);
        self.suspect_premises.resize(rules.conjunctions().len(), 0);
        for node in suspects.clone() {
            self.is_suspect[node] = true;
        }

        for node in suspects.clone() {
            self.look_for_external_support(rules, node, &can_fire);
        }
        while let Some(node) = self.supported.pop() {
            self.pass_on_support(rules, node, &can_fire);
        }

        let unfounded: Vec<_> = suspects.filter(|&node| self.is_suspect[node]).collect();
        for &node in &unfounded {
            self.is_suspect[node] = false;
        }
        unfounded
    }

    fn look_for_external_support(
        &mut self,
        rules: &Rules,
        node: Node,
        can_fire: impl Fn(Conjunction) -> bool,
    ) {
        for &conjunction in rules.deriving(node) {
            if !can_fire(conjunction) {
                continue;
            }

            let mut inside = 0;
            for premise in rules.positives(conjunction) {
                if self.is_suspect[premise] {
                    inside += 1;
                }
            }
            self.suspect_premises[conjunction] = inside;
            if inside == 0 {
                self.supported.push(node);
            }
        }
    }

    fn pass_on_support(
        &mut self,
        rules: &Rules,
        node: Node,
        can_fire: impl Fn(Conjunction) -> bool,
    ) {
        if !self.is_suspect[node] {
            return;
        }
        self.is_suspect[node] = false;

        for user in rules.positive_users(node) {
            let head = rules.head(user);
            if can_fire(user) && self.is_suspect[head] {
                self.suspect_premises[user] -= 1;
                if self.suspect_premises[user] == 0 {
                    self.supported.push(head);
                }
            }
        }
    }
}
