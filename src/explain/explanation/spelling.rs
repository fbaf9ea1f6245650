//! What it takes to spell out an argument. `spell_steps` and `spell_absences` do the work.

use super::absence::{Blocker, Link, Reason};
use super::describe::{described_item, item_sentence, sentence_in};
use super::request::Voice;
use crate::engine::View;
use crate::explain::argument::{self, Argument, Hint, Node, Obstacle, Order};
use crate::explain::bindings::Bindings;
use crate::explain::instance::RuleTexts;
use crate::explain::why_not::spell_miss;
use crate::program::predicate::Signed;
use crate::program::term::Term;

pub struct Spelling<'s, 'a> {
    pub view: &'s mut View<'a>,
    pub argument: &'s Argument,
    /// The nodes to be spelt, and their numbers.
    pub order: &'s Order,
    pub voice: Voice,
    pub texts: RuleTexts,
}

impl Spelling<'_, '_> {
    pub fn reason(&self, node: Node) -> Reason {
        match node {
            Node::Step(step) => Reason::Step(self.order.place_of_step(step)),
            Node::Absence(absence) => Reason::Absence(self.order.place_of_absence(absence)),
        }
    }

    /// A literal in the words of its `#describe`.
    pub fn sentence(&self, signed: Signed, arguments: &[Term]) -> Option<String> {
        let arguments = arguments.iter().copied().map(Some);
        sentence_in(self.voice, self.view, signed, arguments)
    }

    pub fn blocker(&self, blocker: &argument::Blocker) -> Blocker {
        let miss = &blocker.miss;
        let speller = spell_miss(self.view, miss);
        let item = &miss.items(self.view.program)[blocker.position];
        Blocker {
            item: speller.item(item),
            described: described_item(self.voice, self.view, &speller, item),
            sentence: item_sentence(self.voice, self.view, &speller, item),
            bindings: Bindings::of_instance(&speller),
            is_one_of_many: miss.is_one_of_many,
            link: self.link(&blocker.obstacle),
        }
    }

    fn link(&self, obstacle: &Obstacle) -> Link {
        let view = &*self.view;
        match obstacle {
            Obstacle::Absent(absence) => Link::Absent(self.order.place_of_absence(*absence)),
            Obstacle::Opposed(step) => Link::Opposed(self.order.place_of_step(*step)),
            Obstacle::Shown(step) => Link::Shown(self.order.place_of_step(*step)),
            Obstacle::Unmatched(Hint::Nearest(entries)) => Link::Unmatched {
                nearest: entries.iter().map(|&near| view.show_entry(near)).collect(),
            },
            Obstacle::Unmatched(Hint::Predicate(similar)) => Link::Undefined {
                similar: view.program.predicates.signature(*similar),
            },
            Obstacle::Compared(step) => Link::Compared(self.order.place_of_step(*step)),
            Obstacle::Evident => Link::Evident,
        }
    }
}
