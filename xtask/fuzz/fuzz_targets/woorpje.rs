//! Any bytes after the word that makes a file a Woorpje file.

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let rest = input.strip_prefix(b"Variables").unwrap_or(input);
    wordeq_fuzz::check_script(&[b"Variables", rest].concat());
});
