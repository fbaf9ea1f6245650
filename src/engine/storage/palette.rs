//! A list of numbers that takes a byte for each, as long as few of them differ.

/// Beyond so many different numbers, finding one among them would be slow.
const MOST_COLOURS: usize = 64;

pub enum Palette {
    Narrow {
        /// The different numbers.
        colours: Vec<u32>,
        /// For each number of the list, its place among them.
        places: Vec<u8>,
    },
    Wide(Vec<u32>),
}

impl Palette {
    pub const fn new() -> Palette {
        Palette::Narrow {
            colours: Vec::new(),
            places: Vec::new(),
        }
    }

    #[inline]
    pub fn get(&self, position: usize) -> Option<u32> {
        match self {
            Palette::Narrow { colours, places } => {
                Some(colours[usize::from(*places.get(position)?)])
            }
            Palette::Wide(numbers) => numbers.get(position).copied(),
        }
    }

    /// Replaces the number at `position`, or adds one just after the last.
    #[inline(always)]
    pub fn set(&mut self, position: usize, number: u32) {
        match self {
            Palette::Narrow { colours, places } => match place_for(number, colours, places) {
                Some(place) => put(places, position, place),
                None => self.widen_and_set(position, number),
            },
            Palette::Wide(numbers) => put(numbers, position, number),
        }
    }

    #[cold]
    fn widen_and_set(&mut self, position: usize, number: u32) {
        let mut numbers: Vec<u32> = (0..).map_while(|known| self.get(known)).collect();
        put(&mut numbers, position, number);
        *self = Palette::Wide(numbers);
    }
}

/// The place of `number` among the `colours`, unless it is new and there is no room.
#[inline(always)]
fn place_for(number: u32, colours: &mut Vec<u32>, places: &[u8]) -> Option<u8> {
    // Equal numbers come in runs.
    if let Some(&last) = places.last()
        && colours[usize::from(last)] == number
    {
        return Some(last);
    }

    let place = colours.iter().position(|&colour| colour == number);
    if place.is_none() && colours.len() < MOST_COLOURS {
        colours.push(number);
        return u8::try_from(colours.len() - 1).ok();
    }
    u8::try_from(place?).ok()
}

/// Replaces a thing, or adds one just after the last.
#[inline(always)]
pub fn put<T>(list: &mut Vec<T>, position: usize, thing: T) {
    debug_assert!(position <= list.len());
    match list.get_mut(position) {
        Some(known) => *known = thing,
        None => list.push(thing),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_is_a_plain_list_before_and_after_it_widens() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut palette = Palette::new();
        let mut plain = Vec::new();

        for step in 0..2000 {
            let position = random.usize(..2 * plain.len() + 1).min(plain.len());
            let number = u32::MAX - random.u32(..=step / 20);
            palette.set(position, number);
            put(&mut plain, position, number);

            let probed = random.usize(..=plain.len());
            assert_eq!(palette.get(probed), plain.get(probed).copied());
            assert_eq!(palette.get(position), Some(number));
        }
        assert!(matches!(palette, Palette::Wide(_)));
    }
}
