//! Suffix array construction: time and peak memory.

use std::process::Command;

use anyhow::{Context, Result, ensure};
use libsais::SuffixArrayConstruction;
use wordeq_strings::SuffixArray;

use crate::{Input, medians, table, timed};

/// A suffix array as its library returns it, to be read after the clock has stopped.
type Sorted = Box<dyn Iterator<Item = usize>>;

struct Sorter {
    name: &'static str,
    /// `None` if the library does not take this text.
    sort: fn(&[u8]) -> Option<Sorted>,
}

/// The first is the one that the others are compared with.
const TWO_THREADS: &str = "wordeq-strings, two threads";

const SORTERS: [Sorter; 6] = [
    Sorter { name: "libsais 0.2.0 (C)", sort: libsais },
    Sorter { name: "wordeq-strings", sort: |text| dc3(text, 1) },
    Sorter { name: TWO_THREADS, sort: |text| dc3(text, 2) },
    Sorter { name: "divsufsort 2.0.0", sort: divsufsort },
    Sorter { name: "suffix 1.3.0", sort: suffix },
    Sorter { name: "bio 4.2.2", sort: bio },
];

fn libsais(text: &[u8]) -> Option<Sorted> {
    let sorted = SuffixArrayConstruction::for_text(text).in_owned_buffer32().single_threaded();
    Some(Box::new(sorted.run().ok()?.into_vec().into_iter().map(|at| at as usize)))
}

fn dc3(text: &[u8], threads: usize) -> Option<Sorted> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().ok()?;
    let (_, positions) = pool.install(|| SuffixArray::new(text)).ok()?.into_parts();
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
    println!(
        "## Suffix array\n\nThe ratio is to libsais. All give the same array. Each run on two threads follows an untimed one,\nwhich wakes the second core.\n"
    );
    table::print("Nanoseconds a symbol", &names, inputs, &times, Some(|_| 0));

    let peaks = medians(inputs, 1, |input| names.iter().map(|name| peak(name, input)).collect())?;
    println!("Memory is the growth in peak resident size of a new process, the result included.\n");
    table::print("Bytes a symbol", &names, inputs, &peaks, None);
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

/// Measured in a new process, because this one would reuse memory that it has freed.
fn peak(sorter: &str, input: &Input) -> Result<f64> {
    let mut command = Command::new(std::env::current_exe()?);
    let output = command.args(["--memory-of", sorter]).arg(&input.path).output()?;
    ensure!(output.status.success(), "{sorter}: {}", String::from_utf8_lossy(&output.stderr));
    Ok(str::from_utf8(&output.stdout)?.trim().parse()?)
}

pub fn print_peak_memory(name: &str, text: &[u8]) -> Result<()> {
    let sorter = SORTERS.iter().find(|sorter| sorter.name == name).context("no such sorter")?;
    let growth = || {
        let before = status_bytes("VmRSS:")?;
        drop((sorter.sort)(text)?);
        Some(status_bytes("VmHWM:")? - before)
    };
    println!("{}", growth().unwrap_or(f64::NAN) / text.len() as f64);
    Ok(())
}

/// A size that Linux reports for this process.
fn status_bytes(field: &str) -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let value = status.lines().find_map(|line| line.strip_prefix(field))?;
    Some(value.trim().strip_suffix(" kB")?.parse::<f64>().ok()? * 1024.0)
}
