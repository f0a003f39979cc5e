//! Reads 64 bytes of UTF-8 at once, whatever their script and their spacing.
//!
//! First all characters are decoded, and the spaces dropped. What is left for each symbol is one look
//! into the table of those that have been [seen](Seen) before.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod symbols;

pub use symbols::{BLOCK, Block, GROUP, Seen, WINDOW};

impl Block {
    /// Takes the block at `start`, which has a whole window and may be within a character.
    #[inline]
    pub fn load(&mut self, text: &str, start: usize, seen: &Seen) {
        #[cfg(target_arch = "x86_64")]
        if avx2::load(&text.as_bytes()[start..], seen, self) {
            return;
        }
        self.load_portably(text, start, seen);
    }
}

#[cfg(test)]
mod tests {
    use wordeq_benches::Rng;

    use super::symbols::CODES;
    use super::*;

    #[test]
    fn any_processor_decodes_a_block_alike() {
        let (rng, chars) = (
            &mut Rng::new(1),
            ['a', ' ', '\t', '\u{7f}', '\u{80}', 'β', '\u{7ff}', '\u{800}', '字', '\u{ffff}', '𝑎'],
        );
        for _ in 0..5000 {
            let used = &chars[..=rng.below(chars.len())];
            let text: String = (0..WINDOW + 3).map(|_| rng.pick(used)).collect();
            let (mut seen, start) = (Seen::default(), rng.below(4));
            seen.insert(rng.pick(used), 7_u8, rng.pick(&[WINDOW, CODES]));
            let [here, anywhere] = [Block::load, Block::load_portably].map(|load| {
                let mut block = Block::new();
                load(&mut block, &text, start, &seen);
                let symbols = block.rest.map(|at| (block.codes[at], block.narrow[at]));
                (block.starts, block.unseen, symbols.collect::<Vec<_>>())
            });
            assert_eq!(here, anywhere, "{text:?}");
        }
    }
}
