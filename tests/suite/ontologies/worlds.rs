//! Random finite models of OWL, and random axioms that are true in them. Sets are bit masks.

use fastrand::Rng;

use super::harness::restriction;

const SIZE: usize = 4;
const EVERYTHING: u8 = (1 << SIZE) - 1;

const CLASSES: usize = 6;
const PROPERTIES: usize = 3;
/// More than there are elements, so that some are the same.
const INDIVIDUALS: usize = 5;

/// For each element, its values.
type Relation = [u8; SIZE];

/// Some Turtle, and what it stands for in a world.
struct Meant<T> {
    text: String,
    meaning: T,
}

struct Axiom {
    text: String,
    is_true: bool,
}

/// Its classes are `C0`…, its properties `p0`… and its individuals `i0`….
pub struct World {
    classes: [u8; CLASSES],
    properties: [Relation; PROPERTIES],
    individuals: [usize; INDIVIDUALS],
}

fn has(set: u8, element: usize) -> bool {
    set >> element & 1 == 1
}

pub fn is_within(set: u8, other: u8) -> bool {
    set & !other == 0
}

fn those(is_member: impl Fn(usize) -> bool) -> u8 {
    (0..SIZE)
        .filter(|&element| is_member(element))
        .map(|element| 1 << element)
        .sum()
}

fn inverse(relation: Relation) -> Relation {
    std::array::from_fn(|value| those(|element| has(relation[element], value)))
}

fn chain(first: Relation, second: Relation) -> Relation {
    first.map(|middles| {
        those(|end| (0..SIZE).any(|middle| has(middles, middle) && has(second[middle], end)))
    })
}

fn is_subrelation(relation: Relation, other: Relation) -> bool {
    relation
        .into_iter()
        .zip(other)
        .all(|(values, others)| is_within(values, others))
}

fn number_in(name: &str) -> usize {
    name[1..].parse().unwrap()
}

/// What names stand for.
impl World {
    pub fn random(random: &mut Rng) -> World {
        // Sparse relations are often functional, transitive or inside each other.
        let values = |random: &mut Rng| match random.u8(..5) {
            0 => random.u8(..=EVERYTHING),
            1 | 2 => 1 << random.usize(..SIZE),
            _ => 0,
        };
        let mut properties: [Relation; PROPERTIES] =
            std::array::from_fn(|_| std::array::from_fn(|_| values(random)));
        match random.u8(..3) {
            0 => properties[2] = inverse(properties[0]),
            1 => properties[2] = chain(properties[0], properties[1]),
            _ => {}
        }

        World {
            classes: std::array::from_fn(|_| {
                random.u8(..=EVERYTHING) & (random.u8(..) | random.u8(..))
            }),
            properties,
            individuals: std::array::from_fn(|_| random.usize(..SIZE)),
        }
    }

    /// The members of a class, or the individual alone.
    pub fn set(&self, name: &str) -> u8 {
        match name {
            "Thing" => EVERYTHING,
            _ if name.starts_with('i') => 1 << self.individuals[number_in(name)],
            _ => self.classes[number_in(name)],
        }
    }

    pub fn holds(&self, subject: &str, property: &str, value: &str) -> bool {
        let values = self.properties[number_in(property)][self.individuals[number_in(subject)]];
        is_within(self.set(value), values)
    }
}

/// Random expressions.
impl World {
    fn individual(&self, random: &mut Rng) -> Meant<usize> {
        let number = random.usize(..INDIVIDUALS);
        Meant {
            text: format!(":i{number}"),
            meaning: self.individuals[number],
        }
    }

    fn named_property(&self, random: &mut Rng) -> Meant<Relation> {
        let number = random.usize(..PROPERTIES);
        Meant {
            text: format!(":p{number}"),
            meaning: self.properties[number],
        }
    }

    fn property(&self, random: &mut Rng) -> Meant<Relation> {
        let named = self.named_property(random);
        if random.u8(..4) > 0 {
            return named;
        }
        Meant {
            text: format!("[ owl:inverseOf {} ]", named.text),
            meaning: inverse(named.meaning),
        }
    }

    fn class(&self, depth: u8, random: &mut Rng) -> Meant<u8> {
        if depth == 0 || random.u8(..4) == 0 {
            let number = random.usize(..=CLASSES);
            return match self.classes.get(number) {
                Some(&meaning) => Meant {
                    text: format!(":C{number}"),
                    meaning,
                },
                None => Meant {
                    text: "owl:Thing".to_owned(),
                    meaning: EVERYTHING,
                },
            };
        }

        let one = self.class(depth - 1, random);
        let other = self.class(depth - 1, random);
        let individual = self.individual(random);
        let both = format!("({} {})", one.text, other.text);
        let (text, meaning) = match random.u8(..12) {
            0 => (
                format!("[ owl:intersectionOf {both} ]"),
                one.meaning & other.meaning,
            ),
            1 | 2 => (
                format!("[ owl:unionOf {both} ]"),
                one.meaning | other.meaning,
            ),
            3 => (
                format!("[ owl:complementOf {} ]", one.text),
                EVERYTHING & !one.meaning,
            ),
            4 => (
                format!("[ owl:oneOf ({}) ]", individual.text),
                1 << individual.meaning,
            ),
            _ => return self.restriction(&one, &individual, random),
        };
        Meant { text, meaning }
    }

    fn restriction(
        &self,
        class: &Meant<u8>,
        individual: &Meant<usize>,
        random: &mut Rng,
    ) -> Meant<u8> {
        let property = self.property(random);
        let values = property.meaning;
        let count = |element: usize| (values[element] & class.meaning).count_ones();
        let bound = random.u32(..3);
        let qualified = format!("{bound} ; owl:onClass {}", class.text);

        let (kind, value, meaning) = match random.u8(..9) {
            0..3 => ("someValuesFrom", &class.text, those(|x| count(x) > 0)),
            3 | 4 => (
                "allValuesFrom",
                &class.text,
                those(|x| is_within(values[x], class.meaning)),
            ),
            5 => (
                "hasValue",
                &individual.text,
                those(|x| has(values[x], individual.meaning)),
            ),
            6 => (
                "minQualifiedCardinality",
                &qualified,
                those(|x| count(x) >= bound),
            ),
            7 => (
                "maxQualifiedCardinality",
                &qualified,
                those(|x| count(x) <= bound),
            ),
            _ => (
                "qualifiedCardinality",
                &qualified,
                those(|x| count(x) == bound),
            ),
        };
        Meant {
            text: restriction(&property.text, kind, value),
            meaning,
        }
    }
}

/// Random axioms.
impl World {
    /// `count` axioms that are true here, one to a line.
    pub fn true_axioms(&self, count: usize, random: &mut Rng) -> String {
        let mut lines = Vec::new();
        while lines.len() < count {
            let axiom = match random.u8(..10) {
                0..6 => self.about_classes(random),
                6..8 => self.about_properties(random),
                _ => self.about_individuals(random),
            };
            if axiom.is_true {
                lines.push(axiom.text + " .\n");
            }
        }
        lines.concat()
    }

    fn about_classes(&self, random: &mut Rng) -> Axiom {
        let first = self.class(random.u8(..2), random);
        let second = self.class(random.u8(..3), random);
        let third = self.class(0, random);
        let [one, two, three] = [first.meaning, second.meaning, third.meaning];
        let infix = |predicate: &str| format!("{} {predicate} {}", first.text, second.text);

        let (text, is_true) = match random.u8(..10) {
            0..5 => (infix("rdfs:subClassOf"), is_within(one, two)),
            5 | 6 => (infix("owl:equivalentClass"), one == two),
            7 => (infix("owl:disjointWith"), one & two == 0),
            8 => (
                format!(
                    "{} owl:disjointUnionOf ({} {})",
                    third.text, first.text, second.text
                ),
                one & two == 0 && one | two == three,
            ),
            _ => (
                format!(
                    "[ a owl:AllDisjointClasses ; owl:members ({} {} {}) ]",
                    first.text, second.text, third.text
                ),
                one & two == 0 && (one | two) & three == 0,
            ),
        };
        Axiom { text, is_true }
    }

    fn about_properties(&self, random: &mut Rng) -> Axiom {
        let Meant {
            text: name,
            meaning: own,
        } = self.named_property(random);
        let other = self.property(random);
        let third = self.property(random);
        let class = self.class(random.u8(..2), random);
        let is_functional =
            |relation: Relation| relation.iter().all(|values| values.count_ones() <= 1);
        let has_domain = |relation: Relation| is_within(those(|x| relation[x] != 0), class.meaning);
        let avoids = |relation: Relation| (0..SIZE).all(|x| own[x] & relation[x] == 0);

        let (rest, is_true) = match random.u8(..12) {
            0 => (
                format!("rdfs:subPropertyOf {}", other.text),
                is_subrelation(own, other.meaning),
            ),
            1 => (
                format!("owl:inverseOf {}", other.text),
                own == inverse(other.meaning),
            ),
            2 => (format!("rdfs:domain {}", class.text), has_domain(own)),
            3 => (
                format!("rdfs:range {}", class.text),
                has_domain(inverse(own)),
            ),
            4 => ("a owl:FunctionalProperty".to_owned(), is_functional(own)),
            5 => (
                "a owl:InverseFunctionalProperty".to_owned(),
                is_functional(inverse(own)),
            ),
            6 => (
                "a owl:TransitiveProperty".to_owned(),
                is_subrelation(chain(own, own), own),
            ),
            7 => ("a owl:SymmetricProperty".to_owned(), own == inverse(own)),
            8 => ("a owl:AsymmetricProperty".to_owned(), avoids(inverse(own))),
            9 => (
                format!("owl:propertyDisjointWith {}", other.text),
                avoids(other.meaning),
            ),
            _ => (
                format!("owl:propertyChainAxiom ({} {})", other.text, third.text),
                is_subrelation(chain(other.meaning, third.meaning), own),
            ),
        };
        Axiom {
            text: format!("{name} {rest}"),
            is_true,
        }
    }

    fn about_individuals(&self, random: &mut Rng) -> Axiom {
        let Meant {
            text: name,
            meaning: own,
        } = self.individual(random);
        let other = self.individual(random);
        let property = self.named_property(random);
        let class = self.class(random.u8(..2), random);

        let (predicate, object, is_true) = match random.u8(..8) {
            0 | 1 => ("a", class.text, has(class.meaning, own)),
            2 => ("owl:sameAs", other.text, own == other.meaning),
            3 => ("owl:differentFrom", other.text, own != other.meaning),
            _ => (
                &*property.text,
                other.text,
                has(property.meaning[own], other.meaning),
            ),
        };
        Axiom {
            text: format!("{name} {predicate} {object}"),
            is_true,
        }
    }
}
