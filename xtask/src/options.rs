//! Values that several commands take.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use wordeq_benches::{FAMILIES, Family};
use wordeq_solve::Engine;

/// Larger equations would pass the default limit of `wordeq solve`.
const MAX_SIZE: usize = 1 << 29;

/// Reads the name of a family, and lists all of them in `--help`.
pub fn family() -> impl TypedValueParser<Value = &'static Family> {
    let names = FAMILIES.iter().map(|family| PossibleValue::new(family.name).help(family.about));
    PossibleValuesParser::new(names).map(|name| Family::named(&name).expect("it was listed"))
}

/// Reads the name of an engine.
pub fn engine() -> impl TypedValueParser<Value = Engine> {
    let named = |name: String| Engine::ALL.iter().copied().find(|engine| engine.name() == name);
    PossibleValuesParser::new(Engine::ALL.iter().map(|engine| engine.name()))
        .map(move |name| named(name).expect("it was listed"))
}

/// The `chosen` families, or all of them if none is.
pub fn or_all_families(chosen: &[&'static Family]) -> Vec<&'static Family> {
    let is_chosen = |family: &&Family| chosen.iter().any(|other| other.name == family.name);
    FAMILIES.iter().filter(|family| chosen.is_empty() || is_chosen(family)).collect()
}

/// Reads a size such as `1000`, `2^20` or `10^6`.
pub fn size(text: &str) -> Result<usize, String> {
    let (base, exponent) = text.split_once('^').unwrap_or((text, "1"));
    let (Ok(base), Ok(exponent)) = (base.parse::<usize>(), exponent.parse()) else {
        return Err("expected a number such as 1000, 2^20 or 10^6".into());
    };
    let size = base.checked_pow(exponent).filter(|size| (1..=MAX_SIZE).contains(size));
    size.ok_or_else(|| format!("it must be from 1 to 2^{}", MAX_SIZE.ilog2()))
}

#[cfg(test)]
mod tests {
    use super::size;

    #[test]
    fn sizes_are_numbers_or_powers_within_the_limit() {
        assert_eq!([size("12"), size("2^20"), size("10^3")], [Ok(12), Ok(1 << 20), Ok(1000)]);
        for bad in ["", "0", "-1", "2^", "1e6", "2^30", "2^64", "2^2^2"] {
            assert!(size(bad).is_err(), "{bad}");
        }
    }
}
