//! Any bytes as an SMT-LIB script.

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| wordeq_fuzz::check_script(input));
