//! Whether one word is likely a slip for another.

/// A word that may have been mistyped, made ready to be held against many others.
pub struct Typed<'w> {
    word: &'w str,
    lower: String,
    letters: Letters,
    most_edits: usize,
}

impl<'w> Typed<'w> {
    pub fn new(word: &'w str) -> Typed<'w> {
        let lower = word.to_lowercase();
        Typed {
            word,
            letters: Letters::of(&lower),
            // One letter off in a name of one or two letters is another name, not a slip.
            most_edits: (lower.chars().count() / 3).min(2),
            lower,
        }
    }

    /// How many edits lead to `candidate`, case aside, if they are few enough for a slip.
    pub fn edits_to(&self, candidate: &str) -> Option<usize> {
        if self.is_plainly_far_from(candidate) || differ_only_in_digits(self.word, candidate) {
            return None;
        }
        let edits = strsim::osa_distance(&self.lower, &candidate.to_lowercase());
        Some(edits).filter(|&edits| edits <= self.most_edits)
    }

    /// This rules out most candidates, at a small part of the cost of counting edits.
    fn is_plainly_far_from(&self, candidate: &str) -> bool {
        if candidate.len().abs_diff(self.word.len()) > 4 {
            return true;
        }
        candidate.is_ascii() && self.letters.least_edits(Letters::of(candidate)) > self.most_edits
    }
}

/// The ASCII characters that a word has, in lower case, as a set.
#[derive(Clone, Copy)]
struct Letters(u128);

impl Letters {
    fn of(word: &str) -> Letters {
        let mut set = 0;
        for byte in word.bytes().filter(u8::is_ascii) {
            set |= 1 << byte.to_ascii_lowercase();
        }
        Letters(set)
    }

    /// An edit brings in one letter at most, and takes out one at most.
    fn least_edits(self, other: Letters) -> usize {
        let taken_out = (self.0 & !other.0).count_ones();
        let brought_in = (other.0 & !self.0).count_ones();
        taken_out.max(brought_in) as usize
    }
}

/// `x17` is not a slip for `x18`.
fn differ_only_in_digits(one: &str, other: &str) -> bool {
    let is_letter = |byte: &u8| !byte.is_ascii_digit();
    let letters = one.bytes().filter(is_letter);
    letters.eq(other.bytes().filter(is_letter))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quick_test_rules_out_no_slip() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut word = || -> String {
            let length = random.usize(3..8);
            let letters = (0..length).map(|_| random.choice(['a', 'b', 'c', 'd', 'B', 'é']));
            letters.flatten().collect()
        };

        let mut slips = 0;
        for _ in 0..20_000 {
            let (one, other) = (word(), word());
            let typed = Typed::new(&one);
            let edits = strsim::osa_distance(&typed.lower, &other.to_lowercase());
            if edits <= typed.most_edits && one != other {
                assert_eq!(typed.edits_to(&other), Some(edits), "{one} and {other}");
                slips += 1;
            }
        }
        assert!(slips > 100);
    }
}
