//! Programs to measure, made from a fixed seed, with the counts that their models must have.

mod headline;
mod ontology;
mod optima;
mod plans;
mod problem;
mod searches;
mod shapes;
mod workload;

pub use headline::{CLASSES, HEADLINE, INDIVIDUALS};
pub use optima::OPTIMA;
pub use plans::PLANS;
pub use problem::Problem;
pub use searches::{PIGEONS, small_ground};
pub use shapes::SHAPES;
pub use workload::{COUNTS, Counts, FACTS, Kind, RULES, RULES_FOR_CLINGO, Workload};

pub fn named(name: &str, scale: usize) -> Workload {
    let mut kinds = HEADLINE.iter().chain(&SHAPES).chain([&ontology::ONTOLOGY]);
    let kind = kinds.find(|kind| kind.name == name);
    (kind.expect("the workload is listed").make)(scale)
}
