//! Puts a line into the words that its reader asked for.

use super::citations::citation;
use super::nodes::NodeId;
use super::sentences::sentence;
use super::shape::Outline;
use super::words::Words;
use crate::explain::Voice;

pub fn words<'a>(outline: &Outline<'a>, node: NodeId) -> Words<'a> {
    let explanation = outline.explanation;
    let mut cited = citation(explanation, outline.topic(node));
    if explanation.request.voice == Voice::Rules {
        // It cites no rule, so nothing else would tie it to the lines below.
        if outline.is_of_library(node) && !outline.children(node).is_empty() {
            cited.label += ", because";
        }
        return cited;
    }

    let mut label = sentence(explanation, outline.topic(node));
    if !outline.children(node).is_empty() {
        label += ", because";
    }
    Words {
        label: label.into(),
        value: cited.value,
        ..Words::default()
    }
}

/// What a line claims, without its grounds.
pub fn mention<'a>(outline: &Outline<'a>, node: NodeId) -> Words<'a> {
    let explanation = outline.explanation;
    let Words { label, value, .. } = citation(explanation, outline.topic(node));
    Words {
        label: match explanation.request.voice {
            Voice::Rules => label,
            Voice::Sentences => sentence(explanation, outline.topic(node)).into(),
        },
        value,
        ..Words::default()
    }
}
