//! The symbol decoders, beside the specification's text taken literally.

use pelkit::av1::symbols::Decoder;
use rand::RngExt;
use rand::rngs::StdRng;

use crate::support::seeded;

/// 8.2.2 and 8.2.6, a bit at a time.
struct Literal<'a> {
    data: &'a [u8],
    position: usize,
    value: u32,
    range: u32,
}

impl<'a> Literal<'a> {
    fn new(data: &'a [u8]) -> Self {
        let mut literal = Self { data, position: 0, value: 0, range: 1 << 15 };
        literal.shift(15);
        literal
    }

    fn shift(&mut self, bits: u32) {
        for _ in 0..bits {
            let byte = self.data.get(self.position / 8).map_or(0, |&byte| u32::from(byte));
            self.value = self.value << 1 | !byte >> (7 - self.position % 8) & 1;
            self.position += 1;
        }
    }

    fn read(&mut self, cdf: &mut [u32], adapts: bool) -> usize {
        let (n, mut prev, mut symbol) = (cdf.len() - 1, self.range, 0);
        let cur = loop {
            let share = (self.range >> 8) * ((32768 - cdf[symbol]) >> 6);
            let cur = (share >> 1) + 4 * (n - symbol - 1) as u32;
            if self.value >= cur {
                break cur;
            }
            (prev, symbol) = (cur, symbol + 1);
        };
        let bits = 15 - (prev - cur).ilog2();
        (self.range, self.value) = ((prev - cur) << bits, self.value - cur);
        self.shift(bits);
        if adapts {
            let rate = 3 + u32::from(cdf[n] > 15) + u32::from(cdf[n] > 31) + n.ilog2().min(2);
            for (i, entry) in cdf[..n - 1].iter_mut().enumerate() {
                *entry = if i < symbol {
                    *entry - (*entry >> rate)
                } else {
                    *entry + ((32768 - *entry) >> rate)
                };
            }
            cdf[n] += u32::from(cdf[n] < 32);
        }
        symbol
    }
}

fn read<const VECTOR: bool>(
    decoder: &mut Decoder<'_, VECTOR>,
    cdf: &mut [u16; 16],
    values: usize,
    words: usize,
) -> usize {
    match words {
        2 => decoder.adaptive_bool(cdf.first_chunk_mut().unwrap()).into(),
        4 => decoder.symbol::<4>(cdf.first_chunk_mut().unwrap(), values),
        8 => decoder.symbol::<8>(cdf.first_chunk_mut().unwrap(), values),
        _ => decoder.symbol(cdf, values),
    }
}

fn laid_out(cdf: &[u32]) -> [u16; 16] {
    let last = cdf.len() - 2;
    std::array::from_fn(|i| if i < last { 32768 - cdf[i] } else if i == last { cdf[last + 1] } else { 0xabcd } as u16)
}

fn follows_the_text<const VECTOR: bool>(
    mut decoder: Decoder<'_, VECTOR>,
    data: &[u8],
    adapts: bool,
    random: &mut StdRng,
) {
    let (mut literal, values) = (Literal::new(data), random.random_range(2..=16_usize));
    let mut cdf: Vec<u32> = (1..values).map(|_| random.random_range(1..40000).min(32768)).collect();
    cdf.sort_unstable();
    cdf.extend([32768, 0]);
    let (mut ours, mut tokens) = (laid_out(&cdf), vec![2000, 3000, 5000, 32768, 0]);
    let mut our_tokens = *laid_out(&tokens).first_chunk().unwrap();
    for _ in 0..100 {
        let words = (values.next_power_of_two() << random.random_range(0..3)).min(16);
        assert_eq!(read(&mut decoder, &mut ours, values, words), literal.read(&mut cdf, adapts));
        assert_eq!(ours, laid_out(&cdf));

        let bits = (0..3).fold(0, |all, _| 2 * all + literal.read(&mut [16384, 32768, 0], false));
        assert_eq!(decoder.literal(3) as usize, bits);
        assert_eq!(usize::from(decoder.bool(700)), literal.read(&mut [32068, 32768, 0], false));

        let mut sum = 0;
        while (0..4).any(|round| sum == 3 * round) {
            let symbol = literal.read(&mut tokens, adapts);
            sum += symbol;
            if symbol < 3 {
                break;
            }
        }
        assert_eq!(decoder.high_token(&mut our_tokens), sum);
        assert_eq!(decoder.bits_left(), 8 * data.len() as i64 - literal.position as i64);
    }
}

#[test]
fn every_kind_follows_the_text_beyond_the_end_of_the_data() {
    let mut random = seeded("symbols");
    for length in 0..400 {
        let (data, adapts): (Vec<u8>, _) =
            ((0..length).map(|_| random.random()).collect(), length % 5 != 0);
        follows_the_text(Decoder::new(&data, adapts), &data, adapts, &mut random);
        follows_the_text(Decoder::scalar(&data, adapts), &data, adapts, &mut random);
    }
}

#[test]
fn any_probabilities_give_symbols_in_range() {
    fn check<const VECTOR: bool>(mut decoder: Decoder<'_, VECTOR>, random: &mut StdRng) {
        for _ in 0..2000 {
            let mut cdf =
                [(); 16].map(|()| [0, 32768, 65535, random.random()][random.random_range(0..4)]);
            let (words, values) = (2 << random.random_range(0..4), random.random_range(0..20));
            assert!(read(&mut decoder, &mut cdf, values, words) < values.clamp(2, words));
            assert!(decoder.high_token(cdf.first_chunk_mut().unwrap()) <= 12);
            decoder.bool(random.random());
        }
    }
    let mut random = seeded("hostile symbols");
    for length in [0, 1, 7, 8, 9, 100, 10000] {
        for fill in [Some(0), Some(255), None] {
            let data: Vec<u8> =
                (0..length).map(|_| fill.unwrap_or_else(|| random.random())).collect();
            check(Decoder::new(&data, true), &mut random);
            check(Decoder::scalar(&data, true), &mut random);
        }
    }
}
