//! Only the right arrays make an index.

use wordeq_strings::{Error, Index, Parts, SuffixArray};

#[test]
fn of_all_small_arrays_only_the_suffix_array_is_accepted() {
    for len in 0..=5 {
        for bits in 0..1 << len {
            let text: Vec<u32> = (0..len).map(|k| bits >> k & 1).collect();
            let mut right: Vec<u32> = (0..len).collect();
            right.sort_by_key(|&at| &text[at as usize..]);
            // Entries run up to `len`, which is out of bounds.
            for code in 0..(len + 1).pow(len) {
                let array: Vec<u32> =
                    (0..len).map(|k| code / (len + 1).pow(k) % (len + 1)).collect();
                assert_eq!(array == right, SuffixArray::from_parts(&text, array).is_ok());
            }
        }
    }
}

#[test]
fn errors_name_the_array_and_the_place() {
    let refusal = |damage: fn(&mut Parts<&str>)| {
        let mut parts = Index::new("banana").unwrap().into_parts();
        damage(&mut parts);
        Index::from_parts(parts).err()
    };
    let entry = |part, at| Some(Error::WrongEntry { part, at });
    let length = |part, len| Some(Error::WrongLength { part, len, expected: 6 });
    assert_eq!(refusal(|_| ()), None);
    assert_eq!(refusal(|parts| parts.text = "zanana"), entry("suffix array", 4));
    assert_eq!(refusal(|parts| parts.suffix_array[1] = u32::MAX), entry("suffix array", 1));
    assert_eq!(refusal(|parts| parts.ranks[5] = 9), entry("rank array", 5));
    assert_eq!(refusal(|parts| parts.lcp[0] = 1), entry("LCP array", 0));
    assert_eq!(refusal(|parts| parts.suffix_array.push(6)), length("suffix array", 7));
    assert_eq!(refusal(|parts| parts.ranks.clear()), length("rank array", 0));
    assert_eq!(refusal(|parts| parts.lcp.truncate(5)), length("LCP array", 5));
}
