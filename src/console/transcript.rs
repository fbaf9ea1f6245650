//! A conversation as text, kept in case the user asks to record it.

use std::io::{Read, Write};

use flate2::Compression;
use flate2::read::DeflateDecoder;
use flate2::write::DeflateEncoder;

/// So much is compressed at a time.
const PACKET_BYTES: usize = 1 << 16;

/// A conversation repeats itself and is seldom recorded, so all but its end is kept compressed.
#[derive(Default)]
pub struct Transcript {
    packets: Vec<Box<[u8]>>,
    /// The length of their text.
    packed: usize,
    /// What has been said since.
    recent: String,
}

impl Transcript {
    /// The length of the whole text.
    pub fn len(&self) -> usize {
        self.packed + self.recent.len()
    }

    pub fn push(&mut self, text: &str) {
        self.recent.push_str(text);
    }

    /// Goes back to a length that it has had since it was last packed.
    pub fn truncate(&mut self, length: usize) {
        self.recent.truncate(length - self.packed);
    }

    /// The text from `start` on.
    pub fn since(&self, start: usize) -> String {
        if start >= self.packed {
            return self.recent[start - self.packed..].to_owned();
        }

        let mut text = String::new();
        for packet in &self.packets {
            let unpacked = DeflateDecoder::new(&packet[..]).read_to_string(&mut text);
            unpacked.expect("a packet is compressed text");
        }
        text.push_str(&self.recent);
        text.split_off(start)
    }

    /// Compresses the recent text, if there is enough of it.
    pub fn pack(&mut self) {
        if self.recent.len() < PACKET_BYTES {
            return;
        }
        let text = std::mem::take(&mut self.recent);
        let mut encoder = DeflateEncoder::new(Vec::new(), Compression::new(2));
        let written = encoder.write_all(text.as_bytes());
        let packet = written.and_then(|()| encoder.finish());

        self.packets
            .push(packet.expect("a vector takes any bytes").into());
        self.packed += text.len();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn packing_saves_room_and_loses_nothing() {
        let mut transcript = Transcript::default();
        let mut plain = String::new();
        for number in 0..10_000 {
            let said = format!("4sp> :why p({number})\n└─ p({number})   fact\n");
            plain += &said;
            transcript.push(&said);

            transcript.push("4sp> :record off\n");
            transcript.truncate(plain.len());
            assert_eq!(transcript.since(plain.len() - said.len()), said);
            transcript.pack();
        }

        assert_eq!(transcript.since(0), plain);
        assert_eq!(transcript.since(5), plain[5..]);
        let room: usize = transcript.packets.iter().map(|packet| packet.len()).sum();
        assert!(0 < room && room < transcript.packed / 4);
    }
}
