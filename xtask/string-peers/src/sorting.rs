//! Suffix array construction: time and peak memory.

use anyhow::{Result, ensure};
use libsais::SuffixArrayConstruction;
use wordeq_strings::{Algorithm, SuffixArray};

use crate::input::{Input, medians, on_two_threads, timed};
use crate::{memory, table};

/// A suffix array as its library returns it, to be read after the clock has stopped.
type Sorted = Box<dyn Iterator<Item = usize> + Send>;

struct Sorter {
    name: &'static str,
    /// `None` if the library does not take this text.
    sort: fn(&[u8]) -> Option<Sorted>,
}

const TWO_THREADS: &str = "wordeq-strings, two threads";

/// The first is the one that the others are compared with.
const SORTERS: [Sorter; 7] = [
    Sorter { name: "libsais 0.2.0 (C)", sort: libsais },
    Sorter { name: "wordeq-strings", sort: |text| ours(text, Algorithm::Auto) },
    Sorter { name: TWO_THREADS, sort: |text| on_two_threads(|| ours(text, Algorithm::Auto)) },
    Sorter { name: "wordeq-strings, DC3", sort: |text| ours(text, Algorithm::Dc3) },
    Sorter { name: "divsufsort 2.0.0", sort: divsufsort },
    Sorter { name: "suffix 1.3.0", sort: suffix },
    Sorter { name: "bio 4.2.2", sort: bio },
];

fn libsais(text: &[u8]) -> Option<Sorted> {
    let sorted = SuffixArrayConstruction::for_text(text).in_owned_buffer32().single_threaded();
    Some(Box::new(sorted.run().ok()?.into_vec().into_iter().map(|at| at as usize)))
}

fn ours(text: &[u8], algorithm: Algorithm) -> Option<Sorted> {
    let (_, positions) = SuffixArray::new_with(text, algorithm).ok()?.into_parts();
    Some(Box::new(positions.into_iter().map(|at| at as usize)))
}

fn divsufsort(text: &[u8]) -> Option<Sorted> {
    Some(Box::new(divsufsort::sort(text).into_parts().1.into_iter().map(|at| at as usize)))
}

/// Takes only UTF-8.
fn suffix(text: &[u8]) -> Option<Sorted> {
    let (_, positions) = suffix::SuffixTable::new(str::from_utf8(text).ok()?).into_parts();
    Some(Box::new(positions.into_owned().into_iter().map(|at| at as usize)))
}

/// Needs a sentinel that is less than every symbol.
fn bio(text: &[u8]) -> Option<Sorted> {
    let ended = (!text.contains(&0)).then(|| [text, &[0]].concat())?;
    Some(Box::new(bio::data_structures::suffix_array::suffix_array(&ended).into_iter().skip(1)))
}

pub fn report(inputs: &[Input], repeats: usize) -> Result<()> {
    let names = SORTERS.map(|sorter| sorter.name);
    let times = medians(inputs, repeats, |input| {
        SORTERS.iter().map(|sorter| time(sorter, input)).collect()
    })?;
    println!("## Suffix array\n\nThe ratio is to libsais. All give the same array.\n");
    table::print("Nanoseconds a symbol", &names, inputs, &times, Some(|_| 0));
    let goals = [("One thread to libsais", [1, 0], 0.95), ("Two threads to libsais", [2, 0], 0.7)];
    table::print_goals(&goals, inputs, &times);

    let peak = |name, input: &Input| Ok(memory::of(name, input)?[0]);
    let peaks = medians(inputs, 1, |input| names.iter().map(|name| peak(name, input)).collect())?;
    table::print("Peak bytes a symbol", &names, inputs, &peaks, None);
    Ok(())
}

fn time(sorter: &Sorter, input: &Input) -> Result<f64> {
    let text = input.index.text();
    // A virtual machine can take about a second to bring an idle core back into use.
    if sorter.name == TWO_THREADS {
        drop((sorter.sort)(text));
    }
    let (Some(sorted), time) = timed(text.len(), || (sorter.sort)(text)) else {
        return Ok(f64::NAN);
    };
    let ours = input.index.suffix_array().iter().map(|&at| at as usize);
    ensure!(sorted.eq(ours), "{} gives another suffix array", sorter.name);
    Ok(time)
}

pub fn sort_by_name(name: &str, text: &[u8]) -> Option<Sorted> {
    (SORTERS.iter().find(|sorter| sorter.name == name)?.sort)(text)
}
